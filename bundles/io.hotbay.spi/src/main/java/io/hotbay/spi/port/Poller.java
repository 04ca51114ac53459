package io.hotbay.spi.port;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Lets the thread that works on frames wait for them itself, which spares each frame a change of thread. One serves all
 * the links of a port. One thread at a time polls and waits, and nothing allocates.
 */
@ConsumerType
public interface Poller {
    /** Passes the frames that have arrived to their links' receivers, on the caller's thread. It does not wait. */
    void poll();

    /**
     * Waits until a frame arrives, {@link #wake} is called or the time is up. It may return early, and it may poll
     * meanwhile, so a receiver that has work for the caller wakes it.
     *
     * @return false, at once, if the port has stopped; the caller must then wait by other means
     */
    boolean await(long timeoutNs);

    /** Ends the present wait, or else the next. Any thread may call it. */
    void wake();
}
