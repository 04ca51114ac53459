package io.hotbay.itests.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Measured values, in the order in which they were taken. What never came is infinite. */
record Series(double... values) {
    static <T> Series of(List<T> rounds, ToDoubleFunction<T> value) {
        return new Series(rounds.stream().mapToDouble(value).toArray());
    }

    static Series of(List<Double> values) {
        return of(values, Double::doubleValue);
    }

    static Series pooled(List<Series> rounds) {
        return new Series(rounds.stream()
                .flatMapToDouble(round -> Arrays.stream(round.values))
                .toArray());
    }

    /** Returns the least value that this share of all does not exceed. */
    double quantile(double share) {
        return Arrays.stream(values)
                .sorted()
                .skip(Math.max(0, (long) Math.ceil(share * values.length - 1e-9) - 1))
                .findFirst()
                .orElseThrow();
    }

    double median() {
        return (quantile(0.5) + quantile((values.length / 2 + 1.0) / values.length)) / 2;
    }

    double percentOver(double limit) {
        return 100.0 * Arrays.stream(values).filter(value -> value > limit).count() / values.length;
    }

    /** Pairs each round with the same round of another. */
    Series with(Series other, DoubleBinaryOperator operator) {
        return new Series(IntStream.range(0, values.length)
                .mapToDouble(round -> operator.applyAsDouble(values[round], other.values[round]))
                .toArray());
    }

    Series over(Series floor) {
        return with(floor, (ours, theirs) -> ours / theirs);
    }

    /** Returns the median with its unit, and the range if there is one. */
    String text(String unit) {
        String median = (number(median()) + ' ' + unit).strip();
        return quantile(0) == quantile(1)
                ? median
                : median + " (" + number(quantile(0)) + " to " + number(quantile(1)) + ')';
    }

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return "∞";
        }
        return Math.abs(value) >= 100
                ? String.format(Locale.ROOT, "%,.0f", value)
                : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
