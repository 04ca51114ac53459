package io.hotbay.api;

import java.time.Duration;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Runs a task later, on the device's monotonic clock. Make it once with {@link LogicalNode#timer}; starting and stopping
 * it allocate nothing. Any thread may call it. The task runs on the process thread and must not block.
 *
 * <p>In a swap it takes over the deadline of the old version's timer of the same node and name, so an expiry is neither
 * lost nor doubled. If that one was stopped, so is this. But one that has been told to {@link #repeat} goes on repeating.
 */
@ProviderType
public interface Timer {
    /** Runs the task once after {@code delay}, in place of any earlier start. */
    void start(Duration delay);

    /** Does what {@link #start} does without a {@link Duration}. A delay of zero or less means as soon as possible. */
    void startNs(long delayNs);

    /**
     * Runs the task after each {@code period}, in place of any earlier start. It does not drift, and skips the turns
     * that a pause has made it miss.
     *
     * @throws IllegalArgumentException if the period is not above zero
     */
    void repeat(Duration period);

    /** Keeps the task from running until the next start. Only a call from another thread can come too late for that. */
    void stop();

    /** Returns whether the task is yet to run. */
    boolean isRunning();

    /** Returns the time until the task runs, or 0 if it is stopped or due. */
    long remainingNs();

    /** Ends it for good and frees its name. That happens by itself when its bundle lets go of the node. */
    void release();
}
