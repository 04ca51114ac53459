package io.hotbay.goose;

import static io.hotbay.goose.Frame.trip;
import static io.hotbay.goose.Stage.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.hotbay.api.BooleanSignal;
import io.hotbay.api.IntegerSignal;
import io.hotbay.api.LogicalNode;
import io.hotbay.host.scratch.Scratch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SubscriberTest {
    private final Stage stage = Stage.subscribersOnly();
    private final Scratch scratch = stage.scratch;
    private final BooleanSignal trip = scratch.node("ONELD/LLN0").booleanInput("trip");
    private final IntegerSignal count = scratch.node("ONELD/LLN0").integerInput("count");

    private void send(Frame frame) {
        scratch.ethernet().send(frame.octets());
    }

    private static Frame next() {
        return trip(6, 0, true, 2);
    }

    @Test
    void oneMessageReachesEveryIedThatSubscribes() {
        assertThat(trip.quality().isGood()).isFalse();
        assertThat(stage.row("in", TRIP)).containsEntry("state", "waiting");

        send(trip(5, 0, true, -300));

        assertThat(trip.get() && trip.quality().isGood()).isTrue();
        assertThat(count.get()).isEqualTo(-300);
        assertThat(scratch.node("TWOLD/LLN0").booleanInput("trip").get()).isTrue();
    }

    @Test
    void blocksThatShareAnAddressAndOtherSubNetworksAreToldApartByGocbRef() {
        Stage whole = Stage.whole();
        LogicalNode node = whole.scratch.node("ONELD/LLN0");
        List<BooleanSignal> inputs =
                Stream.of("trip", "twin", "far").map(node::booleanInput).toList();

        whole.scratch.set("PUBLD/GGIO1.Ind2.stVal", "true");
        assertThat(inputs).map(BooleanSignal::get).containsExactly(false, true, false);
        whole.scratch.set("FARLD/GGIO1.Ind1.stVal", "true");
        whole.pass(5000);

        assertThat(inputs).map(BooleanSignal::get).containsExactly(false, true, true);
        assertThat(whole.scratch.counter("delivered")).isEqualTo(whole.scratch.counter("sent"));
        assertThat(whole.scratch.counter("ignored.notSubscribed")).isEqualTo(whole.scratch.counter("sent"));
    }

    static Stream<Arguments> acceptedForms() {
        return Stream.of(
                arguments("no VLAN tag", next().with(frame -> frame.vlanTag = "")),
                arguments("padding", next().with(frame -> frame.tail = "00".repeat(9))),
                arguments("a PRP trailer", next().with(frame -> frame.tail = "0001a08088fb")),
                arguments(
                        "no optional field", next().without(0x83).without(0x87).without(0x89)),
                arguments("a later edition's field", next().hex(0xac, "0400")),
                arguments("TRUE as ff", next().hex(0xab, "8301ff8403030000850102")),
                arguments("TRUE as 10", next().hex(0xab, "8301108403030000850102")),
                arguments("fixed lengths", next().hex(0x85, "0000000006").hex(0xab, "830101840303000085050000000002")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("acceptedForms")
    void acceptsWhatRealDevicesSend(String form, Frame frame) {
        send(frame);

        assertThat(trip.get() && trip.quality().isGood()).as(form).isTrue();
        assertThat(count.get()).isEqualTo(2);
    }

    static Stream<Arguments> refusals() {
        String good = Frame.tripData(true, 2);
        return Stream.of(
                arguments("confRev", false, "confRev is 8, but the SCL has 7", next().number(0x88, 8)),
                arguments("dataSet", false, "datSet is X?[2J, but", next().text(0x82, "X\033[2J")),
                arguments("ndsCom", false, "needs commissioning", next().hex(0x89, "ff")),
                arguments("simulation", true, "simulated", next().hex(0x87, "01")),
                arguments("simulation", true, "simulated", next().with(frame -> frame.reserved = "80000000")),
                arguments("appId", true, "APPID is 3002", next().with(frame -> frame.appId = "3002")),
                arguments("destination", true, "01-00-09", next().with(frame -> frame.destination = "010ccd010009")),
                arguments("memberCount", false, "members is 4", next().number(0x8a, 4)),
                arguments("memberCount", false, "members is 4", next().hex(0xab, good + "830100")),
                arguments("memberCount", false, "members is 2", next().hex(0xab, good.substring(0, 16))),
                arguments(
                        "memberType",
                        false,
                        "member 3, PUBLD/GGIO1.IntIn1",
                        next().hex(0xab, good.replace("85", "86"))),
                arguments("memberValue", false, "member 3", next().hex(0xab, good.substring(0, 16) + "85050100000000")),
                arguments("malformed", true, "malformed", next().hex(0xab, good.substring(0, 16) + "850402")),
                arguments("malformed", true, "malformed", next().hex(0x85, "0100000000")),
                arguments("malformed", true, "malformed", next().number(0x81, 0)),
                arguments("malformed", true, "malformed", next().without(0x84)),
                arguments("duplicate", true, "twice", trip(5, 3, true, 2)),
                arguments("outOfOrder", true, "newer", trip(5, 2, true, 2)),
                arguments("outOfOrder", true, "newer", trip(4, 9, true, 2)));
    }

    @ParameterizedTest(name = "{0}: {2}")
    @MethodSource("refusals")
    void aRefusedMessageIsCountedAndShownAndChangesNoValue(
            String reason, boolean staysGood, String shown, Frame frame) {
        send(trip(5, 3, false, 1));

        send(frame);

        assertThat(trip.get()).isFalse();
        assertThat(count.get()).isEqualTo(1);
        assertThat(trip.quality().isGood()).isEqualTo(staysGood);
        assertThat(scratch.counter("dropped." + reason)).isEqualTo(1);
        assertThat(stage.row("in", TRIP)).containsEntry("drops", reason + "=1");
        assertThat(stage.row("in", TRIP).get("problem")).contains(shown);

        send(trip(5, 4, false, 1));
        assertThat(trip.get()).isFalse();
        assertThat(stage.row("in", TRIP)).containsEntry("state", "live").containsEntry("problem", "");
    }

    @Test
    void everyTruncationIsCountedAndChangesNoValue() {
        byte[] whole = next().octets();
        for (int length = 18; length < whole.length; length++) {
            scratch.ethernet().send(Arrays.copyOf(whole, length));
        }

        assertThat(trip.get()).isFalse();
        assertThat(scratch.counter("dropped.truncated"))
                .as("in both SubNetworks")
                .isEqualTo(2L * (whole.length - 18));
    }

    @Test
    void everyDamagedFrameIsCountedExactlyOnce() {
        Random random = new Random(61850);
        for (int i = 0; i < 5000; i++) {
            byte[] frame = trip(i + 1, 0, true, i).octets();
            for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                frame[18 + random.nextInt(frame.length - 18)] = (byte) random.nextInt(256);
            }
            scratch.ethernet().send(frame);
        }

        long counted = Stream.concat(
                        Stream.of("delivered", "ignored.notSubscribed", "ignored.otherPdu", "management.notForUs"),
                        Subscriber.REASONS.stream().map(drop -> "dropped." + drop.word()))
                .mapToLong(scratch::counter)
                .sum();
        assertThat(counted).as("in both SubNetworks").isEqualTo(2 * 5000);
    }

    @Test
    void inputsExpireByTimerAndRecoverWithTheNextRepetition() {
        send(trip(5, 0, true, 1));
        stage.pass(1999);
        send(trip(5, 0, true, 1));
        assertThat(trip.quality().isGood()).isTrue();

        stage.pass(2);
        assertThat(trip.quality().isGood())
                .as("a duplicate keeps nothing alive")
                .isFalse();
        assertThat(stage.row("in", TRIP)).containsEntry("state", "invalid");

        send(trip(5, 1, true, 1));
        assertThat(trip.quality().isGood()).isTrue();
    }

    @Test
    void acceptsARestartedPublisherAtOnce() {
        send(trip(500, 9, false, 1));
        send(trip(1, 0, true, 2).time(1_800_000_000));
        assertThat(count.get()).isEqualTo(2);

        send(trip(1, 0, true, 3).time(1_800_000_001));
        assertThat(count.get()).isEqualTo(3);
        assertThat(scratch.counter("restarts")).isEqualTo(2);
    }

    @Test
    void acceptsAPublisherWhoseClockRestartedWithIt() {
        send(trip(500, 9, false, 1));
        stage.pass(400);
        send(trip(1, 0, true, 2).time(3));

        assertThat(count.get()).isEqualTo(2);
    }

    @Test
    void anOlderStateIsAcceptedOnlyOnceThePresentHasExpired() {
        send(trip(500, 9, false, 1));
        stage.pass(1000);
        send(trip(499, 0, true, 2));
        assertThat(count.get()).isEqualTo(1);

        stage.pass(1000);
        send(trip(499, 1, true, 2));
        assertThat(count.get()).isEqualTo(2);
    }

    @Test
    void followsBothCountersAboveTwoToTheThirtyFirstAndThroughTheirWrap() {
        long[][] steps = {
            {0x7fffffffL, 0}, {0x80000000L, 0}, {0xfffffffeL, 0}, {0xffffffffL, 0xffffffffL}, {0xffffffffL, 1}, {1, 0}
        };
        for (long[] step : steps) {
            // Without the leading zero octet, as some devices send it.
            send(trip(step[0], step[1], true, 1).time(5).hex(0x85, "%08x".formatted(step[0])));
            assertThat(stage.row("in", TRIP))
                    .containsEntry("stNum", "" + step[0])
                    .containsEntry("sqNum", "" + step[1]);
        }
        assertThat(scratch.counter("restarts")).isZero();
    }

    @Test
    void countsTheStatesThatNeverCame() {
        send(trip(5, 0, true, 1));
        send(trip(8, 2, true, 2));

        assertThat(scratch.counter("missedStates")).isEqualTo(2);
    }

    @Test
    void aHandoverRemembersTheLastMessage() {
        send(trip(5, 0, false, 1));
        scratch.handOver();
        send(trip(4, 0, true, 2));

        assertThat(count.get()).isEqualTo(1);
        assertThat(trip.quality().isGood()).isTrue();
    }

    @Test
    void aPulseThatWaitedUnderThreeSecondsIsDeliveredButAnOlderOneIsNot() {
        List<Boolean> heard = new ArrayList<>();
        send(trip(5, 0, false, 1).number(0x81, 60_000));
        trip.onChange(() -> heard.add(trip.get()));
        for (long awayMs : new long[] {100, 1000, 2900, 10_000}) {
            scratch.suspend();
            send(trip(awayMs / 10, 0, true, 1).number(0x81, 8));
            send(trip(awayMs / 10 + 1, 0, false, 1).number(0x81, 60_000));
            stage.pass(awayMs);
            scratch.handOver();
        }

        assertThat(heard).containsExactly(true, false, true, false, true, false, false);
        assertThat(scratch.counter("dropped.stale")).isEqualTo(2);
    }

    @Test
    void anOldTripIsNotDeliveredHoweverLongItsLifeAndWhatItReplacedIsNoLongerGood() {
        List<Boolean> heard = new ArrayList<>();
        send(trip(5, 0, false, 1).number(0x81, 60_000));
        trip.onChange(() -> heard.add(trip.get()));
        scratch.suspend();
        send(trip(6, 0, true, 1).number(0x81, 60_000));
        send(trip(7, 0, false, 2).number(0x81, 60_000));
        stage.pass(20_000);
        scratch.handOver();

        assertThat(heard).containsOnly(false);
        assertThat(count.quality().isGood()).isFalse();
        assertThat(stage.row("in", TRIP).get("problem")).contains("too old");

        send(trip(7, 1, false, 2));
        assertThat(count.get()).isEqualTo(2);
        assertThat(count.quality().isGood()).isTrue();
    }

    @Test
    void anOldRepetitionLeavesTheInputsGood() {
        send(trip(5, 0, true, 1).number(0x81, 60_000));
        scratch.suspend();
        send(trip(5, 1, true, 1).number(0x81, 60_000));
        stage.pass(10_000);
        scratch.handOver();

        assertThat(trip.get() && trip.quality().isGood()).isTrue();
    }

    @Test
    void aMessageThatWasHeldExpiresFromItsArrival() {
        scratch.suspend();
        send(trip(5, 0, true, 1).number(0x81, 500));
        stage.pass(400);
        scratch.handOver();

        stage.pass(99);
        assertThat(trip.quality().isGood()).isTrue();
        stage.pass(1);
        assertThat(trip.quality().isGood()).isFalse();
    }

    @Test
    void aStormWhileTheBundleIsAwayLeavesRoomForTheOtherStreams() {
        byte[] storm =
                next().with(frame -> frame.appId = "0bad").text(0x80, "STORM").octets();
        scratch.suspend();
        for (int i = 0; i < 20_000; i++) {
            scratch.ethernet().send(storm);
        }
        send(next());
        scratch.handOver();

        assertThat(trip.get() && trip.quality().isGood()).isTrue();
        assertThat(scratch.counter("dropped.slotFull")).isPositive();
    }

    @Test
    void aStreamThatIsOnlyHeardIsListedWithWhatDiffers() {
        send(next().text(0x80, "PUBLD/LLN0$GO$trip"));
        send(next().text(0x80, "FARLD/LLN0$GO$Trap").with(frame -> frame.appId = "0bad"));

        assertThat(stage.row("heard", "PUBLD/LLN0$GO$trip"))
                .containsEntry("messages", "1")
                .containsEntry(
                        "problem", "gocbRef is PUBLD/LLN0$GO$trip, but the SCL has " + TRIP + " at this address");
        assertThat(stage.row("heard", "FARLD/LLN0$GO$Trap").get("problem"))
                .endsWith("did you mean FARLD/LLN0$GO$Trip?");
    }

    @Test
    void anApplicationTakesAStreamByReferenceWhileTheProtocolRuns() {
        Stage whole = Stage.whole();
        whole.scratch.set("FARLD/GGIO1.Ind1.stVal", "true");
        BooleanSignal far = whole.scratch.node("TWOLD/LLN0").booleanInput("FARLD/GGIO1.Ind1");

        whole.pass(100);

        assertThat(far.get() && far.quality().isGood()).isTrue();
        assertThat(whole.row("in", "FARLD/LLN0$GO$Trip")).containsEntry("ieds", "ONE TWO");
    }
}
