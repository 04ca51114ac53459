package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MasterSockets;
import io.hotbay.itests.lab.SerialMaster;
import io.hotbay.testing.Conversation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.ClientConnectionBuilder;
import org.openmuc.j60870.Connection;
import org.openmuc.j60870.ConnectionEventListener;
import org.openmuc.j60870.ie.IeDoubleCommand;
import org.openmuc.j60870.ie.IeQualifierOfInterrogation;
import org.openmuc.j60870.ie.IeShortFloat;
import org.openmuc.j60870.ie.IeTestSequenceCounter;
import org.openmuc.j60870.ie.IeTime56;

/** 101 on a pseudo-terminal and at a terminal server, and 104 against j60870. */
class TelecontrolTest {
    private static final int PORT = 2404;

    @TempDir
    Path folder;

    private final BlockingQueue<ASdu> received = new LinkedBlockingQueue<>();
    private int swaps;

    private Hotbay start(Object... options) throws IOException {
        Path scl = Files.write(folder.resolve("plant.icd"), Conversation.resource("plant.icd"));
        Path points = Files.write(folder.resolve("plant.csv"), Conversation.resource("plant.csv"));
        Stream<Object> common = Stream.of(
                "run",
                scl,
                "--simulate",
                "--mms-port",
                Hotbay.MMS_PORT,
                "--points",
                points,
                "--set",
                "io.hotbay.swap.probationMs=100");
        return Hotbay.start(
                folder.resolve("home"),
                Stream.concat(common, Stream.of(options)).toArray());
    }

    private void swap(Hotbay device, String bundle) throws IOException {
        device.console("hotbay:swap", Jars.version(folder, bundle, "2.0." + ++swaps));
    }

    @Test
    void everyFunctionWorksOverAPseudoTerminalThroughSwaps() throws Exception {
        try (SerialMaster master = new SerialMaster(folder);
                ServerSocket terminalServer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Hotbay device = start(
                        "--serial",
                        master.device(),
                        "--serial",
                        "tcp://127.0.0.1:" + terminalServer.getLocalPort() + "?linkAddress=7")) {
            master.resetLink();
            Conversation.play(new Conversation.Master() {
                @Override
                public void send(String asdu) throws IOException {
                    master.send(asdu);
                }

                @Override
                public String next(boolean expected) throws IOException {
                    return expected ? Await.until(master::poll, asdu -> !asdu.isEmpty()) : master.poll();
                }

                @Override
                public void set(String reference, String value) {
                    device.console("ied:set", reference, value);
                }

                @Override
                public String get(String reference) {
                    return device.console("ied:get", reference);
                }

                @Override
                public void swap() throws IOException {
                    TelecontrolTest.this.swap(device, "io.hotbay.iec101");
                }
            });
            assertThat(device.console("iec101:trace", "20")).contains("M_EI_NA_1 initialised ca 1");

            // Twice, because the second time the device has had to connect again.
            terminalServer.setSoTimeout((int) Await.LIMIT.toMillis());
            for (int i = 0; i < 2; i++) {
                try (Socket line = terminalServer.accept()) {
                    line.setSoTimeout((int) Await.LIMIT.toMillis());
                    line.getOutputStream().write(HexFormat.of().parseHex("1049075016"));
                    assertThat(line.getInputStream().readNBytes(5))
                            .asHexString()
                            .isEqualTo("102B073216");
                }
            }
        }
    }

    @Test
    void cyclesTheBackgroundScanAndCounterModesWorkOverPseudoTerminals() throws Exception {
        Path list = Files.writeString(folder.resolve("timed.csv"), """
                ioa,type,reference,cycle
                1,M_SP_NA_1,TLD/GGIO1.Ind
                6,M_ME_NB_1,TLD/GGIO1.AnIn,0.5
                8,M_IT_NA_1,TLD/GGIO1.Cnt1
                """);
        String own = "?points=" + list + "&counterSeconds=1&counterMode=";
        try (SerialMaster a = new SerialMaster(Files.createDirectory(folder.resolve("a")));
                SerialMaster b = new SerialMaster(Files.createDirectory(folder.resolve("b")));
                SerialMaster d = new SerialMaster(Files.createDirectory(folder.resolve("d")));
                Hotbay device = start(
                        "--serial", a.device() + own + "A&backgroundSeconds=1",
                        "--serial", b.device() + own + "B",
                        "--serial", d.device() + own + "D")) {
            device.console("ied:set", "TLD/GGIO1.Ind.stVal", "true");
            device.console("ied:set", "TLD/GGIO1.AnIn.mag.f", "7");
            device.console("ied:set", "TLD/GGIO1.Cnt1.actVal", "42");

            a.resetLink();
            awaitPoll(a, SerialMaster::pollSecondClass, "0b 01 01 01 06 00 07 00 00");
            awaitPoll(a, SerialMaster::poll, "25 .. 03 01.* 08 00 2a 00 00 00 .*");
            awaitPoll(a, SerialMaster::pollSecondClass, "01 01 02 01 01 00 01");

            b.resetLink();
            b.send("65 01 06 01 00 00 45");
            awaitPoll(b, SerialMaster::poll, "65 01 47 01 00 00 45");
            // A sequence number shows that the device has frozen it.
            awaitPoll(
                    b,
                    master -> {
                        master.send("65 01 06 01 00 00 05");
                        return master.poll() + master.poll() + master.poll();
                    },
                    ".*0f 01 25 01 08 00 2a 00 00 00 (?!00).*");

            d.resetLink();
            d.send("65 01 06 01 00 00 45");
            awaitPoll(d, SerialMaster::poll, "25 01 03 01 08 00 2a 00 00 00 01 .*");
        }
    }

