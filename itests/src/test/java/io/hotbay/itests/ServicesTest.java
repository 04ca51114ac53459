package io.hotbay.itests;

import static io.hotbay.itests.lab.HexClient.text;
import static io.hotbay.itests.lab.HexClient.tlv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.HexClient;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MmsClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openmuc.openiec61850.BdaBoolean;
import org.openmuc.openiec61850.BdaFloat32;
import org.openmuc.openiec61850.BdaInt32;
import org.openmuc.openiec61850.BdaInt8U;
import org.openmuc.openiec61850.BdaVisibleString;
import org.openmuc.openiec61850.Fc;
import org.openmuc.openiec61850.FcModelNode;
import org.openmuc.openiec61850.FileInformation;
import org.openmuc.openiec61850.ServiceError;

/** Settings, commands, logs and files through sockets. The device starts on Felix, is killed, and restarts on Equinox. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ServicesTest {
    private static final Path RELAY = Path.of(
            System.getProperty("hotbay.root"),
            "bundles/io.hotbay.core/src/test/resources/io/hotbay/core/services/relay.icd");
    private static final String WRITTEN = "a107020101a5028100";
    private static final String COUNT = "RLD/GGIO1.Count.setVal";
    private static final String START = "RLD/PTOC1.StrVal.setMag.f";
    private static final String SGCB = "RLD/LLN0.SGCB.";
    private static final String JOURNAL = tlv("a0", HexClient.name("RLD/LLN0$EventLog"));

    @TempDir
    static Path folder;

    private static Capture capture;
    private static Hotbay device;

    @BeforeAll
    static void start() throws IOException {
        capture = new Capture(folder, "lo");
        device = start("felix");
    }

    private static Hotbay start(String framework) throws IOException {
        return Hotbay.start(
                folder.resolve("home"),
                "run",
                RELAY,
                "--simulate",
                "--mms-port",
                Hotbay.MMS_PORT,
                "--framework",
                framework,
                "--set",
                "io.hotbay.swap.probationMs=300");
    }

    @AfterAll
    static void stop() throws Exception {
        capture.close();
        device.close();
    }

    private static void write(MmsClient client, String reference, Fc fc, Object value)
            throws IOException, ServiceError {
        FcModelNode node = client.node(reference, fc);
        if (node instanceof BdaBoolean flag) {
            flag.setValue((Boolean) value);
        } else if (node instanceof BdaFloat32 real) {
            real.setFloat((Float) value);
        } else if (node instanceof BdaInt8U small) {
            small.setValue(((Integer) value).shortValue());
        } else {
            ((BdaInt32) node).setValue((Integer) value);
        }
        client.association().setDataValues(node);
    }

    private static String error(String classAndCode) {
        return tlv("a2", "800101", tlv("a2", tlv("a0", classAndCode)));
    }

    private static String obtain(String destination) {
        return tlv("bf2e", tlv("a1", text("19", "local")), tlv("a2", text("19", destination)));
    }

    private static Path files() throws IOException {
        return Files.createDirectories(device.home().resolve("files/R"));
    }

    @Test
    @Order(1)
    void settingsAreCheckedTrackedAndEditedByOneClientAtATime() throws Exception {
        try (MmsClient client = new MmsClient(Hotbay.MMS_PORT);
                MmsClient other = new MmsClient(Hotbay.MMS_PORT)) {
            write(client, COUNT, Fc.SP, 45);
            assertThatThrownBy(() -> write(client, COUNT, Fc.SP, 46)).isInstanceOf(ServiceError.class);
            assertThatThrownBy(() -> write(client, "RLD/GGIO1.Locked.setVal", Fc.SP, 15))
                    .isInstanceOf(ServiceError.class);
            assertThat(((BdaVisibleString) client.read("RLD/LTRK1.GenTrk.objRef", Fc.SR)).getStringValue())
                    .isEqualTo("RLD/GGIO1.Locked.setVal");

            write(client, SGCB + "EditSG", Fc.SP, 2);
            write(client, START, Fc.SE, 2.25f);
            assertThatThrownBy(() -> write(other, SGCB + "EditSG", Fc.SP, 3)).isInstanceOf(ServiceError.class);
            write(client, SGCB + "CnfEdit", Fc.SP, true);
            assertThat(((BdaFloat32) other.read(START, Fc.SG)).getFloat()).isEqualTo(1);
            write(other, SGCB + "ActSG", Fc.SP, 2);
            assertThat(((BdaFloat32) other.read(START, Fc.SG)).getFloat()).isEqualTo(2.25f);
        }
    }

    @Test
    @Order(2)
    void aSubstitutedValueIsLoggedAndTheLogIsQueried() throws Exception {
        try (MmsClient client = new MmsClient(Hotbay.MMS_PORT);
                HexClient logger = new HexClient(Hotbay.MMS_PORT)) {
            write(client, "RLD/GGIO1.Ind1.subVal", Fc.SV, true);
            write(client, "RLD/GGIO1.Ind1.subEna", Fc.SV, true);
            assertThat(client.readBoolean("RLD/GGIO1.Ind1.stVal")).isTrue();
            write(client, "RLD/GGIO1.Ind2.blkEna", Fc.BL, true);
            device.console("ied:set", "RLD/GGIO1.Ind2.stVal", "true");
            assertThat(client.readBoolean("RLD/GGIO1.Ind2.stVal")).isFalse();
            write(client, "RLD/GGIO1.Ind2.blkEna", Fc.BL, false);

            String first = text("80", "RLD/GGIO1$ST$Ind1");
            String second = text("80", "RLD/GGIO1$ST$Ind2$stVal");
            assertThat(logger.ask(tlv("bf41", JOURNAL, "a1088006000000000000 a208800600000000ffff")))
                    .containsSubsequence(first, second);
            String oldest = tlv("81", device.console("ied:get", "RLD/LLN0.EventLog.OldEnt"));
            assertThat(logger.ask(tlv("bf41", JOURNAL, tlv("a5", "8006000000000000", oldest))))
                    .contains(second)
                    .doesNotContain(first);
            assertThat(logger.ask(tlv("bf41", tlv("a0", HexClient.name("RLD/LLN0$Absent")))))
                    .isEqualTo(error("870102"));
            assertThat(logger.write("RLD/LLN0$LG$EventLog$IntgPd", "860203e8")).endsWith("800102");
            assertThat(logger.write("RLD/LLN0$LG$EventLog$LogEna", "830100")).isEqualTo(WRITTEN);
        }
    }

    @Test
    @Order(3)
    void aTimedCommandTerminatesAtItsTimeAndARefusalNamesItsCause() throws Exception {
        try (HexClient client = new HexClient(Hotbay.MMS_PORT)) {
            long second = Instant.now().getEpochSecond() + 2;
            String command = tlv(
                    "a2",
                    "830101",
                    "9108%08x00000000".formatted(second),
                    "a2058501028900 860101 91080000000000000000 830100 840206c0");
            assertThat(client.write("RLD/CSWI1$CO$Pos$Oper", command))
                    .contains(text("80", "LastApplError"))
                    .endsWith("850112");
            assertThat(client.receive()).endsWith("800103");
            assertThat(client.write("RLD/CSWI1$CO$Pos$SBOw", command)).isEqualTo(WRITTEN);
            assertThat(client.write("RLD/CSWI1$CO$Pos$Oper", command)).isEqualTo(WRITTEN);
            assertThat(client.receive()).startsWith("a3").endsWith(command).doesNotContain(text("80", "LastApplError"));
            assertThat(device.console("ied:get", "RLD/CSWI1.Pos.stVal")).isEqualTo("on");
            assertThat(Instant.parse(device.console("ied:get", "RLD/CSWI1.Pos.t")))
                    .isAfterOrEqualTo(Instant.ofEpochSecond(second));
        }
    }

    @Test
    @Order(4)
    void filesAreListedFetchedAcrossASwapAndDeletedWithinTheirFolder() throws Exception {
        byte[] content = new byte[200_000];
        new Random(1).nextBytes(content);
        Files.write(Files.createDirectory(files().resolve("COMTRADE")).resolve("fault.dat"), content);
        Files.createSymbolicLink(files().resolve("state"), device.home().resolve("state"));
        Path newer = Jars.version(folder, "io.hotbay.mms", "9.0.0");
        try (MmsClient client = new MmsClient(Hotbay.MMS_PORT)) {
            assertThat(client.association().getFileDirectory("/"))
                    .singleElement()
                    .returns("COMTRADE/fault.dat", FileInformation::getFilename)
                    .returns(200_000L, FileInformation::getFileSize);
            ByteArrayOutputStream fetched = new ByteArrayOutputStream();
            client.association().getFile("COMTRADE/fault.dat", (data, more) -> {
                if (fetched.size() == 0) {
                    device.console("hotbay:swap", newer);
                }
                fetched.writeBytes(data);
                return true;
            });
            assertThat(fetched.toByteArray()).isEqualTo(content);
            for (String outside : List.of("../../state/ied/R/settings", "state/ied/R/settings")) {
                assertThatThrownBy(() -> client.association().getFile(outside, (data, more) -> true))
                        .isInstanceOf(ServiceError.class);
                assertThatThrownBy(() -> client.association().deleteFile(outside))
                        .isInstanceOf(ServiceError.class);
            }
            assertThat(device.counter("mms", "refused.file.badName")).isEqualTo(4);
            client.association().deleteFile("COMTRADE/fault.dat");
            assertThat(files().resolve("COMTRADE")).doesNotExist();
        }
    }

    @Test
    @Order(5)
    void aFileIsUploadedWithinTheQuota() throws Exception {
        String opened = tlv("bf48", "800107 a103800102");
        String data = tlv("bf49", text("80", "hi"), "810100");
        try (HexClient client = new HexClient(Hotbay.MMS_PORT)) {
            String closing = client.answer(client.answer(client.ask(obtain("new.txt")), opened), data);
            assertThat(client.answer(closing, "9f4a00")).isEqualTo("a1060201019f2e00");
            assertThat(files().resolve("new.txt")).hasContent("hi");
            assertThat(client.ask(obtain("new.txt"))).isEqualTo(error("8b0108"));

            device.console("config:set", "io.hotbay.services.files.quotaKiB", "0");
            closing = client.answer(client.answer(client.ask(obtain("more.txt")), opened), data);
            assertThat(client.answer(closing, "9f4a00")).isEqualTo(error("8b0109"));
            assertThat(device.console("hotbay:status")).contains("files.refused.noSpace=1");
        }
    }

    @Test
    @Order(6)
    void settingsAndTheLogAreThereAfterAKill() throws Exception {
        device.kill();
        device = start("equinox");
        assertThat(Stream.of(COUNT, SGCB + "ActSG", START, "RLD/LLN0.EventLog.LogEna")
                        .map(each -> device.console("ied:get", each)))
                .containsExactly("45", "2", "2.25", "false");
        try (HexClient logger = new HexClient(Hotbay.MMS_PORT)) {
            assertThat(logger.ask(tlv("bf41", JOURNAL))).contains(text("80", "RLD/GGIO1$ST$Ind2$stVal"));
        }
    }

    @Test
    @Order(7)
    void tsharkDecodesItAll() {
        List<List<String>> tags =
                Await.until(() -> capture.frames("mms.variableTag", "mms.variableTag"), found -> found.size() == 3);
        assertThat(tags.get(2)).containsExactly("RLD/GGIO1$ST$Ind1,ReasonCode,RLD/GGIO1$ST$Ind2$stVal,ReasonCode");
        assertThat(capture.frames("mms.listOfDirectoryEntry", "mms.FileName_item", "mms.sizeOfFile"))
                .containsExactly(List.of("COMTRADE/fault.dat", "200000"));
        capture.assertNothingMalformed();
    }
}
