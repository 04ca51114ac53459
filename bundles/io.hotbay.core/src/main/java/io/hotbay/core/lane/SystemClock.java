package io.hotbay.core.lane;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.UtcTime;
import java.time.Instant;

/** The host's clocks. Any thread may call it. */
public final class SystemClock implements Clock {
    private static final long NS_PER_SECOND = 1_000_000_000L;

    private final ClockOffset offset = new ClockOffset();
    private final long originNs = System.nanoTime() - 1;

    @Override
    public long nowNs() {
        return System.nanoTime() - originNs;
    }

    @Override
    public long epochNs() {
        return offset.applyTo(hostEpochNs());
    }

    @Override
    public void setEpochNs(long epochNs) {
        offset.set(epochNs, hostEpochNs());
    }

    private static long hostEpochNs() {
        Instant now = Instant.now();
        return now.getEpochSecond() * NS_PER_SECOND + now.getNano();
    }

    @Override
    public long timestamp() {
        return UtcTime.of(epochNs(), UtcTime.ACCURACY_UNSPECIFIED);
    }
}
