package io.hotbay.port.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.TcpPort;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class NettyTcpPortTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final NettyTcpPort tcp = new NettyTcpPort(new Tls(Path.of("unused"), InstantSource.system()));
    private final BlockingQueue<Accepted> accepted = new LinkedBlockingQueue<>();
    private int port;
    private TcpPort.Listening listening;

    private static final class Accepted implements Connection.Receiver {
        final Connection connection;
        final BlockingQueue<byte[]> data = new LinkedBlockingQueue<>();
        final BlockingQueue<String> endings = new LinkedBlockingQueue<>();
        final Semaphore drained = new Semaphore(0);

        Accepted(Connection connection) {
            this.connection = connection;
        }

        @Override
        public void onData(byte[] octets) {
            data.add(octets);
        }

        @Override
        public void onDrained() {
            drained.release();
        }

        @Override
        public void onClosed(String reason) {
            endings.add(reason);
        }
    }

    @BeforeEach
    void listenOnAFreePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, LOOPBACK)) {
            port = probe.getLocalPort();
        }
        listening = tcp.listen("127.0.0.1", port, this::accept);
    }

    @AfterEach
    void stop() {
        tcp.close();
    }

    private Connection.Receiver accept(Connection connection) {
        Accepted receiver = new Accepted(connection);
        accepted.add(receiver);
        return receiver;
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(LOOPBACK, port);
        socket.setSoTimeout(20_000);
        return socket;
    }

    @Test
    void carriesACopyOfTheOctetsBothWaysAndReportsThePeersClose() throws Exception {
        Accepted server;
        try (Socket client = connect()) {
            client.getOutputStream().write(7);
            server = accepted.take();
            byte[] answer = {1, 2, 3, 4};
            server.connection.send(answer, 1, 2);
            Arrays.fill(answer, (byte) 0);

            assertThat(server.data.take()).containsExactly(7);
            assertThat(client.getInputStream().readNBytes(2)).containsExactly(2, 3);
            assertThat(server.connection.peer()).isEqualTo("127.0.0.1:" + client.getLocalPort());
        }
        assertThat(server.endings.take()).isEqualTo("the peer closed the connection");
    }

    @Test
    void aPeerThatStopsReadingCongestsTheConnectionUntilItReadsAgain() throws Exception {
        try (Socket client = connect()) {
            Accepted server = accepted.take();
            int size = 16 << 20;
            server.connection.send(new byte[size], 0, size);
            roundTripOnAnotherConnection();
            server.drained.drainPermits();
            assertThat(server.connection.isCongested()).isTrue();

            client.getInputStream().skipNBytes(size);
            server.drained.acquire();
            assertThat(server.connection.isCongested()).isFalse();
        }
    }

    @Test
    void octetsKeepTheirOrderWhileTheSocketFillsAndDrains() throws Exception {
        Random random = new Random(1);
        byte[] all = new byte[24 << 20];
        random.nextBytes(all);
        try (Socket client = connect()) {
            Connection connection = accepted.take().connection;
            ByteArrayOutputStream received = new ByteArrayOutputStream();
            for (int sent = 0, count = 1; sent < all.length; count++) {
                int length = Math.min(all.length - sent, 1 + random.nextInt(random.nextBoolean() ? 100 : 200_000));
                connection.send(all, sent, length);
                sent += length;
                if (count % 150 == 0 || sent == all.length) {
                    received.write(client.getInputStream().readNBytes(sent - received.size()));
                }
            }
            assertThat(Arrays.mismatch(received.toByteArray(), all)).isEqualTo(-1);
        }
    }

    @Test
    void nothingIsDeliveredWhileReadingIsOff() throws Exception {
        try (Socket paused = connect()) {
            Accepted server = accepted.take();
            server.connection.setReading(false);
            roundTripOnAnotherConnection();
            paused.getOutputStream().write(1);
            roundTripOnAnotherConnection();
            assertThat(server.data).isEmpty();

            server.connection.setReading(true);
            assertThat(server.data.take()).containsExactly(1);
        }
    }

    private void roundTripOnAnotherConnection() throws Exception {
        try (Socket other = connect()) {
            other.getOutputStream().write(9);
            assertThat(accepted.take().data.take()).containsExactly(9);
        }
    }

    @Test
    void closingDeliversQueuedOutputEvenOverUnreadInputAndEndsOnce() throws Exception {
        try (Socket client = connect()) {
            Accepted server = accepted.take();
            server.connection.setReading(false);
            client.getOutputStream().write(new byte[1000]);
            server.connection.send(new byte[300_000], 0, 300_000);
            server.connection.close();
            server.connection.close();

            assertThat(client.getInputStream().readAllBytes()).hasSize(300_000);
            tcp.close();
            assertThat(server.endings).containsExactly("the device closed the connection");
        }
    }

    @Test
    void aClosedListenerFreesItsPortAtOnceAndKeepsItsConnections() throws Exception {
        try (Socket client = connect()) {
            Accepted server = accepted.take();
            for (int i = 0; i < 100; i++) {
                listening.close();
                listening = tcp.listen("127.0.0.1", port, this::accept);
            }
            client.getOutputStream().write(5);

            assertThat(server.data.take()).containsExactly(5);
        }
    }

    @Test
    void deactivationClosesEverything() throws Exception {
        try (Socket client = connect()) {
            Accepted server = accepted.take();
            tcp.close();

            assertThat(client.getInputStream().read()).isEqualTo(-1);
            assertThat(server.endings).containsExactly("the TCP port has stopped");
            server.connection.send(new byte[1], 0, 1);
            server.connection.close();
            listening.close();
            new ServerSocket(port, 1, LOOPBACK).close();
        }
    }

    @Test
    void aPortInUseIsNamed() {
        assertThatThrownBy(() -> tcp.listen("127.0.0.1", port, this::accept))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("127.0.0.1 port " + port, "in use");
    }

    @Test
    void anAddressOfAnotherMachineIsNamed() throws IOException {
        String reservedForDocumentation = "203.0.113.77";
        assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getByName(reservedForDocumentation)) == null);

        assertThatThrownBy(() -> tcp.listen(reservedForDocumentation, port, this::accept))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("not one of this machine's");
    }

    @Test
    void aPrivilegedPortIsToldFromALowPortInUse() {
        assertThat(ServerSockets.explain(new BindException("Permission denied"), LOOPBACK, 102))
                .contains("privileged", "CAP_NET_BIND_SERVICE");
        assertThat(ServerSockets.explain(new BindException("Address already in use"), LOOPBACK, 102))
                .contains("in use");
    }
}
