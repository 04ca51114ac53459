package io.hotbay.port.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.TcpPort;
import io.hotbay.spi.security.Pem;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import io.hotbay.testing.Authority;
import io.hotbay.testing.Authority.Holder;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The port as an echo server, against {@code openssl s_client} and the JDK's sockets. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TlsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @TempDir
    static Path folder;

    private static Authority authority;
    private static Holder device;
    private static Holder scada;

    @TempDir
    Path home;

    private final BlockingQueue<Connection> accepted = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> refusals = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> endings = new LinkedBlockingQueue<>();
    private final List<Process> clients = new ArrayList<>();
    private volatile Duration ahead = Duration.ZERO;
    private Tls tls;
    private NettyTcpPort tcp;
    private TcpPort.Listening listening;
    private int port;

    @BeforeAll
    static void issue() {
        authority = new Authority(folder, "utility");
        device = authority.issue("device", "server");
        scada = authority.issue("scada", "client");
    }

    @BeforeEach
    void listen() throws IOException {
        authority.equip(home, device);
        tls = new Tls(home, () -> Instant.now().plus(ahead));
        tcp = new NettyTcpPort(tls);
        try (ServerSocket probe = new ServerSocket(0, 1, LOOPBACK)) {
            port = probe.getLocalPort();
        }
        listening = open();
    }

    private TcpPort.Listening open() {
        return tcp.listenWithTls(
                "127.0.0.1", port, this::echo, (peer, counter, reason) -> refusals.add(counter + ": " + reason));
    }

    @AfterEach
    void stop() {
        clients.forEach(Process::destroyForcibly);
        tcp.close();
    }

    private Connection.Receiver echo(Connection connection) {
        accepted.add(connection);
        return new Connection.Receiver() {
            @Override
            public void onData(byte[] data) {
                connection.send(data, 0, data.length);
            }

            @Override
            public void onDrained() {}

            @Override
            public void onClosed(String reason) {
                endings.add(reason);
            }
        };
    }

    private void configure(Map<String, String> values) {
        tcp.configure(new Settings(TlsSettings.PID, values));
    }

    private Process openssl(Holder holder, String options) throws IOException {
        List<String> command = new ArrayList<>(List.of("openssl", "s_client", "-connect", "127.0.0.1:" + port));
        command.addAll(List.of(
                "-verify_return_error", "-CAfile", authority.certificate().toString()));
        if (holder != null) {
            command.addAll(List.of(
                    "-cert",
                    holder.certificate().toString(),
                    "-key",
                    holder.key().toString()));
        }
        command.addAll(List.of(options.split(" ")));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        clients.add(process);
        return process;
    }

    private static void type(Process client, String line) throws IOException {
        client.getOutputStream().write((line + '\n').getBytes(StandardCharsets.US_ASCII));
        client.getOutputStream().flush();
    }

    private static String readUntil(Process client, String part) throws IOException {
        StringBuilder seen = new StringBuilder();
        BufferedReader output = client.inputReader();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            seen.append(line).append('\n');
            if (line.contains(part)) {
                return seen.toString();
            }
        }
        throw new AssertionError("no " + part + " in " + seen);
    }

    private SSLSocket connect(SSLContext context) throws IOException {
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(LOOPBACK, port);
        assertEchoes(socket);
        return socket;
    }

    private static void assertEchoes(Socket socket) throws IOException {
        socket.getOutputStream().write(7);
        assertThat(socket.getInputStream().read()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({"-tls1_2,ECDHE-ECDSA-AES128-GCM-SHA256", "-tls1_3,TLS_AES_128_GCM_SHA256"})
    void aCertifiedClientIsServedUnderItsNameAndHearsTheLastMessage(String version, String suite) throws Exception {
        Process client = openssl(scada, version);
        type(client, "hello");
        assertThat(readUntil(client, "hello")).contains("Cipher is " + suite);
        Connection connection = accepted.take();
        assertThat(connection.certifiedName()).isEqualTo("scada");

        connection.send("bye\n".getBytes(StandardCharsets.US_ASCII), 0, 4);
        connection.close();

        assertThat(readUntil(client, "closed")).contains("bye\n");
        assertThat(refusals).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"-tls1_2", "-tls1_3"})
    void eachBadCertificateIsRefusedUnderItsReason(String version) throws Exception {
        Holder revoked = authority.issue("revoked", "client");
        configure(Map.of("crl", authority.revoke(revoked).toString()));
        String old = "-startdate 20200101000000Z -enddate 20210101000000Z";
        String future = "-startdate 20900101000000Z -enddate 20910101000000Z";

        assertRefused(null, version, "noCertificate");
        assertRefused(revoked, version, "revoked: the certificate of CN=revoked is revoked");
        assertRefused(new Authority(home, "utility").issue("scada", "client"), version, "untrusted");
        assertRefused(authority.issue("old", "client", Authority.EC, old), version, "expired");
        assertRefused(authority.issue("early", "client", Authority.EC, future), version, "notYetValid");
        assertRefused(device, version, "purpose");
        assertRefused(authority.issue("short", "client", "rsa:1536", ""), version + " -cipher ALL@SECLEVEL=0", "weak");
    }

    private void assertRefused(Holder holder, String options, String reason) throws Exception {
        openssl(holder, options);
        assertThat(refusals.take()).startsWith("refused.tls." + reason);
        assertThat(accepted).isEmpty();
    }

    @Test
    void oldVersionsAndUnsoundSuitesAreRefusedUnlessASettingAllowsThem() throws Exception {
        String chained = "-tls1_2 -cipher ECDHE-ECDSA-AES128-SHA256";
        assertRefused(scada, "-tls1_1 -cipher ALL@SECLEVEL=0", "version");
        assertRefused(scada, chained, "suite");
        configure(Map.of("minVersion", "1.3"));
        assertRefused(scada, "-tls1_2", "version");
        assertThatThrownBy(() -> configure(Map.of("suites", "TLS_RSA_WITH_NULL_SHA256")))
                .hasMessageContaining("offers no suite");

        configure(Map.of("suites", "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256"));
        openssl(scada, chained);
        assertThat(accepted.take().certifiedName()).isEqualTo("scada");
    }

    @Test
    void plainTextAndSilenceNeverReachTheProtocol() throws Exception {
        try (Socket plain = new Socket(LOOPBACK, port)) {
            plain.getOutputStream().write(new byte[] {0x68, 4, 7, 0, 0, 0});
            assertThat(refusals.take()).isEqualTo("refused.tls.notTls: the client does not speak TLS");
        }
        configure(Map.of("handshakeSeconds", "1"));
        try (Socket silent = new Socket(LOOPBACK, port)) {
            assertThat(refusals.take()).startsWith("refused.tls.timeout");
            silent.getInputStream().readAllBytes();
        }
        assertThat(accepted).isEmpty();
    }

    @Test
    void silentHandshakesOfOneAddressAreLimited() throws Exception {
        configure(Map.of("handshakeSeconds", "60"));
        List<Socket> silent = new ArrayList<>();
        try {
            for (int i = 0; i < 33; i++) {
                silent.add(new Socket(LOOPBACK, port));
            }
            assertThat(refusals.take()).startsWith("refused.tls.busy");
            assertThat(refusals).isEmpty();
        } finally {
            for (Socket socket : silent) {
                socket.close();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"-tls1_2,HelloRequest", "-tls1_3,KeyUpdate"})
    void keysAreRenewedAgainAndAgainWhileDataFlow(String version, String message) throws Exception {
        configure(Map.of("renewSeconds", "1", "handshakeSeconds", "60"));
        Process client = openssl(scada, version + " -msg");
        Connection connection = accepted.take();
        int renewals = 0;
        for (int sent = 0; renewals < 2; sent++) {
            byte[] line = ("line " + sent + '\n').getBytes(StandardCharsets.US_ASCII);
            connection.send(line, 0, line.length);
            renewals += readUntil(client, "line " + sent).matches("(?s).*<<<[^\n]*" + message + ".*") ? 1 : 0;
        }
        type(client, "still here");
        readUntil(client, "still here");
        assertThat(refusals).isEmpty();
    }

    @Test
    void aRenewalEndsAConnectionWhoseCertificateHasExpired() throws Exception {
        configure(Map.of("renewSeconds", "1"));
        openssl(scada, "-tls1_3");
        accepted.take();
        ahead = Duration.ofDays(31);

        assertThat(refusals.take()).startsWith("closed.tls.expired");
        assertThat(listening.warnings()).singleElement().asString().startsWith("the device's certificate expired");
    }

    @Test
    void aClientThatIgnoresARenegotiationIsDropped() throws Exception {
        try (SSLSocket deaf =
                (SSLSocket) authority.client(scada).getSocketFactory().createSocket(LOOPBACK, port)) {
            deaf.setEnabledProtocols(new String[] {"TLSv1.2"});
            assertEchoes(deaf);
            accepted.take();
            configure(Map.of("renewSeconds", "1", "handshakeSeconds", "1"));

            assertThat(refusals.take()).startsWith("closed.tls.renewal");
        }
    }

    @Test
    void aNewListEndsTheRevokedClientAloneAndItCannotResume() throws Exception {
        Holder laptop = authority.issue("laptop", "client");
        configure(Map.of("crl", authority.revoke().toString()));
        SSLContext ofLaptop = authority.client(laptop);
        try (SSLSocket stays = connect(authority.client(scada));
                SSLSocket goes = connect(ofLaptop)) {
            authority.revoke(laptop);

            assertThat(refusals.take()).startsWith("closed.tls.revoked");
            assertThat(endings.take()).isEqualTo("the certificate of CN=laptop is revoked");
            assertThat(goes.getInputStream().read()).isEqualTo(-1);
            assertEchoes(stays);
            assertThatThrownBy(() -> connect(ofLaptop)).isInstanceOfAny(IOException.class, AssertionError.class);
            assertThat(refusals.take()).startsWith("refused.tls.revoked");
        }
    }

    @Test
    void aStaleListWarnsAndRefusesOnlyIfAskedTo() throws Exception {
        String list = authority.revoke().toString();
        configure(Map.of("crl", list));
        ahead = Duration.ofDays(8);
        connect(authority.client(scada)).close();
        endings.take();
        accepted.clear();
        assertThat(listening.warnings()).singleElement().asString().contains("was due to be replaced");

        configure(Map.of("crl", list, "staleCrl", "refuse"));
        assertRefused(scada, "-tls1_3", "staleCrl");
    }

    @Test
    void filesAreReplacedOneByOneWithoutAGap() throws Exception {
        Holder next = authority.issue("renewed", "server", "rsa:2048", "");
        try (SSLSocket before = connect(authority.client(scada))) {
            Files.write(home.resolve("tls/certificate.pem"), Files.readAllBytes(next.certificate()));
            tls.followFiles();
            assertThat(listening.warnings()).singleElement().asString().contains("key.pem is not the key of");
            assertThat(servedAs()).isEqualTo("CN=device");

            Files.write(home.resolve("tls/key.pem"), Files.readAllBytes(next.key()));
            tls.followFiles();

            assertThat(listening.warnings()).isEmpty();
            assertThat(servedAs()).isEqualTo("CN=renewed");
            assertEchoes(before);
        }
    }

    private String servedAs() throws Exception {
        try (SSLSocket socket = connect(authority.client(scada))) {
            return socket.getSession().getPeerPrincipal().getName();
        }
    }

    @Test
    void faultyFilesAreNamed() throws Exception {
        Path foreign = new Authority(home, "utility").revoke();
        assertThatThrownBy(() -> configure(Map.of("crl", foreign.toString()))).hasMessageContaining("has signed");
        Path cut =
                Files.writeString(home.resolve("cut.pem"), Files.readString(scada.certificate()) + "-----BEGIN CERT");
        assertThatThrownBy(() -> Pem.certificates(cut)).hasMessageContaining("cut off");
        assertThatThrownBy(() -> configure(Map.of("key", "tls/trust.pem"))).hasMessageContaining("no block");
        assertThatThrownBy(() -> configure(Map.of("key", scada.key().toString())))
                .hasMessageContaining("not the key");
        assertThat(servedAs()).isEqualTo("CN=device");

        listening.close();
        Files.delete(home.resolve("tls/trust.pem"));
        assertThatThrownBy(this::open)
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("trust.pem: there is no such file");
    }
}
