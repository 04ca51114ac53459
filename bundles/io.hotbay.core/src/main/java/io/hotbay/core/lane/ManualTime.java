package io.hotbay.core.lane;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A clock and a lane that move only when told to, on the caller's thread. */
public final class ManualTime extends DeviceClock {
    /** The time of day at which it starts. */
    public static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    private static final long FIRST_NS = Duration.ofHours(1).toNanos();
    private static final int MOST_TURNS = 5_000_000;

    private final Lane lane = new Lane("manual", this);
    private volatile long nowNs = FIRST_NS;

    /** Makes one that counts as synchronised, with no stated accuracy, until any source is offered. */
    public ManualTime() {
        followHost();
        long centuryNs = Duration.ofDays(36_525).toNanos();
        offer(new TimeReading(
                TimeSource.TELECONTROL,
                "manual",
                nowNs,
                0,
                TimeReading.UNKNOWN,
                centuryNs,
                TimeReading.Reach.LOCAL,
                0));
    }

    public Lane lane() {
        return lane;
    }

    /** Runs everything that is due now. */
    public void settle() {
        for (int turns = 0; lane.runNext(); turns++) {
            if (turns == MOST_TURNS) {
                throw new IllegalStateException("the work never ends although the clock stands still");
            }
        }
    }

    /** Moves on by {@code time}, stopping at each deadline on the way. */
    public void advance(Duration time) {
        advanceUntil(time, () -> false);
    }

    /** Does what {@link #advance} does, but ends at the first stop at which {@code reached} holds. */
    public void advanceUntil(Duration limit, BooleanSupplier reached) {
        long endNs = nowNs + limit.toNanos();
        settle();
        while (nowNs < endNs && !reached.getAsBoolean()) {
            nowNs = Math.min(endNs, lane.nextDeadlineNs());
            settle();
        }
    }

    @Override
    public long nowNs() {
        return nowNs;
    }

    @Override
    protected long hostOffsetNs(long knownNs) {
        return TimeUnit.SECONDS.toNanos(START.getEpochSecond()) - FIRST_NS;
    }
}
