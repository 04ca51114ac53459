package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.flawed.TestBundles;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.GooseSequence;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.SerialMaster;
import io.hotbay.itests.lab.TestBay;
import io.hotbay.itests.lab.Veth;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The test bay with MMS, GOOSE over PRP and 101 all up. One association and one link last through every test. */
@ParameterizedClass
@ValueSource(strings = {"felix", "equinox"})
class AllProtocolsTest {
    private static final String TRIP = "P1PROT/PTRC1.Tr.general";
    private static final String BREAKER = "Q1CTRL/XCBR1.Pos.stVal";
    private static final int P1 = 1;
    private static final int Q1 = 2;
    private static final int TRIP_POINT = 1;
    private static final int BREAKER_POINT = 2;
    private static final int BREAKER_COMMAND = 0x6001;
    private static final int SELECT = 0x80;

    private static final Deque<AutoCloseable> OPEN = new ArrayDeque<>();

    @TempDir
    static Path folder;

    private static Hotbay device;
    private static List<Capture> lans;
    private static SerialMaster master;
    private static MmsClient relay;
    private static MmsClient controller;

    @Parameter
    String framework;

    @BeforeParameterizedClassInvocation
    static void start(String framework) throws Exception {
        Path own = Files.createDirectory(folder.resolve(framework));
        Path points = Files.writeString(own.resolve("points.csv"), """
                ioa,type,reference
                1,M_SP_NA_1,P1PROT/PTRC1.Tr
                2,M_DP_NA_1,Q1CTRL/XCBR1.Pos
                24577,C_DC_NA_1,Q1CTRL/CSWI1.Pos
                """);
        Veth lanA = open(Veth.create("lana"));
        Veth lanB = open(Veth.create("lanb"));
        lans = List.of(open(new Capture(own, lanA.far())), open(new Capture(own, lanB.far())));
        master = open(new SerialMaster(own));
        device = open(TestBay.start(
                own.resolve("home"),
                "--framework",
                framework,
                "--prp",
                lanA.near() + "," + lanB.near(),
                "--serial",
                master.device(),
                "--points",
                points,
                "--set",
                "io.hotbay.swap.probationMs=300"));
        relay = open(new MmsClient(Hotbay.MMS_PORT));
        controller = open(new MmsClient(Hotbay.MMS_PORT + 1));
        master.resetLink();
    }

    private static <T extends AutoCloseable> T open(T resource) {
        OPEN.push(resource);
        return resource;
    }

    @AfterParameterizedClassInvocation
    static void stop() throws Exception {
        if (!OPEN.isEmpty()) {
            AutoCloseable last = OPEN.pop();
            try {
                last.close();
            } finally {
                stop();
            }
        }
    }

    @BeforeEach
    void closeTheBreaker() throws Exception {
        device.console("ied:set", TRIP, "false");
        Await.until(() -> device.tryConsole("ied:operate", "Q1CTRL/CSWI1.Pos", "on"), result -> result.status() == 0);
        master.drain();
    }

    @Test
    void oneChangeShowsOverMmsOnBothLansAndAsATelecontrolEvent() throws Exception {
        device.console("ied:set", TRIP, "true");

        Instant stamp = Instant.parse(device.console("ied:get", "P1PROT/PTRC1.Tr.t"));
        assertThat(relay.readBoolean(TRIP)).isTrue();
        device.awaitValue(BREAKER, "off");
        assertThat(controller.readPosition(BREAKER)).isEqualTo("OFF");

        List<SerialMaster.Asdu> events = master.pollUntil(asdu -> asdu.type() == 31);
        assertThat(events)
                .extracting(AllProtocolsTest::summary)
                .containsExactly(List.of(30, 3, P1, TRIP_POINT, 1), List.of(31, 3, Q1, BREAKER_POINT, 1));
        byte[] tagged = events.get(0).body();
        assertThat((tagged[3] & 0xff) | (tagged[4] & 0xff) << 8)
                .as("the time tag's milliseconds")
                .isEqualTo(stamp.toEpochMilli() % 60_000);

        List<List<String>> copies = lans.stream()
                .map(lan -> lan.await(
                                "goose.gocbRef contains \"Trip\" && goose.sqNum == 0 && goose.boolean == 1 && frame.time_epoch >= "
                                        + stamp.toEpochMilli() / 1000
                                        + String.format(".%03d", stamp.toEpochMilli() % 1000),
                                "prp.trailer.prp_lan",
                                "prp.trailer.prp_sequence_nr",
                                "goose.stNum",
                                "goose.t")
                        .get(0))
                .toList();
        assertThat(copies).extracting(copy -> copy.get(0)).containsExactly("10", "11");
        assertThat(copies.get(0).subList(1, 4)).isEqualTo(copies.get(1).subList(1, 4));
    }

    @Test
    void telecontrolCommandReachesTheApplicationOnlyAfterItsSelect() throws Exception {
        master.send(46, 6, Q1, BREAKER_COMMAND, 1);
        assertThat(master.pollUntil(asdu -> asdu.type() == 46))
                .extracting(SerialMaster.Asdu::cause)
                .containsExactly(0x47);
        assertThat(device.console("ied:get", BREAKER)).isEqualTo("on");

        select();
        execute();
    }

