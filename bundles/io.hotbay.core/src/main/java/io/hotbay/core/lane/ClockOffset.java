package io.hotbay.core.lane;

import java.util.concurrent.atomic.AtomicLong;

/** How far the device's time of day is from the clock beneath it. Any thread may call it. */
final class ClockOffset {
    private final AtomicLong offsetNs = new AtomicLong();

    long applyTo(long baseEpochNs) {
        return baseEpochNs + offsetNs.get();
    }

    void set(long wantedEpochNs, long baseEpochNs) {
        offsetNs.set(wantedEpochNs - baseEpochNs);
    }
}
