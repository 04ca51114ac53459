package io.hotbay.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The benchmark's arithmetic, on made-up values. */
class ReportingTest {
    @Test
    void judgesByTheMedianOfEachRoundsRatio() {
        Figure figure = new Figure("Work", "µs", new Series(10, 40, 3000)).against("floor", new Series(10, 20, 1000));
        assertThat(figure.atMost(1.5).line())
                .isEqualTo(
                        "| Work | 40 µs (10 to 3,000) | floor: 20 µs (10 to 1,000) | 2 (1 to 3) | at most 1.5 | **missed** |\n");
        assertThat(figure.atMost(2).line()).endsWith("| met |\n");
        assertThat(figure.atLeast(2.1).line()).endsWith("| **missed** |\n");
    }

    @Test
    void countsWhatNeverCameAsLate() {
        Series trips = new Series(DoubleStream.concat(
                        IntStream.rangeClosed(1, 98).asDoubleStream(), DoubleStream.of(Double.POSITIVE_INFINITY, 99))
                .toArray());
        assertThat(trips.median()).isEqualTo(50.5);
        assertThat(trips.quantile(0.99)).isEqualTo(99);
        assertThat(trips.percentOver(3000)).isEqualTo(1);
        assertThat(new LatencyPlot(Map.of("trips", trips)).svg())
                .contains("polyline")
                .doesNotContain("Infinity", "NaN");
    }

    @Test
    void keepsEveryTenthIed() {
        String ieds = Models.each(21, n -> n == 3 ? "<IED name='empty'/>" : "<IED name='%d'>\n<a/></IED>".formatted(n));
        assertThat(StartRows.tenthOf("<SCL>" + ieds + "<Types/></SCL>"))
                .isEqualTo("<SCL><IED name='9'>\n<a/></IED><IED name='19'>\n<a/></IED><Types/></SCL>");
    }
}