    private static void select() throws Exception {
        master.send(46, 6, Q1, BREAKER_COMMAND, SELECT | 1);
        assertThat(master.pollUntil(asdu -> asdu.type() == 46))
                .extracting(SerialMaster.Asdu::cause)
                .containsExactly(7);
    }

    private static void execute() throws Exception {
        master.send(46, 6, Q1, BREAKER_COMMAND, 1);
        List<SerialMaster.Asdu> replies = master.pollUntil(asdu -> asdu.type() == 46 && asdu.cause() != 7);
        assertThat(replies)
                .filteredOn(asdu -> asdu.type() == 46)
                .extracting(SerialMaster.Asdu::cause)
                .containsExactly(7, 10);
        // Simulation would move CSWI alone; only the application moves XCBR.
        assertThat(controller.readPosition(BREAKER)).isEqualTo("OFF");
    }

    @Test
    void interrogationGivesThePresentState() throws Exception {
        master.send(100, 6, Q1, 0, 20);
        assertThat(master.pollUntil(asdu -> asdu.cause() == 10))
                .extracting(AllProtocolsTest::summary)
                .containsExactly(
                        List.of(100, 7, Q1, 0, 20), List.of(3, 20, Q1, BREAKER_POINT, 2), List.of(100, 10, Q1, 0, 20));
    }

