package io.hotbay.example.mergingunit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hotbay.api.Position;
import io.hotbay.testkit.Bench;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergingUnitTest {
    private static final String BREAKER = "Q1CTRL/XCBR1.Pos";
    private static final String DISCONNECTOR = "Q1CTRL/XSWI2.Pos";

    private final Bench bench = Bench.load(Path.of("../../runtime/src/dist/demo/bay.scd"));
    private final MergingUnit unit = bench.start(MergingUnit.class);
    private final List<List<Double>> currents = IntStream.rangeClosed(1, 4)
            .mapToObj(channel -> bench.samples("M1MU/TCTR" + channel + ".AmpSv"))
            .toList();
    private final List<Double> voltage = bench.samples("M1MU/TVTR1.VolSv");

    @BeforeEach
    void closeTheSwitches() {
        bench.set(DISCONNECTOR, Position.ON);
        bench.set(BREAKER, Position.ON);
        pass(40);
    }

    private void pass(long milliseconds) {
        bench.advance(Duration.ofMillis(milliseconds));
    }

    private static long rms(List<Double> samples) {
        return Math.round(Math.sqrt(samples.subList(samples.size() - 80, samples.size()).stream()
                        .mapToDouble(value -> value * value)
                        .sum()
                / 80));
    }

    private List<Long> amperesAfter(long milliseconds) {
        pass(milliseconds);
        return currents.subList(0, 3).stream().map(MergingUnitTest::rms).toList();
    }

    @Test
    void loadIsBalanced() {
        assertThat(amperesAfter(0)).containsExactly(200L, 200L, 200L);
        assertThat(rms(currents.get(3))).isZero();
        assertThat(rms(voltage)).isEqualTo(11_547);
    }

    @Test
    void faultFlowsInItsPhasesAndPullsTheirVoltageDown() {
        assertThat(unit.fault("ac", "5000")).contains("5000 A from AC to earth");
        assertThat(amperesAfter(40)).containsExactly(5000L, 200L, 5000L);
        assertThat(rms(currents.get(3))).isGreaterThan(4000);
        assertThat(rms(voltage)).isEqualTo(9238);
    }

    @Test
    void passingFaultGoesOutByItself() {
        unit.fault("B", "900", "100");
        assertThat(amperesAfter(95)).containsExactly(200L, 900L, 200L);
        assertThat(amperesAfter(30)).containsExactly(200L, 200L, 200L);
    }

    @Test
    void openBreakerEndsEachCurrentAtItsZeroAndPutsTheFaultOut() {
        unit.fault();
        bench.set(BREAKER, Position.INTERMEDIATE);
        assertThat(amperesAfter(43)).containsExactly(2000L, 200L, 200L);
        bench.set(BREAKER, Position.OFF);
        assertThat(amperesAfter(32)).containsOnly(0L);
        double lastOfPhaseA =
                currents.get(0).stream().filter(value -> value != 0).reduce(0.0, (earlier, later) -> later);
        assertThat(lastOfPhaseA).isCloseTo(0, within(2000 * Math.sqrt(2) * 2 * Math.PI / 80));
        assertThatThrownBy(unit::fault).hasMessageContaining("close the disconnector and the breaker");

        bench.set(BREAKER, Position.ON);
        assertThat(amperesAfter(40)).containsOnly(200L);
    }

    @Test
    void openDisconnectorCarriesNothing() {
        bench.set(DISCONNECTOR, Position.OFF);
        assertThat(amperesAfter(40)).containsOnly(0L);
    }

    @Test
    void lostPositionMovesNoSwitch() {
        bench.disconnect("Q1");
        assertThat(amperesAfter(40)).containsOnly(200L);
    }

    @Test
    void faultBurnsOnThroughASwap() {
        unit.fault();
        pass(30);
        bench.swap();
        assertThatThrownBy(unit::fault).as("the retired version").isInstanceOf(IllegalStateException.class);
        assertThat(amperesAfter(10)).containsExactly(2000L, 200L, 200L);
    }

    @ParameterizedTest
    @CsvSource({
        "D, the phases",
        "A much, the current",
        "A 25001, the current",
        "A 900 -1, the duration",
        "A 1 2 3, too many"
    })
    void wrongArgumentIsNamed(String arguments, String complaint) {
        assertThatThrownBy(() -> unit.fault(arguments.split(" ")))
                .hasMessageStartingWith(complaint)
                .hasMessageContaining("demo:fault [PHASES");
        assertThat(amperesAfter(40)).containsOnly(200L);
    }
}
