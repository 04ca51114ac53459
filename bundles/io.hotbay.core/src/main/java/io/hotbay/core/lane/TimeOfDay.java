package io.hotbay.core.lane;

import io.hotbay.spi.model.UtcTime;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The device's time of day and its quality as a function of monotonic time, until the next reading. So the quality
 * decays by itself, even if whatever watches the sources has stalled. Immutable, and nothing allocates.
 *
 * @param offsetNs the time of day less monotonic time, at {@code sinceNs}
 * @param slewNs the correction that is being spread from {@code sinceNs} on
 * @param errorNs the error at {@code sinceNs}, once the correction is made
 * @param reading the last that was taken; null if there has been none
 */
record TimeOfDay(
        long offsetNs,
        long sinceNs,
        long slewNs,
        long errorNs,
        @Nullable TimeReading reading,
        DeviceClock.Rules rules) {
    /** A correction is spread at one part in this many. */
    private static final long SLEW_DIVISOR = 1000;

    private static final long NS_PER_SECOND = 1_000_000_000L;
    private static final long PPM = 1_000_000;
    private static final int BEST_ACCURACY = 24;
    /** A clock that is earlier than this program has lost its battery. */
    private static final long PLAUSIBLE_NS =
            Instant.parse("2026-01-01T00:00:00Z").getEpochSecond() * NS_PER_SECOND;

    long epochNs(long nowNs) {
        return nowNs + offsetNs + slewNs - pendingNs(nowNs);
    }

    /** Returns the part of the correction that has yet to be made. */
    long pendingNs(long nowNs) {
        long madeNs = Math.max(0, nowNs - sinceNs) / SLEW_DIVISOR;
        return Long.signum(slewNs) * Math.max(0, Math.abs(slewNs) - madeNs);
    }

    boolean isLive(long nowNs) {
        return reading != null && nowNs - reading.atNs() <= reading.lifeNs();
    }

    boolean isSynchronised(long nowNs) {
        return reading != null && nowNs - reading.atNs() <= reading.lifeNs() + rules.holdOverNs();
    }

    /** Returns whether a step of the host's clock is to be followed. In hold-over, nothing would vouch for it. */
    boolean followsHost(long nowNs) {
        return reading == null || (reading.source().isHostClock() && (isLive(nowNs) || !isSynchronised(nowNs)));
    }

    /** Returns the error that will be left once the correction is made. */
    long settledErrorNs(long nowNs) {
        if (reading == null || errorNs == TimeReading.UNKNOWN || !isSynchronised(nowNs)) {
            return TimeReading.UNKNOWN;
        }
        // The host's clock is steered between two looks at it.
        boolean steered = reading.source().isHostClock() && isLive(nowNs);
        return errorNs + (steered ? 0 : (nowNs - reading.atNs()) / PPM * rules.driftPpm());
    }

    long errorNs(long nowNs) {
        long settledNs = settledErrorNs(nowNs);
        return settledNs == TimeReading.UNKNOWN ? settledNs : settledNs + Math.abs(pendingNs(nowNs));
    }

    boolean isTraceable(long nowNs) {
        return reading != null && reading.reach() == TimeReading.Reach.TRACEABLE && isSynchronised(nowNs);
    }

    /** Returns the quality octet of a {@link UtcTime}. */
    int quality(long nowNs) {
        if (!isSynchronised(nowNs)) {
            int failure = epochNs(nowNs) < PLAUSIBLE_NS ? UtcTime.CLOCK_FAILURE : 0;
            return failure | UtcTime.NOT_SYNCHRONISED | UtcTime.ACCURACY_UNSPECIFIED;
        }
        return (isTraceable(nowNs) ? UtcTime.LEAP_SECONDS_KNOWN : 0) | accuracyOf(errorNs(nowNs));
    }

    /** Returns the largest n for which the error is within 2 to the minus n seconds. */
    private static int accuracyOf(long errorNs) {
        if (errorNs > NS_PER_SECOND) {
            return UtcTime.ACCURACY_UNSPECIFIED;
        }
        long parts = NS_PER_SECOND / Math.max(1, errorNs);
        return Math.min(BEST_ACCURACY, Long.SIZE - 1 - Long.numberOfLeadingZeros(parts));
    }
}
