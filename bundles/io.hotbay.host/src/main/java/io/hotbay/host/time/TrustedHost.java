package io.hotbay.host.time;

import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import io.hotbay.spi.device.Clock;

/** The host's clock where the operator vouches for it, because something that Hotbay cannot read disciplines it. */
record TrustedHost(Clock clock, long intervalNs) implements Probe {
    @Override
    public TimeSource source() {
        return TimeSource.HOST;
    }

    @Override
    public String name() {
        return "trusted";
    }

    @Override
    public TimeReading read(long lifeNs) {
        return new TimeReading(
                source(), name(), clock.nowNs(), 0, TimeReading.UNKNOWN, lifeNs, TimeReading.Reach.LOCAL, 0);
    }
}