    private interface Poll {
        String of(SerialMaster master) throws IOException;
    }

    private static void awaitPoll(SerialMaster master, Poll poll, String pattern) {
        Await.until(() -> poll.of(master), asdu -> asdu.matches(pattern));
    }

    @Test
    void j60870InterrogatesCommandsAndTakesMoreFramesThanThereAreNumbers() throws Exception {
        MasterSockets sockets = new MasterSockets();
        try (Hotbay device = start("--iec104-port", PORT, "--framework", "equinox");
                Connection master = new ClientConnectionBuilder(InetAddress.getLoopbackAddress())
                        .setSocketFactory(sockets)
                        .setPort(PORT)
                        .build()) {
            device.console("ied:set", "TLD/GGIO1.AnIn.mag.f", "12.5");
            master.startDataTransfer(new ConnectionEventListener() {
                @Override
                public void newASdu(ASdu asdu) {
                    received.add(asdu);
                }

                @Override
                public void connectionClosed(IOException cause) {}

                @Override
                public void dataTransferStateChanged(boolean stopped) {}
            });
            sockets.readOn();
            assertThat(take(2)).containsExactly("70 4", "36 3");

            master.doubleCommand(1, CauseOfTransmission.ACTIVATION, 0x22, close(true));
            swap(device, "io.hotbay.iec104");
            master.doubleCommandWithTimeTag(1, CauseOfTransmission.ACTIVATION, 0x22, close(false), now());
            assertThat(take(4)).containsExactly("46 7", "59 7", "31 11", "59 10");
            assertThat(device.console("ied:get", "TLD/CSWI1.Pos.stVal")).isEqualTo("on");
            master.testCommandWithTimeTag(1, new IeTestSequenceCounter(7), now());
            device.console("ied:set", "TLD/PTOC1.Op.general", "true");
            assertThat(take(5)).containsExactlyInAnyOrder("107 7", "38 3", "40 3", "38 3", "40 3");

            for (int frames = 0; frames <= 32_768; frames += 9) {
                master.interrogation(1, CauseOfTransmission.ACTIVATION, new IeQualifierOfInterrogation(20));
                assertThat(take(5)).containsExactly("100 7", "1 20", "3 20", "5 20", "7 20");
                assertThat(((IeShortFloat) next().getInformationObjects()[0].getInformationElements()[0][0]).getValue())
                        .isEqualTo(12.5f);
                assertThat(take(3)).containsExactly("20 20", "21 20", "100 10");
            }

            assertThat(device.console("iec104:connections")).contains("started");
            assertThat(device.console("iec101:points").lines())
                    .hasSameSizeAs(Files.readAllLines(folder.resolve("plant.csv")))
                    .contains("34,C_DC_NA_1,TLD/CSWI1.Pos,1,,,,,,,,,,,");
        }
    }

    private static IeDoubleCommand close(boolean select) {
        return new IeDoubleCommand(IeDoubleCommand.DoubleCommandState.ON, 0, select);
    }

    private static IeTime56 now() {
        return new IeTime56(System.currentTimeMillis(), TimeZone.getTimeZone("UTC"), false);
    }

    private ASdu next() throws InterruptedException {
        return Objects.requireNonNull(received.poll(Await.LIMIT.toSeconds(), TimeUnit.SECONDS), "an ASDU");
    }

    /** Returns the type and cause of each of the next ASDUs, none of which may be negative. */
    private List<String> take(int count) throws InterruptedException {
        List<String> taken = new ArrayList<>();
        while (taken.size() < count) {
            ASdu asdu = next();
            ASduType type = asdu.getTypeIdentification();
            assertThat(asdu.isNegativeConfirm()).as("negative %s", type).isFalse();
            taken.add(type.getId() + " " + asdu.getCauseOfTransmission().getId());
        }
        return taken;
    }
}
