package io.hotbay.core.lane;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/**
 * Replaces the thread of a lane that stays in one call into replaceable code for too long. It counts its own ticks
 * rather than time, so a pause of the whole process blames nobody. One thread ticks it.
 */
public final class Watchdog {
    /** How often {@link #tick} is to be called. */
    public static final long TICK_MS = 100;

    private final class Watch {
        private final Lane lane;
        private final long ownLimitMs;
        private long call;
        private long ticks;
        private long waitedMs;
        private long firstCpuMs;

        Watch(Lane lane, long ownLimitMs) {
            this.lane = lane;
            this.ownLimitMs = ownLimitMs;
        }

        void tick() {
            Fence.Worker thread = lane.worker();
            long present = thread == null ? 0 : thread.guardedCall();
            if (thread == null || present == 0 || present != call) {
                call = present;
                ticks = 0;
                waitedMs = 0;
            } else if (++ticks >= limitTicks || ownMs(thread) >= ownLimitMs) {
                lane.abandon(call);
                call = 0;
            }
        }

        /** Returns how long the call has computed or chosen to wait. Time in which it was kept from running is not its fault. */
        private long ownMs(Thread thread) {
            long cpuMs = TimeUnit.NANOSECONDS.toMillis(
                    ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()));
            firstCpuMs = ticks == 1 ? cpuMs : firstCpuMs;
            Thread.State state = thread.getState();
            waitedMs += state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING ? TICK_MS : 0;
            return waitedMs + cpuMs - firstCpuMs;
        }
    }

    private final List<Watch> watches = new CopyOnWriteArrayList<>();
    private final long limitTicks;

    /** Makes one that lets no call last longer than {@code limitMs}, for whatever reason. */
    public Watchdog(long limitMs) {
        limitTicks = Math.max(1, limitMs / TICK_MS);
    }

    public void watch(Lane lane) {
        watch(lane, Long.MAX_VALUE);
    }

    /** Watches a lane whose calls also end once they have computed or waited for {@code ownLimitMs}. */
    public void watch(Lane lane, long ownLimitMs) {
        watches.add(new Watch(lane, ownLimitMs));
    }

    public void tick() {
        watches.forEach(Watch::tick);
    }
}
