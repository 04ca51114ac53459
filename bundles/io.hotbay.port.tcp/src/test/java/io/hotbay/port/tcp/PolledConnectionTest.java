package io.hotbay.port.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.Poller;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Connections that their user reads. A wait that nothing ends outlasts the time limit. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PolledConnectionTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final long HOUR_NS = TimeUnit.HOURS.toNanos(1);

    private final NettyTcpPort tcp = new NettyTcpPort(new Tls(Path.of("unused"), InstantSource.system()));
    private final BlockingQueue<Accepted> accepted = new LinkedBlockingQueue<>();
    private int port;

    private static final class Accepted implements Connection.Receiver {
        final Connection connection;
        final Poller poller;
        final BlockingQueue<byte[]> data = new LinkedBlockingQueue<>();
        final BlockingQueue<String> endings = new LinkedBlockingQueue<>();
        volatile Thread reader;

        Accepted(Connection connection) {
            this.connection = connection;
            poller = connection.readThrough("test");
        }

        @Override
        public void onData(byte[] octets) {
            reader = Thread.currentThread();
            data.add(octets);
            poller.wake();
        }

        @Override
        public void onDrained() {
            poller.wake();
        }

        @Override
        public void onClosed(String reason) {
            endings.add(reason);
            poller.wake();
        }

        <T> T pollFor(BlockingQueue<T> queue) {
            while (queue.isEmpty()) {
                poller.await(HOUR_NS);
            }
            return queue.remove();
        }
    }

    @BeforeEach
    void listenOnAFreePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, LOOPBACK)) {
            port = probe.getLocalPort();
        }
        tcp.listen("127.0.0.1", port, connection -> {
            Accepted receiver = new Accepted(connection);
            accepted.add(receiver);
            return receiver;
        });
    }

    @AfterEach
    void stop() {
        tcp.close();
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(LOOPBACK, port);
        socket.setTcpNoDelay(true);
        return socket;
    }

    @Test
    void theThreadThatWaitsDoesTheReading() throws Exception {
        try (Socket client = connect()) {
            Accepted server = accepted.take();
            // On a busy machine the port may stand in now and then.
            while (!Thread.currentThread().equals(server.reader)) {
                client.getOutputStream().write(7);
                assertThat(server.pollFor(server.data)).containsExactly(7);
            }
        }
    }

    @Test
    void thePortReadsWhileNobodyPollsAndTheWakeUpIsKept() throws Exception {
        try (Socket client = connect()) {
            Accepted server = accepted.take();
            for (int i = 0; i < 3; i++) {
                client.getOutputStream().write(i);

                assertThat(server.data.take()).containsExactly(i);
                assertThat(server.reader.getName()).startsWith("hotbay-tcp");
                assertThat(server.poller.await(HOUR_NS)).isTrue();
            }
        }
    }

    @Test
    void allOctetsComeInOrderAndBeforeTheEndWhoeverReads() throws Exception {
        Random random = new Random(1);
        byte[] all = new byte[4 << 20];
        random.nextBytes(all);
        FutureTask<Boolean> sending = new FutureTask<>(() -> {
            try (Socket client = connect()) {
                client.getOutputStream().write(all);
            }
            return true;
        });
        new Thread(sending).start();
        Accepted server = accepted.take();
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        while (received.size() < all.length) {
            received.write(random.nextInt(8) == 0 ? server.data.take() : server.pollFor(server.data));
        }

        assertThat(sending.get()).isTrue();
        assertThat(Arrays.mismatch(received.toByteArray(), all)).isEqualTo(-1);
        assertThat(server.pollFor(server.endings)).isEqualTo("the peer closed the connection");
    }

    @Test
    void nothingIsDeliveredWhileReadingIsOff() throws Exception {
        try (Socket client = connect()) {
            Accepted paused = accepted.take();
            paused.connection.setReading(false);
            try (Socket other = connect()) {
                Accepted reading = accepted.take();
                client.getOutputStream().write(1);
                other.getOutputStream().write(2);
                assertThat(reading.pollFor(reading.data)).containsExactly(2);
                assertThat(reading.poller).isSameAs(paused.poller);
            }
            assertThat(paused.data).isEmpty();

            paused.connection.setReading(true);
            assertThat(paused.pollFor(paused.data)).containsExactly(1);
        }
    }

    @Test
    void aResetIsReportedAsAFailure() throws Exception {
        Accepted server;
        try (Socket client = connect()) {
            server = accepted.take();
            client.setSoLinger(true, 0);
        }
        assertThat(server.pollFor(server.endings)).startsWith("the connection failed: ");
    }

    @Test
    void closingDeliversQueuedOutputEvenOverUnreadInputAndEndsOnce() throws Exception {
        try (Socket client = connect()) {
            Accepted server = accepted.take();
            server.connection.setReading(false);
            client.getOutputStream().write(new byte[1000]);
            server.connection.send(new byte[300_000], 0, 300_000);
            server.connection.close();

            assertThat(client.getInputStream().readAllBytes()).hasSize(300_000);
            tcp.close();
            assertThat(server.endings).containsExactly("the device closed the connection");
        }
    }

    @Test
    void aPortThatStopsClosesTheSocketsAndSendsTheWaiterAway() throws Exception {
        try (Socket client = connect()) {
            Accepted server = accepted.take();
            FutureTask<Boolean> waiter = new FutureTask<>(() -> {
                while (server.poller.await(HOUR_NS)) {
                    server.poller.poll();
                }
                return true;
            });
            new Thread(waiter).start();
            tcp.close();

            assertThat(waiter.get()).isTrue();
            assertThat(client.getInputStream().read()).isEqualTo(-1);
            assertThat(server.endings).containsExactly("the TCP port has stopped");
        }
    }
}
