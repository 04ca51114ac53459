package io.hotbay.core.app;

import io.hotbay.api.DeviceClock;
import io.hotbay.spi.device.Clock;

/** The device's clock as applications get it. */
record ReadOnlyClock(Clock clock) implements DeviceClock {
    @Override
    public long nowNs() {
        return clock.nowNs();
    }

    @Override
    public long epochNs() {
        return clock.epochNs();
    }
}
