package io.hotbay.core.lane;

import org.jspecify.annotations.Nullable;

/** Work that runs on its lane each time it is woken. Any thread may call it, and nothing allocates. */
public final class Job {
    static final int UNSCHEDULED = -1;

    final Runnable work;
    private final Lane lane;

    // Guarded by the lane.
    @Nullable
    Job next;

    boolean ready;
    long deadlineNs;
    int heapIndex = UNSCHEDULED;

    Job(Lane lane, Runnable work) {
        this.lane = lane;
        this.work = work;
    }

    /** Runs it soon. Several calls before it runs count as one. */
    public void wake() {
        lane.wake(this);
    }

    /** Runs it at a monotonic time, in place of any earlier deadline. {@link Long#MAX_VALUE} is never. */
    public void wakeAt(long atNs) {
        lane.schedule(this, atNs);
    }

    /** Drops its deadline. */
    public void cancel() {
        wakeAt(Long.MAX_VALUE);
    }
}
