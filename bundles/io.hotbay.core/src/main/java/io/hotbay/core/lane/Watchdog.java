package io.hotbay.core.lane;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Replaces the thread of a lane that stays in one call into replaceable code for too long. It counts its own ticks
 * rather than time, so a pause of the whole process blames nobody. One thread ticks it.
 */
public final class Watchdog {
    /** How often {@link #tick} is to be called. */
    public static final long TICK_MS = 100;

    private static final class Watch {
        private final Lane lane;
        private long call;
        private int ticks;

        Watch(Lane lane) {
            this.lane = lane;
        }
    }

    private final List<Watch> watches = new CopyOnWriteArrayList<>();
    private final long limitTicks;

    public Watchdog(long limitMs) {
        limitTicks = Math.max(1, limitMs / TICK_MS);
    }

    public void watch(Lane lane) {
        watches.add(new Watch(lane));
    }

    public void tick() {
        for (Watch watch : watches) {
            long call = watch.lane.guardedCall();
            watch.ticks = call != 0 && call == watch.call ? watch.ticks + 1 : 0;
            watch.call = call;
            if (watch.ticks >= limitTicks) {
                watch.lane.abandon(call);
                watch.call = 0;
            }
        }
    }
}
