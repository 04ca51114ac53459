package io.hotbay.core.lane;

import java.time.Instant;

/** The host's clocks. Both run at one rate, so their difference changes only in a step. Any thread may call it. */
public final class SystemClock extends DeviceClock {
    private static final long NS_PER_SECOND = 1_000_000_000L;
    private static final int TRIES = 4;
    /** The time of day may come in whole microseconds. */
    private static final long RESOLUTION_NS = 1000;

    private final long originNs = System.nanoTime() - 1;

    public SystemClock() {
        followHost();
    }

    @Override
    public long nowNs() {
        return System.nanoTime() - originNs;
    }

    @Override
    protected long hostOffsetNs(long knownNs) {
        long lowNs = Long.MIN_VALUE;
        long highNs = Long.MAX_VALUE;
        // Each try bounds the difference, loosely if the thread was held up in it.
        for (int i = 0; i < TRIES; i++) {
            long beforeNs = nowNs();
            Instant now = Instant.now();
            long afterNs = nowNs();
            long epochNs = now.getEpochSecond() * NS_PER_SECOND + now.getNano();
            lowNs = Math.max(lowNs, epochNs - afterNs);
            highNs = Math.min(highNs, epochNs - beforeNs);
        }
        boolean fits = knownNs >= lowNs && knownNs <= highNs + RESOLUTION_NS;
        return fits || lowNs > highNs + RESOLUTION_NS ? knownNs : lowNs + (highNs - lowNs) / 2;
    }
}
