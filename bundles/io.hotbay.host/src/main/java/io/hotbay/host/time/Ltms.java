package io.hotbay.host.time;

import io.hotbay.core.lane.DeviceClock;
import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import io.hotbay.spi.model.UtcTime;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** Fills in the logical node LTMS, time master supervision (IEC 61850-7-4). For the time thread only. */
record Ltms(NodeWriter node) {
    private static final List<String> AREAS = List.of("InternalClock", "LocalAreaClock", "GlobalAreaClock");
    private static final List<String> LOCKS =
            List.of("Locked", "Unlocked10s", "Unlocked100s", "Unlocked1000s", "UnlockedMoreThan1000s");
    private static final int CHANNELS_SHOWN = 4;

    /**
     * Shows the clock.
     *
     * @param live for each configured source in order, whether it gives the time
     */
    void show(DeviceClock.Standing clock, List<Boolean> live) {
        TimeReading reading = clock.state() == DeviceClock.State.NOT_SYNCHRONISED ? null : clock.reading();
        node.set("TmAcc.stVal", UtcTime.quality(clock.timestamp()) & UtcTime.ACCURACY_UNSPECIFIED);
        node.set("TmSrc.stVal", reading == null ? "none" : reading.name());
        node.choose("TmSrcTyp.stVal", reading == null ? "Unknown" : typeOf(reading.source()), OptionalLong.empty());
        int area = reading == null ? 0 : reading.reach() == TimeReading.Reach.LOCAL ? 1 : 2;
        node.choose("TmSyn.stVal", AREAS.get(area), OptionalLong.of(area));
        int lock = lockOf(clock);
        node.choose("TmSynLkd.stVal", LOCKS.get(lock), OptionalLong.of(lock + 1L));
        for (int i = 0; i < CHANNELS_SHOWN; i++) {
            node.set("TmChSt" + (i + 1) + ".stVal", i < live.size() && live.get(i));
        }
    }

    private static String typeOf(TimeSource source) {
        return switch (source) {
            case PTP -> "PTP";
            case CHRONY, SNTP -> "SNTP";
            case HOST -> "Unknown";
            case TELECONTROL -> "Substation internal";
        };
    }

    private static int lockOf(DeviceClock.Standing clock) {
        TimeReading last = clock.reading();
        if (clock.state() == DeviceClock.State.SYNCHRONISED) {
            return 0;
        }
        long lostSeconds = last == null
                ? Long.MAX_VALUE
                : TimeUnit.NANOSECONDS.toSeconds(clock.nowNs() - last.atNs() - last.lifeNs());
        return lostSeconds < 10 ? 1 : lostSeconds < 100 ? 2 : lostSeconds < 1000 ? 3 : 4;
    }
}
