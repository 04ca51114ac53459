package io.hotbay.example.measurement;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Quality;
import io.hotbay.testkit.Bench;
import io.hotbay.testkit.Change;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterTest {
    private static final String METER = "P1PROT/MMXU1.";
    private static final Duration TWO_INTERVALS = Duration.ofMillis(450);

    private final Bench bench = Bench.load(Path.of("../../runtime/src/dist/demo/bay.scd"));

    /** 10 kV and 100 A in each phase, the current lagging by 30 degrees. */
    private void start(int nominalHz, double hertz) {
        bench.frequency(nominalHz).start(Meter.class, Map.of("frequency", nominalHz));
        for (int phase = 0; phase < 4; phase++) {
            int share = phase < 3 ? 1 : 0;
            bench.sample(current(phase), Bench.wave(100 * share, hertz, 17 - 30 - 120 * phase));
            bench.sample(voltage(phase), Bench.wave(10_000 * share, hertz, 17 - 120 * phase));
        }
        bench.advance(TWO_INTERVALS);
    }

    private static String current(int phase) {
        return "M1MU/TCTR" + (phase + 1) + ".AmpSv";
    }

    private static String voltage(int phase) {
        return "M1MU/TVTR" + (phase + 1) + ".VolSv";
    }

    private void expectPhasor(String name, double magnitude, double degrees) {
        bench.expectNear(METER + name + ".cVal.mag.f", magnitude, magnitude * 0.002);
        bench.expectNear(METER + name + ".cVal.ang.f", degrees, 0.2);
    }

    private List<Quality.Validity> validities(String... names) {
        return List.of(names).stream()
                .map(name -> bench.quality(METER + name).validity())
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"50, 50", "50, 48", "50, 51.3", "60, 60", "60, 59.2"})
    void measuresOnAndOffTheNominalFrequency(int nominalHz, double hertz) {
        start(nominalHz, hertz);
        expectPhasor("A.phsA", 100, -30);
        expectPhasor("A.phsB", 100, -150);
        expectPhasor("A.phsC", 100, 90);
        expectPhasor("A.neut", 0, 0);
        expectPhasor("PhV.phsA", 10_000, 0);
        expectPhasor("PhV.phsC", 10_000, 120);
        bench.expectNear(METER + "TotW", 2_598_076, 15_000);
        bench.expectNear(METER + "TotVAr", 1_500_000, 15_000);
        bench.expectNear(METER + "Hz", hertz, 0.002);
    }

    @Test
    void rmsIncludesHarmonics() {
        start(50, 50);
        bench.sample(
                current(0),
                t -> Bench.wave(40, 50, 17).applyAsDouble(t)
                        + Bench.wave(30, 250, 0).applyAsDouble(t));
        bench.advance(TWO_INTERVALS);
        expectPhasor("A.phsA", 50, 0);
    }

    @Test
    void invalidChannelSpoilsAtOnceWhatDependsOnItAndNothingElse() {
        start(50, 50);
        bench.sample(current(1), Bench.wave(100, 50, 0), Quality.INVALID);
        for (Duration time : List.of(Duration.ofMillis(2), TWO_INTERVALS)) {
            bench.advance(time);
            assertThat(validities("A.phsB", "TotW", "TotVAr")).containsExactly(Quality.Validity.INVALID);
            assertThat(validities("A.phsA", "PhV.phsB", "Hz")).containsExactly(Quality.Validity.GOOD);
        }
    }

    @Test
    void withoutVoltageThereIsNoFrequencyAndNoAngle() {
        start(50, 50);
        for (int phase = 0; phase < 3; phase++) {
            bench.sample(voltage(phase), t -> 0);
        }
        bench.advance(TWO_INTERVALS);
        assertThat(validities("Hz")).containsExactly(Quality.Validity.INVALID);
        assertThat(validities("A.phsA")).containsExactly(Quality.Validity.QUESTIONABLE);
        bench.expectNear(METER + "TotW", 0, 1);
    }

    @Test
    void stepOfTheVoltageIsNotPassedOffAsAFrequency() {
        start(50, 50);
        List<Change> changes = bench.watch(METER + "Hz");
        bench.sample(voltage(0), Bench.wave(5000, 50, -20));
        bench.advance(TWO_INTERVALS);
        assertThat(changes)
                .extracting(change -> change.quality().validity())
                .containsExactly(Quality.Validity.QUESTIONABLE, Quality.Validity.GOOD);
        bench.expectNear(METER + "Hz", 50, 0.002);
    }

    @Test
    void gapAndSilenceMakeEverythingInvalidUntilItIsMeasuredAgain() {
        start(50, 50);
        bench.dropSamples("M1", 1);
        bench.advance(Duration.ofMillis(5));
        assertThat(validities("A.phsA", "PhV.phsA", "TotW", "Hz")).containsExactly(Quality.Validity.INVALID);
        bench.advance(TWO_INTERVALS);
        expectPhasor("A.phsA", 100, -30);

        bench.disconnect("M1");
        assertThat(validities("A.phsA", "PhV.phsA", "TotW", "Hz")).containsExactly(Quality.Validity.INVALID);
    }

    @Test
    void swapShowsNoChangeAndItsSuccessorNoticesSilence() {
        start(50, 50);
        List<Change> changes = bench.watch(METER + "A.phsA");
        bench.swap();
        bench.advance(TWO_INTERVALS);
        assertThat(changes).isEmpty();

        bench.swap();
        bench.disconnect("M1");
        assertThat(validities("A.phsA", "Hz")).containsExactly(Quality.Validity.INVALID);
    }
}
