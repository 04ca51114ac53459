package io.hotbay.testkit;

import java.time.Duration;

abstract class OnBench {
    static final String PTOC = "P1PROT/PTOC1";
    static final String XCBR = "Q1CTRL/XCBR1";
    static final String MMXU = "Q1CTRL/MMXU1";
    static final String GGIO = "Q1CTRL/GGIO1";

    final Bench bench = Bench.load(OnBench.class.getResourceAsStream("bay.scd"));

    static Duration ms(long count) {
        return Duration.ofMillis(count);
    }
}
