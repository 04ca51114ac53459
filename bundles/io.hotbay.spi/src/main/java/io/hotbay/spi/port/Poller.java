package io.hotbay.spi.port;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Lets the thread that works on input wait for it itself, which spares each frame or request a change of thread. One
 * serves many links or connections of a port. One thread at a time polls and waits; for frames, nothing allocates.
 */
@ConsumerType
public interface Poller {
    /** Passes what has arrived to its receivers, on the caller's thread. It does not wait. */
    void poll();

    /**
     * Waits until input arrives, {@link #wake} is called or the time is up. It may return early, and it may poll
     * meanwhile, so a receiver that has work for the caller wakes it.
     *
     * @return false, at once, if the port has stopped; the caller must then wait by other means
     */
    boolean await(long timeoutNs);

    /** Ends the present wait, or else the next. Any thread may call it. */
    void wake();
}
