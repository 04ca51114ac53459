package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The values of several channels at one instant. A channel is a place in the list given to {@link LogicalNode#onSample}.
 * It is valid during the listener's call only, on that thread.
 */
@ProviderType
public interface Sample {
    /** Returns the value of a channel in its own unit; {@link #quality} says whether to trust it. */
    double value(int channel);

    /** Returns the quality of a channel: invalid if its stream did not bring this sample. */
    Quality quality(int channel);

    /** Returns its number within the second, which the standard calls smpCnt. */
    int count();

    /** Returns when it was taken, in nanoseconds since 1970: {@link #count} placed in the nearest second. */
    long epochNs();

    /** Returns how many samples make a second. */
    double rate();

    /** Returns how many samples are missing between the previous call and this one. */
    long missedBefore();

    /**
     * Returns whether the senders that brought it follow a common clock, so that their phases can be compared: all follow
     * a global one, or nothing in their smpSynch and gmIdentity tells their local ones apart.
     */
    boolean isSynchronised();
}
