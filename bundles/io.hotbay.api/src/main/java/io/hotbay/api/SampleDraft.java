package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A sample that is about to be sent. A channel is a place in the list given to {@link LogicalNode#supplySamples}; one
 * that is not set goes out invalid. It is valid during the supplier's call only, on that thread.
 */
@ProviderType
public interface SampleDraft {
    /** Returns its number within the second, which the standard calls smpCnt. */
    int count();

    /** Returns the instant that it stands for, in nanoseconds since 1970. That has passed by the time of the call. */
    long epochNs();

    /** Returns how many samples make a second. */
    double rate();

    /** Sets a channel, in its own unit, with good quality. */
    void set(int channel, double value);

    /** Sets a channel. A value that its attribute cannot hold goes out invalid. */
    void set(int channel, double value, Quality quality);
}
