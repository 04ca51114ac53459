package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.Namespace;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.Veth;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One PRP RedBox with a TAP device that the user made, between the host's stack and whatever is on its wires. */
class TapDeviceTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String OWN = "192.0.2.1";
    private static final String OPTIONS =
            "--prp porta0,portb0 --tap red1 --set io.hotbay.redundancy.interlink=third0 --bind " + OWN;
    private static final int FRAMES = 3000;
    private static final int LAG = 300;
    private static final int FRAME_LENGTH = 66;
    private static final Bench BENCH = new Bench();

    @TempDir
    static Path folder;

    private static Namespace onLan;
    private static Namespace onInterlink;
    private static String untouched;
    private static Hotbay device;

    @BeforeAll
    static void start() throws Exception {
        onLan = BENCH.add(new Namespace());
        onInterlink = BENCH.add(new Namespace());
        Stream.of("porta", "portb", "third").forEach(name -> BENCH.add(Veth.create(name)));
        onLan.take("porta1");
        onInterlink.take("third1");
        onLan.run("ip address add 192.0.2.2/24 dev porta1");
        onInterlink.run("ip address add 192.0.2.3/24 dev third1");
        BENCH.add(() -> Shell.output("ip", "link", "delete", "red1"));
        Shell.output(
                "sh",
                "-ec",
                "ip link set porta0 mtu 1500 alias 'LAN A'; ip tuntap add red1 mode tap; ip address add " + OWN
                        + "/24 dev red1");
        untouched = interfaces();
        device = BENCH.start(List.of(), folder.resolve("home"), "F", OPTIONS);
    }

    @AfterAll
    static void stop() throws Exception {
        BENCH.close();
    }

    private static String interfaces() {
        return Shell.output("sh", "-ec", """
                for name in porta0 portb0 third0 red1; do
                    ip -details link show $name | grep -oE '[<,]UP|mtu [0-9]+ q|ether [0-9a-f:]+|promiscuity [0-9]+|alias .*'
                    cat /proc/sys/net/ipv6/conf/$name/disable_ipv6
                done""");
    }

    @Test
    void withLossOnBothLansAndOneFarBehindEachFrameThatArrivesIsDeliveredOnce() throws Exception {
        Random random = new Random(1);
        Set<String> arrived = new HashSet<>();
        try (Capture delivered = new Capture(folder, "red1")) {
            Process lanA = injector(onLan.launcher(), "porta1", 'A');
            Process lanB = injector(List.of(), "portb1", 'B');
            for (int step = 0; step < FRAMES + LAG; step++) {
                for (int number : new int[] {step, step - LAG}) {
                    if (number >= 0 && number < FRAMES && random.nextInt(5) != 0) {
                        (number == step ? lanA : lanB)
                                .getOutputStream()
                                .write(frame("88b5", number, number == step ? 'a' : 'b'));
                        arrived.add(payload(number));
                    }
                }
                if (step % 20 == 0) {
                    lanA.getOutputStream().flush();
                    lanB.getOutputStream().flush();
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
                }
            }
            for (Process lan : List.of(lanA, lanB)) {
                lan.getOutputStream().write(frame("88b6", lan == lanA ? FRAMES : FRAMES + 1, lan == lanA ? 'a' : 'b'));
                lan.getOutputStream().close();
                assertThat(lan.waitFor()).isZero();
            }
            Await.until(() -> delivered.frames("eth.type == 0x88b6", "frame.number"), ends -> ends.size() == 2);
            List<String> payloads = delivered.frames("eth.type == 0x88b5", "data.data").stream()
                    .map(frame -> frame.get(0))
                    .toList();
            assertThat(payloads.size()).isEqualTo(arrived.size());
            assertThat(Set.copyOf(payloads)).isEqualTo(arrived);
        }
    }

    /** Returns a process that sends what it reads as frames, once it is known to be running. */
    private static Process injector(List<String> launcher, String interfaceName, char port) throws IOException {
        String before = Bench.status(device, "lreCntRx" + port);
        Process socat = new ProcessBuilder(Stream.concat(
                                launcher.stream(),
                                Stream.of(
                                        "socat", "-u", "-b", "" + FRAME_LENGTH, "STDIN", "INTERFACE:" + interfaceName))
                        .toList())
                .start();
        socat.getOutputStream().write(frame("88b7", 0xffff, port));
        socat.getOutputStream().flush();
        Await.until(() -> Bench.status(device, "lreCntRx" + port), now -> !now.equals(before));
        return socat;
    }

    private static String payload(int number) {
        return "%04x".formatted(number) + "5a".repeat(44);
    }

    private static byte[] frame(String type, int number, char lan) {
        return HEX.parseHex(
                "010ccd0100ff02005e000007" + type + payload(number) + "%04x%c03488fb".formatted(number, lan));
    }

    /** Their veths leave checksums and segmentation to hardware that is not there. */
    @Test
    void singlyAttachedNodesOnALanAndBehindTheRedBoxTalkTcpWithTheHost() throws Exception {
        byte[] content = new byte[500_000];
        new Random(2).nextBytes(content);
        Path file = Files.write(folder.resolve("content"), content);
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName(OWN))) {
            server.setSoTimeout((int) Await.LIMIT.toMillis());
            for (Namespace peer : List.of(onLan, onInterlink)) {
                CompletableFuture<String> sender = CompletableFuture.supplyAsync(
                        () -> peer.run("socat -u OPEN:" + file + " TCP:" + OWN + ':' + server.getLocalPort()));
                try (Socket socket = server.accept()) {
                    socket.setSoTimeout((int) Await.LIMIT.toMillis());
                    assertThat(socket.getInputStream().readAllBytes()).isEqualTo(content);
                }
                sender.join();
            }
        }
        assertThat(device.console("redundancy:nodes")).contains("SAN");
        assertThat(device.console("redundancy:proxies")).contains("third0");
        assertThat(device.status().get("ports").toString()).doesNotContainPattern("\"dropped.kernel\":[1-9]");
    }

    @Test
    void theKernelHearsAFrameThroughTheTapDeviceAlone() throws Exception {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName(OWN))) {
            socket.setSoTimeout((int) Await.LIMIT.toMillis());
            DatagramPacket packet = new DatagramPacket(new byte[1], 1);
            for (int number = 0; number < 3; number++) {
                onLan.run("printf " + number + " | socat -u STDIN UDP:" + OWN + ':' + socket.getLocalPort());
                socket.receive(packet);
                assertThat(packet.getData()[0] - '0').isEqualTo(number);
            }
        }
    }

    @Test
    void whatWasChangedIsUndoneAtShutdownEvenAfterACrash() throws Exception {
        assertThat(interfaces()).contains("mtu 1514", "mtu 1494");
        device.kill();
        assertThat(interfaces()).isNotEqualTo(untouched);
        device = BENCH.start(List.of(), folder.resolve("home"), "F", OPTIONS);
        new MmsClient(InetAddress.getByName(OWN), 102).close();
        device.close();
        assertThat(interfaces()).isEqualTo(untouched);
        device = BENCH.start(List.of(), folder.resolve("home"), "F", OPTIONS);
    }

    @Test
    void aMistakeIsNamed() {
        Path home = folder.resolve("other");
        assertThat(Hotbay.run("demo", "--home", home, "--tap", "red2"))
                .matches(result -> result.status() == 2 && result.err().contains("--tap needs --prp or --hsr"));
        assertThat(Hotbay.run("demo", "--home", home, "--hsr", "porta0,portb0", "--tap", "red2"))
                .matches(result -> result.status() == 1 && result.err().contains("no other Hotbay uses the interface"));
    }
}
