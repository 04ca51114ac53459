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

    /** Returns how far the time of day may be from its source's, or {@link Long#MAX_VALUE} if that is not known. */
    long errorNs();

    /** Returns whether it is synchronised to a source that is traceable to UTC, rather than to a local one or none. */
    boolean isTraceable();

    /** Returns the identity of the PTP grandmaster that it follows, or 0. */
    long grandmaster();

    /**
     * Offers the time of day that a telecontrol master gives. The host's clock and every timer stay as they are.
     *
     * @return false if it is passed over, because a better source is live
     */
    boolean setEpochNs(long epochNs);
}
