package io.hotbay.itests;

import static io.hotbay.itests.lab.HexClient.name;
import static io.hotbay.itests.lab.HexClient.text;
import static io.hotbay.itests.lab.HexClient.tlv;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.HexClient;
import io.hotbay.itests.lab.Hotbay;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Limits, refusals, arrays, report buffering and a gateway's requests through sockets, on one device with small limits.
 * The tests share no variable, so only the last two have an order.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LimitsAndAccessTest {
    private static final Path MODEL =
            Path.of(System.getProperty("hotbay.root"), "itests/src/test/resources/io/hotbay/itests/limits.icd");
    private static final int PDU_SIZE = 512;
    private static final String ON = "830101";
    private static final String OFF = "830100";
    private static final String CHANGED = "84020240";
    private static final String INTERROGATED = "84020204";
    private static final String NO_ENTRY = "89080000000000000000";
    private static final String STATUS = "800100";
    private static final String OPERATIONAL = response("a006 800100 810100");
    private static final String WRITTEN = response("a5028100");
    private static final String NO_CAPACITY = error("830104");
    private static final String LIMITS = "LLD/MHAI1$CF$HA$limits";
    private static final String HARMONICS = "LLD/MHAI1$MX$HA$har";
    private static final String REVISION = "LLD/LLN0$DC$NamPlt$configRev";

    @TempDir
    static Path folder;

    private static Capture capture;
    private static Hotbay device;

    private HexClient client;

    @BeforeAll
    static void start() throws IOException {
        capture = new Capture(folder, "lo");
        Path home = folder.resolve("home");
        device = Hotbay.start(home, "run", MODEL, "--simulate", "--mms-port", Hotbay.MMS_PORT, "--framework", "felix");
        device.console("config:set", "io.hotbay.mms.maxPduSize", PDU_SIZE);
        device.console("config:set", "io.hotbay.mms.maxNesting", 4);
        device.console("config:set", "io.hotbay.services.reports.bufferEntries", 3);
        device.console("config:set", "io.hotbay.services.dataSets.maxPersistent", 1);
        device.console("config:set", "io.hotbay.services.dataSets.maxPerAssociation", 1);
        device.console("config:set", "io.hotbay.services.dataSets.maxMembers", 2);
        device.console("config:set", "io.hotbay.services.files.maxOpen", 2);
    }

    @AfterAll
    static void stop() throws Exception {
        capture.close();
        device.close();
    }

    @BeforeEach
    void associate() throws IOException {
        client = new HexClient(Hotbay.MMS_PORT);
    }

    @AfterEach
    void disconnect() throws IOException {
        client.close();
    }

    @Test
    void anUploadIsCancelledAndAnUnknownRequestIsNot() throws IOException {
        String opening = client.ask(tlv("bf2e", tlv("a1", text("19", "local")), tlv("a2", text("19", "new.txt"))));
        client.answer(opening, tlv("bf48", "800107 a103800102"));
        client.send("850101");

        assertThat(client.receive()).isEqualTo("860101");
        String closing = client.receive();
        assertThat(closing).endsWith("9f4a0107");
        assertThat(client.answer(closing, "9f4a00")).isEqualTo(error("850103"));
        assertThat(device.home().resolve("files/L/new.txt")).doesNotExist();
        client.send("850109");
        assertThat(client.receive()).isEqualTo(tlv("a7", "800109 a105a0038a0101"));
    }

    @Test
    void whatIsNotUnderstoodIsRejectedAndTheAssociationLivesOn() throws IOException {
        assertThat(client.ask("a300")).as("unknown service").isEqualTo(reject("810101"));
        assertThat(client.ask("a402a105")).as("invalid argument").isEqualTo(reject("810104"));
        client.send("bf6300");
        assertThat(client.receive()).as("unknown PDU").isEqualTo("a403850100");
        client.send("a005020107");
        assertThat(client.receive()).as("invalid PDU").isEqualTo("a403850101");
        client.send("a103020107");
        assertThat(client.receive()).as("response to nothing").isEqualTo("a403820102");

        assertThat(client.ask(STATUS)).isEqualTo(OPERATIONAL);
        assertThat(Stream.of("unknownService", "invalidArgument", "unknownPdu", "invalidPdu", "unexpectedPdu"))
                .allMatch(reason -> device.counter("mms", "rejected." + reason) == 1);
    }

    @Test
    void elementsOfAnArrayAreWrittenAndReadByAlternateAccess() throws IOException {
        String lastTwo = part(LIMITS, "a306 800102 810102");
        assertThat(write(part(LIMITS, "820100"), "850107")).isEqualTo(WRITTEN);
        assertThat(write(lastTwo, "a106 850108 850109")).isEqualTo(WRITTEN);
        assertThat(write(part(LIMITS, "820104"), "850101")).isEqualTo(response("a50380010a"));
        assertThat(write(part(LIMITS, "820101"), ON)).isEqualTo(response("a503800107"));

        assertThat(device.console("ied:get", "LLD/MHAI1.HA.limits")).isEqualTo("{7, 0, 8, 9}");
        assertThat(read(part(LIMITS, "820103"))).isEqualTo(results("850109"));
        assertThat(read(lastTwo)).isEqualTo(results("a106 850108 850109"));
        assertThat(read(part(LIMITS, "8400"))).isEqualTo(results("a10c 850107 850100 850108 850109"));
        assertThat(read(part(LIMITS, "a306 800103 810102"))).isEqualTo(results("80010a"));
    }

    @Test
    void aComponentOfElementsIsReadByAlternateAccess() throws IOException {
        device.console("ied:set", "LLD/MHAI1.HA.har(2).cVal.mag.f", "1.5");
        String component = tlv("30", text("81", "cVal$mag$f"));

        assertThat(read(part(HARMONICS, tlv("a0", "810102", component)))).isEqualTo(results(real(1.5f)));
        assertThat(read(part(HARMONICS, tlv("a0", "a206 800101 810102", component))))
                .isEqualTo(results(tlv("a1", real(0), real(1.5f))));
    }

    @Test
    void aChangeWithinTheDeadbandIsNotReportedUntilAClientNarrowsIt() throws IOException {
        String magnitude = "LLD/GGIO1.AnIn1.mag.f";
        set("LLD/LLN0$RP$Analogue$RptEna", ON);
        device.console("ied:set", magnitude, 50);
        assertThat(client.receive()).isEqualTo(report("Analogue", 0, "84020780", real(50), CHANGED));
        device.console("ied:set", magnitude, 59);
        assertThat(read(variables("LLD/GGIO1$MX$AnIn1$", "mag$f instMag$f"))).isEqualTo(results(real(50), real(59)));
        device.console("ied:set", magnitude, 61);
        assertThat(client.receive()).isEqualTo(report("Analogue", 1, "84020780", real(61), CHANGED));

        set("LLD/GGIO1$CF$AnIn1$db", "860203e8");
        device.console("ied:set", magnitude, 63);
        assertThat(client.receive()).isEqualTo(report("Analogue", 2, "84020780", real(63), CHANGED));
    }

    @Test
    void changesWithinTheBufferTimeGoTogetherAndItsEndSendsThem() throws IOException {
        String block = "LLD/LLN0$RP$Pair$";
        String tenMinutes = "86030927c0";
        set(block + "BufTm", tenMinutes);
        set(block + "RptEna", ON);
        device.console("ied:set", "LLD/GGIO1.Ind1.stVal", true);
        device.console("ied:set", "LLD/GGIO1.Ind2.stVal", true);
        device.console("ied:set", "LLD/GGIO1.Ind1.stVal", false);
        assertThat(client.receive()).isEqualTo(report("Pair", 0, "840206c0", ON, ON, CHANGED, CHANGED));
        set(block + "GI", ON);
        assertThat(client.receive()).isEqualTo(report("Pair", 1, "84020680", OFF, CHANGED));
        assertThat(client.receive()).isEqualTo(report("Pair", 2, "840206c0", OFF, ON, INTERROGATED, INTERROGATED));

        set(block + "RptEna", OFF);
        set(block + "BufTm", "860132");
        set(block + "RptEna", ON);
        device.console("ied:set", "LLD/GGIO1.Ind2.stVal", false);
        assertThat(client.receive()).isEqualTo(report("Pair", 0, "84020640", OFF, CHANGED));
    }

    @Test
    void aFullBufferDropsItsOldestAndSaysSoOnce() throws IOException {
        for (int value = 1; value <= 5; value++) {
            device.console("ied:set", "LLD/GGIO1.IntIn1.stVal", value);
        }
        Await.until(() -> device.console("hotbay:status"), status -> status.contains("reports.dropped.bufferFull=2"));
        set("LLD/LLN0$BR$Count$RptEna", ON);

        assertThat(List.of(client.receive(), client.receive(), client.receive()))
                .containsExactly(
                        unconfirmed("Count", "8403065200 860100", ON, "84020780 850103", CHANGED),
                        unconfirmed("Count", "8403065200 860101", OFF, "84020780 850104", CHANGED),
                        unconfirmed("Count", "8403065200 860102", OFF, "84020780 850105", CHANGED));
    }

    @Test
    void beyondThePduSizeAReportIsSegmentedAndAReadIsRefused() throws IOException {
        List<String> texts = Stream.of("a", "b", "c")
                .map(each -> text("8a", each.repeat(200)))
                .toList();
        for (int i = 0; i < texts.size(); i++) {
            set("LLD/GGIO1$DC$Ind" + (i + 1) + "$d", texts.get(i));
        }
        assertThat(read(tlv("a1", name("LLD/LLN0$Texts")))).isEqualTo(error("840103"));
        set("LLD/LLN0$RP$Texts$RptEna", ON);
        set("LLD/LLN0$RP$Texts$GI", ON);

        String header = "8403065040 860100";
        String firstTwo = "840205c0" + texts.get(0) + texts.get(1) + INTERROGATED.repeat(2);
        assertThat(client.receive())
                .hasSizeLessThanOrEqualTo(2 * PDU_SIZE)
                .isEqualTo(unconfirmed("Texts", header, "860100", ON, firstTwo));
        assertThat(client.receive())
                .isEqualTo(unconfirmed("Texts", header, "860101", OFF, "84020520", texts.get(2), INTERROGATED));
    }

    @Test
    void aRequestBeyondThePduSizeIsRejected() throws IOException {
        assertThat(read(tlv("a0", entry(REVISION).repeat(13))))
                .isEqualTo(results(text("8a", "42").repeat(13)));
        assertThat(read(tlv("a0", entry(REVISION).repeat(14)))).isEqualTo(reject("850101"));

        assertThat(device.counter("mms", "rejected.tooLong")).isOne();
        assertThat(client.ask(STATUS)).isEqualTo(OPERATIONAL);
    }

    @Test
    void dataThatIsNestedTooDeeplyIsRejected() throws IOException {
        String fourDeep = "a209 a207 a205 a203 850101";

        assertThat(client.write(LIMITS, fourDeep)).isEqualTo(response("a503800107"));
        assertThat(client.write(LIMITS, tlv("a2", fourDeep))).isEqualTo(reject("810108"));
        assertThat(device.counter("mms", "rejected.tooDeep")).isOne();
    }

    @Test
    void dataSetsAndTheirMembersAreLimited() throws IOException {
        String two = variables("LLD/GGIO1$ST$", "Ind1 Ind2");
        String defined = response("8b00");

        assertThat(client.ask(tlv("ab", text("82", "One"), variables("LLD/GGIO1$ST$", "Ind1 Ind2 Ind3"))))
                .isEqualTo(NO_CAPACITY);
        assertThat(client.ask(tlv("ab", text("82", "One"), two))).isEqualTo(defined);
        assertThat(client.ask(tlv("ab", text("82", "Two"), two))).isEqualTo(NO_CAPACITY);
        assertThat(client.ask(tlv("ab", name("LLD/LLN0$One"), two))).isEqualTo(defined);
        assertThat(client.ask(tlv("ab", name("LLD/LLN0$Two"), two))).isEqualTo(NO_CAPACITY);
        assertThat(client.ask(tlv("ad", "800100", tlv("a1", name("LLD/LLN0$One")))))
                .isEqualTo(response("ad06 800101 810101"));
    }

    @Test
    void aClientOpensNoMoreFilesThanItsLimitUntilItClosesOne() throws IOException {
        Files.writeString(
                Files.createDirectories(device.home().resolve("files/L")).resolve("a.txt"), "abc");
        String open = tlv("bf48", tlv("a0", text("19", "a.txt")), "810100");
        String opened = "a1..020101bf48..8001..a1..800103.*";

        assertThat(List.of(client.ask(open), client.ask(open))).allMatch(answer -> answer.matches(opened));
        assertThat(client.ask(open)).isEqualTo(NO_CAPACITY);
        assertThat(client.ask("9f4a0101")).isEqualTo(response("9f4a00"));
        assertThat(client.ask(open)).matches(opened);
        assertThat(device.counter("mms", "refused.file.tooManyOpen")).isOne();
    }

    @Test
    void aGatewayIsGivenTheLesserOfEachLimit() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Hotbay.MMS_PORT)) {
            assertThat(initiate(socket))
                    .endsWith(tlv(
                            "a9",
                            "80020200 81010a 82010a 830104 a416 800101 810305e100 820c03 ee1c00000002000040ed18"));
        }
    }

    @Test
    void aGatewayBrowsesPollsAndConcludes() throws IOException {
        client.send(tlv("a0", "02021234", STATUS));
        assertThat(client.receive()).isEqualTo(tlv("a1", "02021234 a006 800100 810100"));
        assertThat(client.ask("8200"))
                .isEqualTo(response(tlv("a2", text("80", "Hotbay"), text("81", "Limits"), text("82", "3"))));
        assertThat(client.ask(tlv("a1", "a003800109 a1028000"))).isEqualTo(names("LLD"));
        assertThat(client.ask(tlv("a1", "a003800102", tlv("a1", text("81", "LLD")))))
                .isEqualTo(names("LLN0$Analogue", "LLN0$Count", "LLN0$Pair", "LLN0$Status", "LLN0$Texts"));
        String members = tlv("a1", entry("LLD/GGIO1$ST$Ind3$stVal"), entry("LLD/GGIO1$ST$Ind3$q"));
        assertThat(client.ask(tlv("ac", name("LLD/LLN0$Status")))).isEqualTo(response(tlv("ac", "800100", members)));
        String components = tlv("30", text("80", "stVal"), "a1028300")
                + tlv("30", text("80", "q"), "a1038401f3")
                + tlv("30", text("80", "t"), "a1029100");
        assertThat(client.ask(tlv("a6", tlv("a0", name("LLD/GGIO1$ST$Ind3")))))
                .isEqualTo(response(tlv("a6", "800100", tlv("a2", tlv("a2", tlv("a1", components))))));
        assertThat(read(tlv("a0", entry(REVISION)))).isEqualTo(results(text("8a", "42")));

        client.send("8b00");
        assertThat(client.receive()).isEqualTo("8c00");
        assertThat(client.ask(STATUS)).isEqualTo(reject("810100"));
    }

    @Test
    void aGatewayReadsConfiguresAndInterrogatesABufferedBlock() throws IOException {
        String block = "LLD/LLN0$BR$Status02";
        String readable = "RptID DatSet ConfRev OptFlds BufTm SqNum TrgOps IntgPd GI PurgeBuf EntryID";
        String dataSet = text("8a", "LLD/LLN0$Status") + "860106";
        assertThat(client.ask(tlv("a6", tlv("a0", name(block)))))
                .containsSubsequence(Stream.of(readable.split(" "))
                        .map(each -> text("80", each))
                        .toList());
        String initial = "8403064200 860164 860100 84020244 860100" + OFF + OFF + NO_ENTRY + "8c06000000000000";
        assertThat(read(tlv("a0", entry(block))))
                .isEqualTo(results(tlv("a2", text("8a", "Status"), OFF, dataSet, initial)));
        assertThat(read(variables(block + '$', "RptEna"))).isEqualTo(results(OFF));

        String id = text("8a", block);
        assertThat(write(
                        variables(block + '$', "RptID IntgPd TrgOps OptFlds BufTm EntryID"),
                        id + "860104 84020264 8403065300 860201f4" + NO_ENTRY))
                .isEqualTo(response(tlv("a5", "8100".repeat(6))));
        assertThat(read(variables(block + '$', readable)))
                .isEqualTo(results(id, dataSet, "8403065300 860201f4 860100 84020264 860104", OFF, OFF, NO_ENTRY));
        set(block + "$RptEna", ON);
        set(block + "$GI", ON);
        String report = client.receive();
        String entryId =
                read(variables(block + '$', "EntryID")).substring(results().length());
        assertThat(entryId).startsWith("8908").isNotEqualTo(NO_ENTRY);
        String members = "840206c0" + OFF + "8403030000" + INTERROGATED.repeat(2);
        assertThat(report).isEqualTo(unconfirmed(block, "8403065300 860100", OFF, entryId, members));
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void anIdleAssociationIsAborted() throws IOException {
        client.close();
        device.console("config:set", "io.hotbay.mms.idleSeconds", 1);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Hotbay.MMS_PORT)) {
            initiate(socket);
            assertThat(HexFormat.of().formatHex(socket.getInputStream().readAllBytes()))
                    .as("the session's ABORT, and then the end")
                    .isEqualTo("0300001e02f080" + "1915110103c110a00e610c300a020101a0056403800100");
        }
        assertThat(device.counter("mms", "closed.idle")).isPositive();
        device.console("config:set", "io.hotbay.mms.idleSeconds", 0);
    }

    /** Some requests are malformed on purpose, so only the answers are judged. */
    @Test
    @Order(Order.DEFAULT + 2)
    void tsharkFindsNothingMalformedInTheAnswers() {
        String answers = "tcp.srcport == " + Hotbay.MMS_PORT + " && ";
        List<List<String>> decoded = Await.until(
                () -> capture.frames(answers + "(mms.rejectPDU_element || ses.type == 25)", "ses.type"),
                found -> found.contains(List.of("25")));

        assertThat(decoded).as("the abort and the rejects before it").hasSizeGreaterThan(1);
        assertThat(capture.frames(
                        answers + "(_ws.malformed || _ws.expert.group == \"Malformed\")",
                        "tcp.payload",
                        "_ws.expert.message"))
                .isEmpty();
    }

    /** Associates as a gateway that wants 64000 octets, nesting 5 and no alternate access, and returns the ACCEPT. */
    private static String initiate(Socket socket) throws IOException {
        socket.setSoTimeout((int) Await.LIMIT.toMillis());
        exchange(socket, "11e00000000100c0010dc2020001c1020001");
        String proposal =
                tlv("a8", "800300fa00 81010a 82010a 830105 a416 800101 810305e100 820c03 a00000000002000000ed10");
        String associate = tlv("60", "a107060528ca220203", tlv("be", tlv("28", "020103", tlv("a0", proposal))));
        String contexts = "a423 300f020101060452010001300406025101 3010020103060528ca220201300406025101";
        String presentation =
                tlv("31", "a003800101", tlv("a2", contexts, tlv("61", tlv("30", "020101", tlv("a0", associate)))));
        String parameters = "050613010016010214020002c1%02x".formatted(presentation.length() / 2) + presentation;
        return exchange(socket, "02f0800d%02x".formatted(parameters.length() / 2) + parameters);
    }

    private static String exchange(Socket socket, String payload) throws IOException {
        socket.getOutputStream()
                .write(HexFormat.of().parseHex("0300%04x".formatted(4 + payload.length() / 2) + payload));
        DataInputStream in = new DataInputStream(socket.getInputStream());
        return HexFormat.of().formatHex(in.readNBytes((in.readInt() & 0xffff) - 4));
    }

    private String read(String variables) throws IOException {
        return client.ask(tlv("a4", tlv("a1", variables)));
    }

    private String write(String variables, String data) throws IOException {
        return client.ask(tlv("a5", variables, tlv("a0", data)));
    }

    private void set(String reference, String data) throws IOException {
        assertThat(client.write(reference, data)).as(reference).isEqualTo(WRITTEN);
    }

    private static String entry(String reference) {
        return tlv("30", tlv("a0", name(reference)));
    }

    /** Returns a list with one variable for each of the endings, which are separated by spaces. */
    private static String variables(String prefix, String endings) {
        return tlv(
                "a0",
                Stream.of(endings.split(" ")).map(each -> entry(prefix + each)).toArray(String[]::new));
    }

    private static String part(String reference, String alternateAccess) {
        return tlv("a0", tlv("30", tlv("a0", name(reference)), tlv("a5", alternateAccess)));
    }

    private static String real(float value) {
        return "870508%08x".formatted(Float.floatToIntBits(value));
    }

    private static String response(String service) {
        return tlv("a1", "020101", service);
    }

    private static String results(String... data) {
        return response(tlv("a4", tlv("a1", data)));
    }

    private static String names(String... names) {
        String list = tlv("a0", Stream.of(names).map(each -> text("1a", each)).toArray(String[]::new));
        return response(tlv("a1", list, "810100"));
    }

    private static String error(String classAndCode) {
        return tlv("a2", "800101", tlv("a2", tlv("a0", classAndCode)));
    }

    private static String reject(String problem) {
        return tlv("a4", "800101", problem);
    }

    /** Returns a report whose optional fields are the sequence number and the reasons. */
    private static String report(String id, int sequenceNumber, String... fields) {
        return unconfirmed(id, "8403065000 8601%02x".formatted(sequenceNumber), String.join("", fields));
    }

    private static String unconfirmed(String id, String... fields) {
        return tlv("a3", tlv("a0", tlv("a1", text("80", "RPT")), tlv("a0", text("8a", id), String.join("", fields))));
    }
}
