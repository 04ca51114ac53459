package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MasterSockets;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.ReportClient;
import io.hotbay.itests.lab.SerialFiles;
import io.hotbay.itests.lab.SerialMaster;
import io.hotbay.itests.web.WebClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ClientConnectionBuilder;
import org.openmuc.j60870.Connection;
import org.openmuc.j60870.ConnectionEventListener;
import org.openmuc.j60870.ie.IeDoublePointWithQuality;
import org.openmuc.j60870.ie.IeSinglePointWithQuality;
import org.openmuc.j60870.ie.InformationObject;
import org.openmuc.openiec61850.BdaBoolean;
import org.openmuc.openiec61850.BdaDoubleBitPos;
import org.openmuc.openiec61850.BdaFloat32;
import org.openmuc.openiec61850.Fc;
import org.openmuc.openiec61850.FcModelNode;
import org.openmuc.openiec61850.Report;

/** {@code hotbay demo} as its first user meets it: a fault, from the samples to the control centre and the record. */
class DemoTest {
    private static final int P1 = Hotbay.MMS_PORT;
    private static final int Q1 = Hotbay.MMS_PORT + 1;
    private static final int TELECONTROL = 2404;
    private static final String CURRENT = "P1PROT/MMXU1.A.phsA.cVal.mag.f";
    private static final String RECORD = "COMTRADE/P1PROT_RDRE1_000001";
    private static final String STARTED = "P1PROT/PTOC1.Str true";
    private static final String OPERATED = "P1PROT/PTOC1.Op true";
    private static final String TRIPPED = "P1PROT/PTRC1.Tr true";
    private static final String RECORDED = "P1PROT/RDRE1.RcdMade true";
    private static final String OPENED = "Q1CTRL/XCBR1.Pos OFF";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void faultIsClearedReportedAndRecorded(String framework) throws Exception {
        try (SerialMaster serial = new SerialMaster(folder);
                Hotbay device = Hotbay.start(
                        folder.resolve("home"),
                        "demo",
                        "--framework",
                        framework,
                        "--iec104-port",
                        TELECONTROL,
                        "--serial",
                        serial.device(),
                        "--set",
                        "io.hotbay.swap.probationMs=100");
                ReportClient relay = new ReportClient(P1, "127.0.0.1");
                ReportClient controller = new ReportClient(Q1, "127.0.0.1");
                MmsClient engineer = new MmsClient(P1);
                Master master = new Master(device.console("iec104:points"))) {
            assertThat(device.output())
                    .contains("127.0.0.1:10102", "demo:fault")
                    .doesNotContain("warning");
            assertPasswordOpensTheWebConsoleOnce(device);
            for (String example : List.of("mergingunit", "measurement", "overcurrent", "breaker", "recorder")) {
                device.console("hotbay:swap", Jars.version(folder, "io.hotbay.example." + example, "2.0.0"));
            }
            awaitAmperes(engineer, 200);
            assertThat(device.tryConsole("demo:fault", "A", 99_999).err()).contains("from 1 to 25000");
            assertThat(device.console("ied:get", "Q1CTRL/XCBR1.OpCnt.stVal")).isEqualTo("0");
            relay.association().enableReporting(relay.buffered("P1PROT/LLN0.Events01"));
            controller.association().enableReporting(controller.buffered("Q1CTRL/LLN0.Events01"));

            assertThat(JsonParser.parseString(device.console("demo:fault", "--json"))
                            .getAsJsonObject()
                            .get("result")
                            .getAsString())
                    .contains("2000 A");

            assertThat(eventsUntil(relay, RECORDED)).containsSubsequence(STARTED, OPERATED, TRIPPED);
            assertThat(eventsUntil(controller, OPENED))
                    .containsSubsequence("Q1CTRL/XCBR1.Pos INTERMEDIATE_STATE", OPENED);
            assertThat(Await.until(() -> List.copyOf(master.events), events -> events.contains(OPENED)))
                    .containsSubsequence(STARTED, OPERATED, TRIPPED, OPENED);
            awaitAmperes(engineer, 0);
            assertRecordShowsTheFault(engineer);
            if (framework.equals("felix")) {
                // Once is enough for hundreds of polls.
                assertRecordComesOver101(device, serial, engineer);
            }

            Await.until(
                    () -> device.tryConsole("ied:operate", "Q1CTRL/CSWI1.Pos", "on"), result -> result.status() == 0);
            awaitAmperes(engineer, 200);
            assertThat(device.console("hotbay:status")).doesNotContain("last fault", "degraded");
            assertSimulationHidesNoStop(device);
        }
    }

    private static void assertPasswordOpensTheWebConsoleOnce(Hotbay device) throws Exception {
        Matcher printed = Pattern.compile(
                        "(https://127.0.0.1:\\d+)/system/console\\n.* as demo with the password (\\S+)")
                .matcher(device.output());
        assertThat(printed.find()).as(device.output()).isTrue();
        WebClient web = WebClient.trusting(device.home().resolve("web/certificate.pem"), printed.group(1));

        assertThat(web.logIn("demo", printed.group(2))
                        .get("/system/console/components")
                        .body())
                .contains("OvercurrentProtection");
        assertThat(web.tryLogIn("demo", printed.group(2)).statusCode()).isEqualTo(403);
    }

    private static void awaitAmperes(MmsClient client, double amperes) {
        Await.until(() -> ((BdaFloat32) client.read(CURRENT, Fc.MX)).getFloat(), now -> Math.abs(now - amperes) < 1);
    }

