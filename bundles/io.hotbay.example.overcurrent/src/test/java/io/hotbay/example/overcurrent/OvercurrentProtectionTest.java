package io.hotbay.example.overcurrent;

import static io.hotbay.example.overcurrent.Relay.HIGH;
import static io.hotbay.example.overcurrent.Relay.LOAD;
import static io.hotbay.example.overcurrent.Relay.LOW;
import static io.hotbay.example.overcurrent.Relay.START;
import static io.hotbay.example.overcurrent.Relay.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.hotbay.api.BindingException;
import io.hotbay.api.Quality;
import io.hotbay.testkit.Bench;
import io.hotbay.testkit.Change;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OvercurrentProtectionTest {
    /** Of the demo's low stage, at five times its setting. */
    private static final double SECONDS = 0.428;

    private static final Quality TEST = Quality.GOOD.with(Quality.Flag.TEST);

    private final Relay relay = new Relay(50);
    private final Bench bench = relay.bench;
    private final List<Change> trips = bench.watch(TRIP);

    private void assertNoTrip() {
        assertThat(trips).extracting(Change::value).doesNotContain("true");
    }

    @Test
    void startsAboveItsSettingAndDropsOffALittleBelow() {
        for (double[] step : new double[][] {{0.99, 0}, {1.01, 1}, {0.96, 1}, {0.94, 0}, {0.99, 0}}) {
            relay.inject(step[0] * START);
            relay.pass(60);
            bench.expect(LOW + ".Str", step[1] == 1);
        }
        assertNoTrip();
    }

    @Test
    void namesTheFaultedPhases() {
        relay.inject(1, 5 * START, Quality.GOOD);
        relay.secondsToTrip();
        for (String signal : List.of(".Str", ".Op")) {
            bench.expect(LOW + signal + ".phsA", false);
            bench.expect(LOW + signal + ".phsB", true);
            bench.expect(LOW + signal + ".phsC", false);
        }
    }

    @Test
    void highStageIsFirstAtAHeavyFault() {
        bench.write(HIGH + ".StrVal.setMag.f", 4000);
        relay.inject(8000);
        assertThat(relay.secondsToTrip()).isBetween(0.05, 0.07);
        bench.expect(HIGH + ".Op", true);
        bench.expect(LOW + ".Op", false);
    }

    @Test
    void pulseLastsItsTimeThroughASwapAndALossOfSamples() {
        relay.inject(5 * START);
        relay.secondsToTrip();
        relay.pass(30);
        bench.disconnect("M1");
        bench.swap();
        relay.pass(200);
        assertThat(trips).extracting(Change::quality).containsExactly(Quality.GOOD, Quality.INVALID);
        assertThat(Duration.between(trips.get(0).time(), trips.get(1).time()))
                .isCloseTo(Duration.ofMillis(150), Duration.ofMillis(1));
    }

    @Test
    void tripStandsForAsLongAsTheFault() {
        relay.inject(5 * START);
        relay.pass(1000);
        bench.swap();
        relay.pass(100);
        relay.inject(0);
        relay.pass(25);
        assertThat(trips).extracting(Change::value).containsExactly("true", "false");
    }

    @Test
    void swapUnderLoadChangesNothing() {
        List<Change> starts = bench.watch(LOW + ".Str");
        bench.swap();
        relay.pass(100);
        assertThat(starts).isEmpty();
        assertThat(trips).isEmpty();
    }

    @Test
    void unusableSamplesNeverTrip() {
        for (Quality quality : List.of(Quality.INVALID, Quality.QUESTIONABLE, TEST)) {
            relay.inject(0, 20 * START, quality);
            relay.pass(500);
            bench.expectQuality(LOW + ".Op", Quality.INVALID);
            bench.expectQuality(TRIP, Quality.INVALID);
        }
        relay.inject(LOAD);
        relay.pass(25);
        bench.expect(TRIP, false);
        assertNoTrip();
    }

    @Test
    void goodPhaseTripsBesideAnInvalidOne() {
        relay.inject(2, LOAD, Quality.INVALID);
        relay.inject(5 * START);
        assertThat(relay.secondsToTrip()).isCloseTo(SECONDS, within(0.025));
    }

    @Test
    void gapDoesNotDistortALoadIntoAFault() {
        bench.write(HIGH + ".StrVal.setMag.f", 1.02 * LOAD);
        bench.write(HIGH + ".OpDlTmms.setVal", 0);
        for (int missing = 1; missing <= 80; missing++) {
            bench.dropSamples("M1", missing);
            relay.pass(47);
        }
        bench.expect(TRIP, false);
        assertNoTrip();
    }

    @Test
    void shortGapOnlyHoldsTheTimer() {
        relay.inject(5 * START);
        relay.pass(300);
        bench.dropSamples("M1", 8);
        assertThat(0.3 + relay.secondsToTrip()).isBetween(SECONDS + 0.02, SECONDS + 0.045);
    }

    @Test
    void silenceMakesItInvalidAndClearsTheTimer() {
        relay.inject(5 * START);
        relay.pass(400);
        bench.disconnect("M1");
        relay.pass(1000);
        bench.expectQuality(LOW + ".Str", Quality.INVALID);
        assertNoTrip();
        bench.reconnect("M1");
        assertThat(relay.secondsToTrip()).isCloseTo(SECONDS + 0.02, within(0.005));
    }

    @Test
    void stageThatIsOffNeitherTripsNorTimes() {
        bench.operate(LOW + ".Mod", "off").expectDone();
        relay.inject(5 * START);
        relay.pass(1000);
        assertNoTrip();
        bench.operate(LOW + ".Mod", "on").expectDone();
        assertThat(relay.secondsToTrip()).isCloseTo(SECONDS, within(0.005));
    }

    @Test
    void stageAloneInTestOperatesButDoesNotTrip() {
        bench.operate(LOW + ".Mod", "test").expectDone();
        relay.inject(5 * START);
        relay.pass(1000);
        assertThat(bench.get(LOW + ".Op.general")).isEqualTo("true");
        assertNoTrip();
    }

    @Test
    void relayInTestTakesTestSamplesAndMarksItsTrip() {
        bench.operate("P1PROT/LLN0.Mod", "test").expectDone();
        relay.inject(0, 5 * START, TEST);
        relay.pass(500);
        assertThat(bench.get(TRIP + ".general")).isEqualTo("true");
        bench.expectQuality(TRIP, TEST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tripOfATestDoesNotBecomeRealWhenTheTestEnds(boolean stillInjecting) {
        bench.write(HIGH + ".StrVal.setMag.f", 2 * START);
        bench.write(HIGH + ".OpDlTmms.setVal", 0);
        bench.operate("P1PROT/LLN0.Mod", "test").expectDone();
        relay.inject(0, 20 * START, TEST);
        relay.pass(60);
        if (!stillInjecting) {
            relay.inject(LOAD);
        }
        bench.operate("P1PROT/LLN0.Mod", "on").expectDone();
        relay.pass(500);
        assertThat(trips)
                .filteredOn(change -> change.value().equals("true"))
                .extracting(Change::quality)
                .containsOnly(TEST);

        relay.inject(20 * START);
        assertThat(relay.secondsToTrip()).isLessThan(0.04);
        bench.expectQuality(TRIP, Quality.GOOD);
    }

    @Test
    void settingsThatItCannotUseAreShownAndNeverTrip() {
        assertThatThrownBy(() -> bench.set(LOW + ".StrVal.setMag.f", 0)).hasMessageContaining(LOW + " needs");
        relay.pass(1000);
        bench.expectQuality(LOW + ".Op", Quality.INVALID);
        assertNoTrip();
    }

    @Test
    void wrongNumberOfInputsIsNamed() {
        bench.bundle().stop();
        assertThatThrownBy(() -> bench.start(OvercurrentProtection.class, Map.of("currents", "IA,IB")))
                .isInstanceOf(BindingException.class)
                .hasMessageContaining("'IA,IB' must name 3 inputs");
    }

    @Test
    void allocatesNothingForASample() {
        relay.useCurve("IEC Long-Time Inverse", 10);
        relay.inject(2 * START);
        relay.pass(100);
        long running = allocatedInASecond();
        bench.bundle().stop();
        assertThat(running - allocatedInASecond()).isLessThan(4000);
    }

    private long allocatedInASecond() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        relay.pass(1000);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
