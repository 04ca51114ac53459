package io.hotbay.goose;

import io.hotbay.spi.model.GooseBlock;

/** When a state is repeated (IEC 61850-8-1, 18.1.2.5): first after MinTime, then twice as late each time, to MaxTime. */
record Curve(long minMs, long maxMs) {
    /** Keeps a pause of the JVM, or a restart of the bundle, from expiring the quick repetitions after a change. */
    private static final long LEAST_TIME_TO_LIVE_MS = 500;

    static Curve of(GooseBlock block) {
        return of(block.minTimeMs(), block.maxTimeMs());
    }

    static Curve of(long minTimeMs, long maxTimeMs) {
        long maxMs = Math.min(Math.max(1, maxTimeMs), Integer.MAX_VALUE);
        return new Curve(Math.min(Math.max(1, minTimeMs), maxMs), maxMs);
    }

    long after(long intervalMs) {
        return Math.min(2 * intervalMs, maxMs);
    }

    /** Returns timeAllowedToLive for a message that the next follows after {@code intervalMs}. */
    long timeToLiveMs(long intervalMs) {
        return Math.min(Math.max(2 * intervalMs, LEAST_TIME_TO_LIVE_MS), maxTimeToLiveMs());
    }

    long maxTimeToLiveMs() {
        return 2 * maxMs;
    }
}