    /** Takes reports until none is missing before the one with {@code last}, and returns their events in order. */
    private static List<String> eventsUntil(ReportClient client, String last) {
        List<Report> reports = new ArrayList<>();
        List<String> events = List.of();
        while (!events.contains(last)
                || reports.get(reports.size() - 1).getSqNum() - reports.get(0).getSqNum() >= reports.size()) {
            reports.addAll(client.take(1));
            reports.sort(Comparator.comparing(Report::getSqNum));
            events = reports.stream()
                    .flatMap(report -> report.getValues().stream())
                    .map(DemoTest::eventOf)
                    .toList();
        }
        return events;
    }

    private static String eventOf(FcModelNode object) {
        Object value = object.getChild(object.getChild("general") == null ? "stVal" : "general");
        return object.getReference() + " "
                + (value instanceof BdaDoubleBitPos position
                        ? position.getDoubleBitPos()
                        : value instanceof BdaBoolean flag && flag.getValue());
    }

    private static void assertRecordShowsTheFault(MmsClient client) throws Exception {
        List<String> lines = new String(fetch(client, RECORD + ".cfg"), StandardCharsets.US_ASCII)
                .lines()
                .toList();
        ByteBuffer data = ByteBuffer.wrap(fetch(client, RECORD + ".dat")).order(ByteOrder.LITTLE_ENDIAN);
        int rowOctets = 8 + 2 * 8 + 2;
        assertThat(lines).contains("15,8A,7D", "4000.0," + data.limit() / rowOctets, "BINARY");
        double multiplier = Double.parseDouble(lines.get(2).split(",")[5]);
        List<Double> amperes = IntStream.range(0, data.limit() / rowOctets)
                .map(row -> data.getShort(row * rowOctets + 8))
                .filter(value -> value != Short.MIN_VALUE)
                .mapToObj(value -> Math.abs(value * multiplier) / Math.sqrt(2))
                .toList();
        assertThat(amperes.subList(0, 80).stream().reduce(0.0, Math::max))
                .as("before the fault")
                .isCloseTo(200, within(1.0));
        assertThat(amperes.stream().reduce(0.0, Math::max)).isCloseTo(2000, within(5.0));
    }

    private static void assertRecordComesOver101(Hotbay device, SerialMaster serial, MmsClient client)
            throws Exception {
        serial.resetLink();
        SerialFiles files = new SerialFiles(serial, 1);
        files.callDirectory();
        Map<String, Integer> addresses =
                JsonParser.parseString(device.console("iec101:files", "--json")).getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .collect(Collectors.toMap(
                                row -> row.get("file").getAsString(),
                                row -> row.get("ioa").getAsInt()));
        for (String name : List.of(RECORD + ".cfg", RECORD + ".dat")) {
            assertThat(files.fetch(addresses.get(name))).as(name).isEqualTo(fetch(client, name));
        }
    }

    private static void assertSimulationHidesNoStop(Hotbay device) {
        device.bundles().forEach((name, id) -> {
            if (name.contains("example.recorder") || name.contains("example.breaker")) {
                device.console("stop", id);
            }
        });
        for (String control : List.of("P1PROT/RDRE1.RcdTrg", "Q1CTRL/CSWI1.Pos")) {
            assertThat(device.tryConsole("ied:operate", control, "false").err()).contains("no application takes it");
        }
        for (String object : List.of("P1PROT/RDRE1.RcdMade", "Q1CTRL/XCBR1.Pos")) {
            assertThat(device.console("ied:get", object + ".q")).isEqualTo("questionable,oldData");
        }
    }

    private static byte[] fetch(MmsClient client, String name) throws Exception {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        client.association().getFile(name, (data, more) -> {
            content.writeBytes(data);
            return true;
        });
        return content.toByteArray();
    }

    /** j60870, which notes the valid status events by the references of the point list. */
    private static final class Master implements ConnectionEventListener, AutoCloseable {
        final List<String> events = new CopyOnWriteArrayList<>();
        private final Map<String, String> references;
        private final Connection connection;

        Master(String points) throws Exception {
            List<List<String>> rows =
                    points.lines().map(line -> List.of(line.split(",", -1))).toList();
            List<String> header = rows.get(0);
            references = rows.stream()
                    .skip(1)
                    .collect(Collectors.toMap(
                            row -> row.get(header.indexOf("common_address")) + "/" + row.get(header.indexOf("ioa")),
                            row -> row.get(header.indexOf("reference"))));
            MasterSockets sockets = new MasterSockets();
            connection = new ClientConnectionBuilder(InetAddress.getLoopbackAddress())
                    .setSocketFactory(sockets)
                    .setPort(TELECONTROL)
                    .build();
            connection.startDataTransfer(this);
            sockets.readOn();
        }

        @Override
        public void newASdu(ASdu asdu) {
            for (InformationObject object : asdu.getInformationObjects()) {
                String reference = references.get(asdu.getCommonAddress() + "/" + object.getInformationObjectAddress());
                Object element = object.getInformationElements()[0][0];
                if (element instanceof IeSinglePointWithQuality point && !point.isInvalid()) {
                    events.add(reference + " " + point.isOn());
                } else if (element instanceof IeDoublePointWithQuality point && !point.isInvalid()) {
                    events.add(reference + " " + point.getDoublePointInformation());
                }
            }
        }

        @Override
        public void connectionClosed(IOException cause) {
            events.add("closed: " + cause);
        }

        @Override
        public void dataTransferStateChanged(boolean stopped) {}

        @Override
        public void close() {
            connection.close();
        }
    }
}
