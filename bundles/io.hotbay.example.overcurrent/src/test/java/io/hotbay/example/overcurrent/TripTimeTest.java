package io.hotbay.example.overcurrent;

import static io.hotbay.example.overcurrent.Relay.HIGH;
import static io.hotbay.example.overcurrent.Relay.LOAD;
import static io.hotbay.example.overcurrent.Relay.LOW;
import static io.hotbay.example.overcurrent.Relay.START;
import static io.hotbay.example.overcurrent.Relay.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hotbay.testkit.Bench;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The time from a step of the sampled current to the trip, against IEC 60255-151. */
class TripTimeTest {
    private final Relay relay = new Relay(50);

    /** The standard allows 5 % or 40 ms. Finding the current takes this relay a cycle at most, and it is never early. */
    private static void assertOnTime(double seconds, double expected) {
        assertThat(seconds).isCloseTo(expected, within(Math.max(0.05 * expected, 0.040)));
        assertThat(seconds - expected).isBetween(-0.001, 0.025);
    }

    @ParameterizedTest
    @CsvSource({
        "IEC Normal Inverse,     0.14,   0,      0.02, 0.1",
        "IEC Normal Inverse,     0.14,   0,      0.02, 0.5",
        "IEC Very Inverse,       13.5,   0,      1,    0.1",
        "IEC Extremely Inverse,  80,     0,      2,    0.05",
        "ANSI Moderate Inverse,  0.0515, 0.114,  0.02, 0.3",
        "ANSI Very Inverse,      19.61,  0.491,  2,    0.2",
        "ANSI Extremely Inverse, 28.2,   0.1217, 2,    0.2",
        "IEC Long-Time Inverse,  120,    0,      1,    0.02"
    })
    void inverseCurveFollowsItsFormula(String curve, double k, double c, double alpha, double multiplier) {
        relay.useCurve(curve, multiplier);
        for (double multiple : new double[] {1.2, 2, 5, 10, 20}) {
            relay.inject(multiple * START);
            assertOnTime(relay.secondsToTrip(), multiplier * (k / (Math.pow(multiple, alpha) - 1) + c));
            relay.inject(LOAD);
            // Not a whole number of cycles, so that each fault strikes at another angle.
            relay.pass(203);
            relay.bench.expect(TRIP, false);
        }
    }

    @ParameterizedTest
    @CsvSource({"IEC Normal Inverse, 2.971", "IEC Very Inverse, 1.5", "IEC Extremely Inverse, 0.808"})
    void tenTimesTheSettingGivesTheTabulatedTime(String curve, double seconds) {
        relay.useCurve(curve, 1);
        relay.inject(10 * START);
        assertOnTime(relay.secondsToTrip(), seconds);
    }

    @Test
    void curveIsFlatBeyondTwentyTimesTheSetting() {
        relay.useCurve("IEC Very Inverse", 1);
        relay.inject(40 * START);
        assertOnTime(relay.secondsToTrip(), 13.5 / 19);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 50, 2000})
    void definiteTimeDoesNotDependOnTheCurrent(int delayMs) {
        relay.bench.write(LOW + ".TmACrv.setCharact", "IEC Definite Time");
        relay.bench.write(LOW + ".OpDlTmms.setVal", delayMs);
        for (double multiple : new double[] {1.1, 20}) {
            relay.inject(multiple * START);
            assertOnTime(relay.secondsToTrip(), delayMs / 1000.0);
            relay.inject(LOAD);
            relay.pass(203);
        }
    }

    @Test
    void keepsTimeAtSixtyHertz() {
        Relay american = new Relay(60);
        american.useCurve("IEC Very Inverse", 0.2);
        american.inject(4 * START);
        assertOnTime(american.secondsToTrip(), 0.9);
    }

    @Test
    void offsetAndHarmonicsKeepItWithinTheStandard() {
        relay.useCurve("IEC Very Inverse", 0.2);
        double strike = 0.05;
        relay.bench.sample(
                "M1MU/TCTR1.AmpSv",
                t -> Bench.wave(4 * START, 50, 0).applyAsDouble(t)
                        + Bench.wave(START, 150, 0).applyAsDouble(t)
                        + Math.sqrt(2) * 4 * START * Math.exp((strike - t) / 0.05));
        assertThat(relay.secondsToTrip()).isCloseTo(0.9, within(0.045));
    }

    @Test
    void integratesACurrentThatVaries() {
        relay.useCurve("IEC Very Inverse", 0.2);
        relay.inject(2 * START);
        relay.pass(1350);
        // Half of 2.7 s has passed, so half of 0.9 s is left.
        relay.inject(4 * START);
        assertThat(relay.secondsToTrip()).isCloseTo(0.45, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        "Definite Time Delayed Reset, 80,   0.45",
        "Definite Time Delayed Reset, 140,  0.9",
        "None,                        40,   0.9",
        // At half the setting a whole reset takes 0.2 * 43.2 s / 0.75, and this is a quarter of that.
        "Inverse Reset,               2880, 0.675",
        "Inverse Reset,               6000, 0.9"
    })
    void faultThatComesBackMeetsWhatIsLeftOfTheTimer(String reset, int pauseMs, double seconds) {
        relay.useCurve("IEC Very Inverse", 0.2);
        relay.bench.write(LOW + ".TypRsCrv.setVal", reset);
        relay.inject(4 * START);
        relay.pass(450);
        relay.inject(LOAD);
        relay.pass(pauseMs);
        relay.bench.expect(LOW + ".Str", false);
        relay.inject(4 * START);
        assertThat(relay.secondsToTrip()).isCloseTo(seconds, within(0.025));
    }

    @Test
    void anotherGroupBringsAllItsSettings() {
        assertThat(relay.bench.editGroup(2, Map.of(HIGH + ".StrVal.setMag.f", 5000)))
                .isTrue();
        relay.inject(1.25 * 300);
        relay.pass(100);
        relay.bench.expect(LOW + ".Str", false);

        relay.bench.activateGroup(LOW, 2);
        assertOnTime(relay.secondsToTrip(), 0.05 * 13.5 / 0.25);
    }

    @Test
    void swapsLoseNothingOfARunningTimer() {
        Relay undisturbed = new Relay(50);
        undisturbed.inject(5 * START);
        double expected = undisturbed.secondsToTrip();

        relay.inject(5 * START);
        relay.pass(100);
        var starts = relay.bench.watch(LOW + ".Str");
        for (int swap = 0; swap < 20; swap++) {
            relay.bench.swap();
            relay.pass(10);
        }
        assertThat(0.3 + relay.secondsToTrip()).isCloseTo(expected, within(0.0005));
        assertThat(starts).isEmpty();
    }
}
