package io.hotbay.spi.device;

import org.osgi.annotation.versioning.ProviderType;

/** The device's one clock. Any thread may call it. */
@ProviderType
public interface Clock {
    /** Returns monotonic time, for every timer. It starts above zero and does not wrap. */
    long nowNs();

    /** Returns the time of day, which may step. */
    long epochNs();

    /** Returns the time of day with its quality, in the form of {@link UtcTime}. */
    long timestamp();

    /** Sets the device's time of day, which then runs on from there. The host's clock and every timer stay as they are. */
    void setEpochNs(long epochNs);
}
