package io.hotbay.goose;

import static io.hotbay.goose.Stage.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.IntegerSignal;
import io.hotbay.api.LogicalNode;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.device.Clock;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublisherTest {
    private static final String COUNT = "PUBLD/GGIO1.IntIn1.stVal";
    private static final String OPERATE = "PUBLD/GGIO1.Ind1.stVal";
    private static final String ENABLED = "PUBLD/LLN0.Trip.GoEna";

    private final Stage stage = Stage.whole();
    private final Scratch scratch = stage.scratch;

    @Test
    void passesItsRehearsal() {
        Scratch rehearsal = new Scratch(new GooseProtocol());
        new GooseProtocol().rehearse(rehearsal);
        assertThat(rehearsal.counter("dropped.duplicate")).isEqualTo(100);
    }

    @Test
    void startsAtOnceWithWhatTheSclSays() {
        Frame first = stage.take(TRIP).get(0);

        assertThat(first.destination + first.vlanTag + first.appId + first.reserved)
                .isEqualTo("010ccd010001" + "8100c1a5" + "3001" + "00000000");
        assertThat(List.of(first.text(0x82), first.text(0x83), first.counters()))
                .containsExactly("PUBLD/LLN0$Trips", "TripId", "1.0");
        assertThat(List.of(first.hex(0x87), first.hex(0x88), first.hex(0x89), first.hex(0x8a), first.hex(0xab)))
                .containsExactly("00", "07", "00", "03", Frame.tripData(false, 0));
    }

    @Test
    void repeatsFromMinTimeToMaxTimeAndOutlivesEachGap() {
        stage.pass(5000);
        stage.take(TRIP);
        scratch.set(COUNT, "5");

        List<String> seen = new ArrayList<>();
        for (int ms = 0; ms <= 3020; ms++) {
            for (Frame frame : stage.take(TRIP)) {
                seen.add(frame.counters() + "@" + ms + "/" + frame.number(0x81));
            }
            stage.pass(1);
        }

        assertThat(String.join(" ", seen))
                .isEqualTo("2.0@0/500 2.1@4/500 2.2@12/500 2.3@28/500 2.4@60/500 2.5@124/500 2.6@252/512"
                        + " 2.7@508/1024 2.8@1020/2000 2.9@2020/2000 2.10@3020/2000");
    }

    @Test
    void aShortMaxTimeBoundsTimeAllowedToLive() {
        stage.pass(1000);
        assertThat(stage.take("FARLD/LLN0$GO$Trip")).isNotEmpty().allMatch(frame -> frame.number(0x81) == 200);
    }

    @Test
    void aRepetitionIsTheStateItRepeats() {
        stage.take(TRIP);
        scratch.set(COUNT, "5");
        scratch.set(COUNT, "5");
        scratch.set("PUBLD/GGIO1.Ind2.stVal", "true");
        stage.pass(3000);

        List<Frame> frames = stage.take(TRIP);
        assertThat(frames).hasSize(10);
        assertThat(frames.stream()
                        .map(frame -> frame.without(0x81).without(0x86).octets()))
                .allMatch(octets -> Arrays.equals(octets, frames.get(0).octets()));
    }

    @Test
    void eachCommitOfABurstIsOneStateAndReachesEverySubscriber() {
        LogicalNode node = scratch.node("PUBLD/GGIO1");
        IntegerSignal input = scratch.node("ONELD/LLN0").integerInput("count");
        List<Long> heard = new ArrayList<>();
        input.onChange(() -> heard.add((long) input.get()));
        stage.take(TRIP);

        List<String> expected = new ArrayList<>();
        for (int i = 1; i <= 100; i++) {
            int count = i;
            node.update(() -> {
                node.singlePoint("Ind1").set(count % 2 == 1);
                node.integerPoint("IntIn1").set(count);
            });
            expected.add((i + 1) + ".0 " + Frame.tripData(i % 2 == 1, i));
        }

        assertThat(stage.take(TRIP).stream().map(frame -> frame.counters() + " " + frame.hex(0xab)))
                .isEqualTo(expected);
        assertThat(heard).hasSize(100).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void changesMadeWhileTheBundleIsAwayKeepTheirOwnTimes() {
        stage.take(TRIP);
        scratch.suspend();
        List<Long> times = new ArrayList<>();
        for (String value : List.of("true", "false")) {
            stage.pass(20);
            times.add(scratch.station().clock().timestamp());
            scratch.set("PUBLD/GGIO1.Ind1.stVal", value);
        }
        stage.pass(20);
        scratch.handOver();

        List<Frame> frames = stage.take(TRIP);
        assertThat(frames).map(Frame::counters).containsExactly("2.0", "3.0");
        assertThat(frames).map(frame -> frame.number(0x84)).isEqualTo(times);
    }

    @ParameterizedTest
    @CsvSource({"2900, 0", "10000, 0", "20000, 0", "10000, -3600"})
    void aPulseIsPublishedOnlyIfItWaitedUnderThreeSeconds(long awayMs, long clockStepSeconds) {
        stage.pass(5000);
        stage.take(TRIP);
        scratch.suspend();
        scratch.set(OPERATE, "true");
        stage.pass(50);
        long resetAt = scratch.station().clock().timestamp();
        scratch.set(OPERATE, "false");
        scratch.set(COUNT, "5");
        stage.pass(awayMs);
        stepClock(clockStepSeconds);
        scratch.handOver();

        List<Frame> frames = stage.take(TRIP);
        List<String> all = List.of(Frame.tripData(true, 0), Frame.tripData(false, 0), Frame.tripData(false, 5));
        assertThat(frames).map(frame -> frame.hex(0xab)).isEqualTo(awayMs < 3000 ? all : all.subList(2, 3));
        assertThat(frames.get(0).counters()).isEqualTo("2.0");
        assertThat(frames.get(frames.size() - 1).number(0x84)).isEqualTo(resetAt);
        assertThat(scratch.counter("staleStates")).isEqualTo(all.size() - frames.size());
    }

    @Test
    void anOldTripIsLeftOutBeforeItsRecentReset() {
        stage.take(TRIP);
        scratch.suspend();
        scratch.set(OPERATE, "true");
        stage.pass(10_000);
        scratch.set(OPERATE, "false");
        scratch.set(COUNT, "5");
        scratch.handOver();

        assertThat(stage.take(TRIP))
                .map(frame -> frame.hex(0xab))
                .containsExactly(Frame.tripData(false, 0), Frame.tripData(false, 5));
    }

    @Test
    void aClockThatIsSetDuringABriefPauseLosesNoPulse() {
        stage.take(TRIP);
        scratch.suspend();
        scratch.set(OPERATE, "true");
        scratch.set(OPERATE, "false");
        stepClock(3600);
        scratch.handOver();

        assertThat(stage.take(TRIP)).map(Frame::counters).containsExactly("2.0", "3.0");
    }

    @Test
    void aBlockThatWasDisabledAndEnabledLongAgoStillStartsAfresh() {
        scratch.set(COUNT, "5");
        stage.take(TRIP);
        scratch.suspend();
        scratch.set(ENABLED, "false");
        scratch.set(ENABLED, "true");
        stage.pass(10_000);
        scratch.handOver();

        assertThat(stage.take(TRIP)).map(Frame::counters).containsExactly("1.0");
    }

    private void stepClock(long seconds) {
        Clock clock = scratch.station().clock();
        clock.setEpochNs(clock.epochNs() + seconds * 1_000_000_000L);
    }

    @Test
    void anOverflowIsCountedAndEndsOnThePresentValue() {
        stage.take(TRIP);
        scratch.suspend();
        for (int i = 1; i <= 1000; i++) {
            scratch.set(COUNT, Integer.toString(i));
        }
        scratch.handOver();

        List<Frame> frames = stage.take(TRIP);
        assertThat(frames).hasSizeBetween(256, 999);
        assertThat(frames.get(frames.size() - 1).hex(0xab)).isEqualTo(Frame.tripData(false, 1000));
        assertThat(scratch.counter("lostChanges")).isEqualTo(1000 - (frames.size() - 1));
    }

    @Test
    void aHandoverChangesNothingOnTheWire() {
        Stage swapped = Stage.whole();
        Random random = new Random(4);
        for (int step = 0; step < 60; step++) {
            long ms = random.nextInt(step % 3 == 0 ? 1500 : 10);
            for (Stage each : List.of(stage, swapped)) {
                each.scratch.set(COUNT, Integer.toString(step / 4));
                each.pass(ms);
            }
            swapped.scratch.handOver(new GooseProtocol());

            assertThat(swapped.scratch.ethernet().take().stream().map(HexFormat.of()::formatHex))
                    .containsExactlyInAnyOrderElementsOf(scratch.ethernet().take().stream()
                            .map(HexFormat.of()::formatHex)
                            .toList());
        }
        assertThat(swapped.scratch.describe("streams")).isEqualTo(scratch.describe("streams"));
    }

    @Test
    void countersAreUnsignedAndWrapToOne() {
        long[] numbers = stage.state(TRIP).longs(Publisher.NUMBERS, Publisher.FIELDS);
        numbers[Publisher.ST_NUM] = 0xfffffffeL;
        stage.take(TRIP);

        scratch.set(COUNT, "1");
        numbers[Publisher.SQ_NUM] = 0xfffffffeL;
        stage.pass(12);
        scratch.set(COUNT, "2");

        assertThat(stage.take(TRIP))
                .map(Frame::counters)
                .containsExactly("4294967295.0", "4294967295.4294967295", "4294967295.1", "1.0");
    }

    @Test
    void followsGoEnaAndStartsAgainFromOneWithThePresentValues() {
        IntegerSignal input = scratch.node("ONELD/LLN0").integerInput("count");
        scratch.set(COUNT, "1");
        stage.take(TRIP);

        scratch.set(ENABLED, "false");
        scratch.set(COUNT, "2");
        stage.pass(100);
        assertThat(stage.take(TRIP)).isEmpty();
        assertThat(stage.row("out", TRIP)).containsEntry("state", "disabled");

        scratch.set(ENABLED, "true");
        assertThat(stage.take(TRIP)).map(Frame::counters).containsExactly("1.0");
        assertThat(input.get()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "Huge,split the data set",
        "Dangling,Ind9",
        "Empty,is empty",
        "Unnamed,no data set",
        "Nowhere,no address"
    })
    void aBlockThatCannotRunIsWarnedOfOnceSetsNdsComAndCannotBeEnabled(String name, String cause) {
        String block = "BADLD/LLN0$GO$" + name;
        scratch.set("BADLD/LLN0." + name + ".GoEna", "true");
        stage.pass(2000);

        boolean foundAtLoad = !name.equals("Huge");
        assertThat(scratch.warnings().stream().filter(warning -> warning.contains(block)))
                .hasSize(foundAtLoad ? 0 : 1);
        assertThat(stage.row("out", block).get("problem")).contains(cause);
        assertThat(scratch.get("BADLD/LLN0." + name + ".NdsCom")).isEqualTo("true");
        assertThat(scratch.get("BADLD/LLN0." + name + ".GoEna")).isEqualTo("false");
        assertThat(stage.take(block)).isEmpty();
        assertThat(stage.row("out", block)).containsEntry("state", "ndsCom");
    }

    @Test
    void listsEveryStreamWithTheSameColumns() {
        stage.pass(5);

        assertThat(scratch.describe("streams"))
                .hasSize(8 + 3)
                .allSatisfy(
                        row -> assertThat(String.join(" ", row.keySet()))
                                .isEqualTo(
                                        "direction stream ieds state destination appId stNum sqNum ageMs messages drops problem"));
        assertThat(String.join("|", stage.row("out", TRIP).values()))
                .isEqualTo("out|" + TRIP + "|PUB|live|01-0C-CD-01-00-01|3001|1|1|1|2||");
        assertThat(String.join("|", stage.row("in", TRIP).values()))
                .isEqualTo("in|" + TRIP + "|ONE TWO|live|01-0C-CD-01-00-01|3001|1|1|1|2||");
    }

    @Test
    void sendsWhatItsControlBlockWasGivenWhileDisabled() {
        scratch.set(ENABLED, "false");
        Map.of("GoID", "Other", "DstAddress.APPID", "9", "DstAddress.VID", "2", "MinTime", "50", "MaxTime", "50")
                .forEach((name, value) -> scratch.set("PUBLD/LLN0.Trip." + name, value));
        scratch.handOver();
        stage.take(TRIP);
        scratch.set(ENABLED, "true");
        stage.pass(100);

        assertThat(stage.take(TRIP))
                .map(frame -> frame.counters() + " " + frame.text(0x83) + " " + frame.vlanTag + frame.appId)
                .containsExactly("1.0 Other 8100c0020009", "1.1 Other 8100c0020009", "1.2 Other 8100c0020009");
    }

    @Test
    void aSimulatedBlockIsFlaggedTwiceAndStartsAfresh() {
        scratch.set(COUNT, "1");
        stage.take(TRIP);

        scratch.start(Map.of("simulated", "PUBLD/LLN0.Trip"));

        assertThat(stage.take(TRIP))
                .map(frame -> frame.counters() + " " + frame.reserved + " " + frame.hex(0x87))
                .containsExactly("1.0 80000000 01");
        assertThatThrownBy(() -> scratch.start(Map.of("simulated", "PUP"))).hasMessageContaining("did you mean PUB?");
    }

    @Test
    void aGoIdThatWouldOverfillTheFrameSetsNdsComUntilItIsShortened() throws Exception {
        String text = new String(Stage.class.getResourceAsStream("streams.scd").readAllBytes(), StandardCharsets.UTF_8);
        byte[] nearlyFull =
                text.replaceFirst("<FCDA[^>]*daName=\"d\"[^>]*>", "").getBytes(StandardCharsets.UTF_8);
        Scratch own = new Scratch(
                new GooseProtocol(), SclLoader.load(new ByteArrayInputStream(nearlyFull), "full.scd"), true);
        own.start(Map.of());
        List<String> states = new ArrayList<>();

        for (String goId : List.of("x".repeat(129), "short")) {
            own.set("BADLD/LLN0.Huge.GoEna", "false");
            own.set("BADLD/LLN0.Huge.GoID", goId);
            own.set("BADLD/LLN0.Huge.GoEna", "true");
            states.add(own.get("BADLD/LLN0.Huge.GoEna") + " " + own.get("BADLD/LLN0.Huge.NdsCom"));
        }

        assertThat(states).containsExactly("false true", "true false");
    }
}