    @Test
    void mmsCommandMovesItsStatus() throws Exception {
        for (boolean value : List.of(true, false)) {
            controller.operate("Q1CTRL/GGIO1.SPCSO1", value);
            assertThat(controller.readBoolean("Q1CTRL/GGIO1.SPCSO1.stVal")).isEqualTo(value);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mms", "goose", "redundancy", "iec101"})
    void swapGoesUnnoticedByEveryPeer(String protocol) throws Exception {
        String name = "io.hotbay." + protocol;
        Map<String, Long> before = new HashMap<>(device.bundles());
        for (String version : List.of("9.0.0", "0.0.1")) {
            Path jar = Jars.version(folder, name, version);
            CompletableFuture<String> swap = CompletableFuture.supplyAsync(() -> device.console("hotbay:swap", jar));
            keepBusyUntil(swap);
            assertThat(swap.join()).contains(name, version, "handed over");
            assertThat(device.protocol(protocol).get("version").getAsString()).isEqualTo(version);
        }
        Map<String, Long> after = new HashMap<>(device.bundles());
        assertThat(after.remove(name)).isNotEqualTo(before.remove(name));
        assertThat(after).as("no other bundle is touched").isEqualTo(before);
        assertPeersNoticedNothing();
    }

    @Test
    void refusedSettingLosesNoConnectionOrEvent() throws Exception {
        device.console("ied:set", TRIP, "true");
        assertThat(device.tryConsole("config:set", "io.hotbay.iec101.serial", folder.resolve("typo"))
                        .err())
                .contains("typo");
        assertThat(device.tryConsole("config:set", "io.hotbay.redundancy.prp", "lana0,typo")
                        .err())
                .contains("typo");
        try (ServerSocket taken = new ServerSocket(Hotbay.MMS_PORT + 2, 1, InetAddress.getLoopbackAddress())) {
            assertThat(device.tryConsole("config:set", "io.hotbay.mms.port", taken.getLocalPort() - 1)
                            .err())
                    .contains("in use");
        }
        assertThat(device.tryConsole("config:set", TestBay.BREAKER + ".control.target", "bad")
                        .err())
                .contains("expected a filter");

        assertThat(master.pollUntil(asdu -> asdu.type() == 31))
                .extracting(SerialMaster.Asdu::type)
                .containsExactly(30, 31);
        assertThat(relay.readBoolean(TRIP)).isTrue();
        new MmsClient(Hotbay.MMS_PORT + 1).close();
        assertPeersNoticedNothing();
    }

    @Test
    void breakerThatStartsUnderAStandingTripOpens() throws Exception {
        long id = device.bundles().get(TestBay.BREAKER);
        device.console("stop", id);
        device.console("ied:set", TRIP, "true");
        Await.until(() -> device.console("ied:inputs", "Q1"), inputs -> inputs.contains("true"));
        device.console("start", id);
        device.awaitValue(BREAKER, "off");
    }

    @Test
    void selectionHoldsAcrossASwap() throws Exception {
        select();
        device.console("hotbay:swap", Jars.version(folder, "io.hotbay.iec101", "2.0.0"));
        assertThat(device.tryConsole("ied:operate", "Q1CTRL/CSWI1.Pos", "off").err())
                .contains("object-already-selected");
        execute();
    }

    @Test
    void bundleThatDoesNotHoldLeavesTheOldOneServing() throws Exception {
        Path whole = Jars.version(folder, "io.hotbay.mms", "3.0.0");
        byte[] content = Files.readAllBytes(whole);
        Map<Path, String> reasons = Map.of(
                Files.write(folder.resolve("cut.jar"), Arrays.copyOf(content, content.length / 2)), "not a whole jar",
                Jars.withHeaders(folder, "io.hotbay.mms", Map.of("Import-Package", "not.there")), "does not resolve",
                Jars.withHeaders(folder, "io.hotbay.mms", Map.of("Bundle-Activator", "not.There")), "not.There",
                Jars.withHeaders(folder, "io.hotbay.mms", Map.of("Service-Component", "")), "offers no protocol",
                Jars.shipped("io.hotbay.core"), "--stage",
                folder.resolve("absent.jar"), "no such file");
        Map<String, Long> before = device.bundles();
        reasons.forEach((jar, reason) ->
                assertThat(device.tryConsole("hotbay:swap", jar).err()).contains(reason));
        assertThat(device.bundles()).isEqualTo(before);
        keepBusyUntil(CompletableFuture.completedFuture(""));
        assertPeersNoticedNothing();
    }

    @ParameterizedTest
    @CsvSource({
        "mms, start, flawed start",
        "goose, rehearsal, flawed rehearsal",
        "iec101, format, cannot read the state",
        "mms, resume, flawed resume",
        "goose, resume, flawed resume",
        "mms, probation, flawed in service",
        "goose, probation, flawed in service",
        "redundancy, probation, flawed in service",
        "iec101, probation, flawed in service",
        "mms, hang, hung",
        "redundancy, hangOnFrame, hung"
    })
    void flawedBundleIsRolledBackUnnoticed(String protocol, String flaw, String reason) throws Exception {
        Map<String, Long> before = device.bundles();
        Path jar = TestBundles.protocol(folder, protocol, flaw);
        device.console("config:set", "io.hotbay.swap.probationMs", 60_000);
        CompletableFuture<String> swap = CompletableFuture.supplyAsync(
                () -> device.tryConsole("hotbay:swap", jar).err());
        keepBusyUntil(swap);
        device.console("config:set", "io.hotbay.swap.probationMs", 300);
        assertThat(swap.join()).contains("6.6.6 was refused", reason);
        assertThat(device.bundles()).isEqualTo(before);
        keepBusyUntil(swap);
        assertPeersNoticedNothing();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mms", "goose", "redundancy", "iec101"})
    void plainUpdateLosesNoConnectionOrState(String protocol) throws Exception {
        device.console("update", device.bundles().get("io.hotbay." + protocol));
        Await.until(() -> device.protocol(protocol).get("state").getAsString(), "serving"::equals);
        keepBusyUntil(CompletableFuture.completedFuture(""));
        assertPeersNoticedNothing();
    }

    @Test
    void malformedInputIsCountedAndDisturbsNobodyElse() throws Exception {
        String before = device.protocol("mms").get("counters").toString();
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Hotbay.MMS_PORT)) {
            socket.setSoTimeout((int) Await.LIMIT.toMillis());
            socket.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(before).doesNotContain("Tpkt");
        assertThat(device.protocol("mms").get("counters").toString()).contains("Tpkt");
        keepBusyUntil(CompletableFuture.completedFuture(""));
    }

    /** Toggles the trip, at least twice, and expects each step over MMS and exactly once over 101. */
    private static void keepBusyUntil(CompletableFuture<String> end) throws Exception {
        do {
            for (int value : List.of(1, 0)) {
                device.console("ied:set", TRIP, value);
                assertThat(relay.readBoolean(TRIP)).isEqualTo(value == 1);
                assertThat(master.pollUntil(asdu -> asdu.type() == 30))
                        .filteredOn(asdu -> asdu.type() != 31)
                        .extracting(AllProtocolsTest::summary)
                        .containsExactly(List.of(30, 3, P1, TRIP_POINT, value));
            }
        } while (!end.isDone());
    }

    private static void assertPeersNoticedNothing() throws Exception {
        assertThat(controller.readPosition(BREAKER)).isEqualTo("OFF");
        String state = device.console("goose:list")
                .lines()
                .filter(line -> line.matches("out +P1.*"))
                .findFirst()
                .orElseThrow()
                .split(" +")[6];
        for (Capture lan : lans) {
            List<Integer> numbers = Await.until(
                            () -> lan.frames("prp", "prp.trailer.prp_sequence_nr", "goose.gocbRef", "goose.stNum"),
                            frames -> frames.stream()
                                    .anyMatch(frame -> frame.get(1).startsWith("P1")
                                            && frame.get(2).equals(state)))
                    .stream()
                    .map(frame -> Integer.valueOf(frame.get(0)))
                    .toList();
            assertThat(numbers)
                    .as("PRP's sequence numbers")
                    .isEqualTo(IntStream.range(0, numbers.size())
                            .mapToObj(i -> numbers.get(0) + i)
                            .toList());
        }
        assertThat(GooseSequence.assertUnbroken(lans.get(0))).hasSize(2);
        lans.get(1).assertNothingMalformed();
    }

    private static List<Integer> summary(SerialMaster.Asdu asdu) {
        return List.of(asdu.type(), asdu.cause(), asdu.commonAddress(), asdu.address(), asdu.element());
    }
}
