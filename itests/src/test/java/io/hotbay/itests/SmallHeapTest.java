package io.hotbay.itests;

import static io.hotbay.itests.lab.HexClient.text;
import static io.hotbay.itests.lab.HexClient.tlv;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.HexClient;
import io.hotbay.itests.lab.Hotbay;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Peers that go beyond the limits of a device with a heap of 48 MB, while a good client keeps its association. */
class SmallHeapTest {
    private static final int IEC104_PORT = 2404;
    private static final String OPERATIONAL = tlv("a1", "020101 a006 800100 810100");
    private static final String VARIABLE = "Q1CTRL/LLN0$DC$NamPlt$d";

    @TempDir
    static Path folder;

    private static Hotbay device;
    private static HexClient bystander;

    private final List<Socket> sockets = new ArrayList<>();

    @BeforeAll
    static void start() throws IOException {
        device = Hotbay.startThrough(
                List.of("env", "HOTBAY_PREFER=memory", "HOTBAY_JAVA_OPTS=-Xmx48m -XX:+ExitOnOutOfMemoryError"),
                folder.resolve("home"),
                "run",
                Hotbay.BAY,
                "--ied",
                "Q1",
                "--mms-port",
                Hotbay.MMS_PORT,
                "--iec104-port",
                IEC104_PORT);
        bystander = new HexClient(Hotbay.MMS_PORT);
    }

    @AfterAll
    static void stop() throws Exception {
        bystander.close();
        device.close();
    }

    @AfterEach
    void theGoodClientIsStillServedAndANewOneGetsIn() throws IOException {
        assertThat(bystander.ask("800100")).isEqualTo(OPERATIONAL);
        for (Socket socket : sockets) {
            socket.close();
        }
        Await.until(SmallHeapTest::admitsAClient, Boolean::booleanValue);
    }

    private static boolean admitsAClient() {
        try (HexClient client = new HexClient(Hotbay.MMS_PORT)) {
            return client.ask("800100").equals(OPERATIONAL);
        } catch (IOException | AssertionError e) {
            // The device has not yet seen the others go.
            return false;
        }
    }

    private Socket connect(int port) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        sockets.add(socket);
        return socket;
    }

    @Test
    void deepOrHugeBerIsRejected() throws IOException {
        String deep = "850101";
        for (int level = 0; level < 1500; level++) {
            deep = tlv("a2", deep);
        }
        try (HexClient client = new HexClient(Hotbay.MMS_PORT)) {
            for (String data : List.of(deep, "a280".repeat(1500) + "0000".repeat(1500), "89847fffffff")) {
                assertThat(client.write(VARIABLE, data)).as("a reject").startsWith("a4");
            }
            assertThat(client.ask("800100")).isEqualTo(OPERATIONAL);
        }
    }

    @Test
    void aMessageWithoutEndIsCutOff() throws IOException {
        Socket socket = connect(Hotbay.MMS_PORT);
        socket.getOutputStream().write(HexFormat.of().parseHex("0300001611e00000000100c0010dc2020001c1020001"));
        byte[] segment = HexFormat.of().parseHex("03001f4702f000" + "00".repeat(8000));
        socket.setSoTimeout((int) Await.LIMIT.toMillis());
        try {
            for (long sent = 0; sent < 100 << 20; sent += segment.length) {
                socket.getOutputStream().write(segment);
            }
            socket.getInputStream().readAllBytes();
        } catch (SocketException e) {
            // A reset ends it as well as the end of the stream does.
        }
        Await.until(() -> device.counter("mms", "dropped.tooLong"), count -> count == 1);
    }

    @Test
    void aFloodOfSilentConnectionsIsTurnedAway() throws IOException {
        for (int i = 0; i < 200; i++) {
            connect(Hotbay.MMS_PORT);
            connect(IEC104_PORT);
        }
        Await.until(() -> device.counter("iec104", "refused.connections"), count -> count >= 200 - 32);
        Await.until(() -> device.counter("mms", "refused.tooManyConnections"), count -> count > 0);
    }

    @Test
    void aFileNameCannotClimbOutOfItsFolder() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "kept");
        Files.createDirectories(device.home().resolve("files/Q1"));
        try (HexClient client = new HexClient(Hotbay.MMS_PORT)) {
            for (String name : List.of("../../../outside.txt", "..\\..\\..\\outside.txt", outside.toString())) {
                assertThat(client.ask(tlv("bf48", tlv("a0", text("19", name)), "810100")))
                        .as("opening %s is an error", name)
                        .startsWith("a2");
                assertThat(client.ask(tlv("bf4c", text("19", name))))
                        .as("deleting %s is an error", name)
                        .startsWith("a2");
            }
        }
        assertThat(outside).hasContent("kept");
    }
}
