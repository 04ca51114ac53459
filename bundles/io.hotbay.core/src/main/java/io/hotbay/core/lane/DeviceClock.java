package io.hotbay.core.lane;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.UtcTime;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the time of day from the best source that is live, as an offset from monotonic time. It never sets the host's
 * clock. Any thread may call it; reading it takes no lock and allocates nothing.
 */
public abstract class DeviceClock implements Clock {
    /** A larger correction is a step; a smaller one is spread, so that time stamps keep their order. */
    private static final long LARGEST_SLEW_NS = 10_000_000;

    /**
     * How a source is trusted.
     *
     * @param holdOverNs for how long after the loss of its source the clock still counts as synchronised
     * @param driftPpm how fast the error grows while nothing steers the clock
     * @param masterLifeNs for how long a telecontrol master counts as live after it has set the clock
     */
    public record Rules(long holdOverNs, int driftPpm, long masterLifeNs) {
        public static final Rules DEFAULT = new Rules(
                Duration.ofMinutes(10).toNanos(), 50, Duration.ofHours(1).toNanos());
    }

    /** How far the clock can be trusted. */
    public enum State {
        SYNCHRONISED,
        HOLD_OVER,
        NOT_SYNCHRONISED
    }

    /** What is known at one moment; {@code reading} is the last that was taken, if any. */
    public record Standing(State state, @Nullable TimeReading reading, long timestamp, long errorNs, long nowNs) {}

    private volatile TimeOfDay time = new TimeOfDay(0, 0, 0, TimeReading.UNKNOWN, null, Rules.DEFAULT);

    /** Returns the host's time of day less monotonic time, or {@code knownNs} if that is as near as can be told. */
    protected abstract long hostOffsetNs(long knownNs);

    @Override
    public final long epochNs() {
        return time.epochNs(nowNs());
    }

    @Override
    public final long timestamp() {
        TimeOfDay present = time;
        long nowNs = nowNs();
        return UtcTime.of(present.epochNs(nowNs), present.quality(nowNs));
    }

    @Override
    public final long errorNs() {
        return time.errorNs(nowNs());
    }

    @Override
    public final boolean isTraceable() {
        return time.isTraceable(nowNs());
    }

    @Override
    public final long grandmaster() {
        TimeOfDay present = time;
        TimeReading reading = present.reading();
        return reading != null && present.isSynchronised(nowNs()) ? reading.grandmaster() : 0;
    }

    @Override
    public final synchronized boolean setEpochNs(long epochNs) {
        long nowNs = nowNs();
        return offer(new TimeReading(
                TimeSource.TELECONTROL,
                "master",
                nowNs,
                epochNs - time.epochNs(nowNs),
                TimeReading.UNKNOWN,
                time.rules().masterLifeNs(),
                TimeReading.Reach.LOCAL,
                0));
    }

    /** Takes a reading unless a better source is live, and returns whether it did. */
    public final synchronized boolean offer(TimeReading reading) {
        TimeOfDay before = time;
        long nowNs = nowNs();
        TimeReading last = before.reading();
        if (last != null && before.isLive(nowNs) && last.source().compareTo(reading.source()) < 0) {
            return false;
        }
        if (reading.source().isHostClock()) {
            long errorNs = reading.errorNs() == TimeReading.UNKNOWN
                    ? TimeReading.UNKNOWN
                    : reading.errorNs() + Math.abs(reading.offsetNs());
            time = new TimeOfDay(hostOffsetNs(before.offsetNs()), nowNs, 0, errorNs, reading, before.rules());
        } else {
            time = corrected(before, reading, nowNs);
        }
        return true;
    }

    private static TimeOfDay corrected(TimeOfDay before, TimeReading reading, long nowNs) {
        long correctionNs = reading.offsetNs();
        long errorNs = reading.errorNs();
        long ownErrorNs = tellSameTime(before.reading(), reading) ? before.settledErrorNs(nowNs) : TimeReading.UNKNOWN;
        if (errorNs != TimeReading.UNKNOWN && ownErrorNs != TimeReading.UNKNOWN) {
            // Where both can be right, the truth lies in what they share. So one slow answer moves nothing.
            long lowNs = Math.max(correctionNs - errorNs, before.pendingNs(nowNs) - ownErrorNs);
            long highNs = Math.min(correctionNs + errorNs, before.pendingNs(nowNs) + ownErrorNs);
            if (lowNs <= highNs) {
                errorNs = (highNs - lowNs + 1) / 2;
                correctionNs = highNs - errorNs;
            }
        }
        long slewNs = before.isSynchronised(nowNs) && Math.abs(correctionNs) <= LARGEST_SLEW_NS ? correctionNs : 0;
        long offsetNs = before.epochNs(nowNs) - nowNs + correctionNs - slewNs;
        return new TimeOfDay(offsetNs, nowNs, slewNs, errorNs, reading, before.rules());
    }

    /** A local source's error is one from its own time, and says nothing of another's. */
    private static boolean tellSameTime(@Nullable TimeReading last, TimeReading next) {
        return last != null
                && last.reach() == next.reach()
                && (next.reach() == TimeReading.Reach.TRACEABLE
                        || (last.source() == next.source() && last.name().equals(next.name())));
    }

    /** Takes up a step of the host's clock, if that is the one it follows. Call it several times a second. */
    public final synchronized void followHost() {
        TimeOfDay before = time;
        long offsetNs = before.followsHost(nowNs()) ? hostOffsetNs(before.offsetNs()) : before.offsetNs();
        if (offsetNs != before.offsetNs()) {
            time = new TimeOfDay(offsetNs, before.sinceNs(), 0, before.errorNs(), before.reading(), before.rules());
        }
    }

    /** Ends the life of a source that is known to be gone, so that hold-over begins and a lesser one is heard. */
    public final synchronized void lose(TimeSource source) {
        TimeOfDay before = time;
        TimeReading last = before.reading();
        long nowNs = nowNs();
        if (last != null && last.source() == source && before.isLive(nowNs)) {
            TimeReading ended = new TimeReading(
                    source,
                    last.name(),
                    last.atNs(),
                    last.offsetNs(),
                    last.errorNs(),
                    nowNs - last.atNs() - 1,
                    last.reach(),
                    last.grandmaster());
            time = new TimeOfDay(
                    before.offsetNs(), before.sinceNs(), before.slewNs(), before.errorNs(), ended, before.rules());
        }
    }

    public final synchronized void setRules(Rules rules) {
        TimeOfDay before = time;
        time = new TimeOfDay(
                before.offsetNs(), before.sinceNs(), before.slewNs(), before.errorNs(), before.reading(), rules);
    }

    public final Standing standing() {
        TimeOfDay present = time;
        long nowNs = nowNs();
        State state = present.isLive(nowNs)
                ? State.SYNCHRONISED
                : present.isSynchronised(nowNs) ? State.HOLD_OVER : State.NOT_SYNCHRONISED;
        long timestamp = UtcTime.of(present.epochNs(nowNs), present.quality(nowNs));
        return new Standing(state, present.reading(), timestamp, present.errorNs(nowNs), nowNs);
    }
}
