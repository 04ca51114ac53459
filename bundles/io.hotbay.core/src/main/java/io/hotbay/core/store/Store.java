package io.hotbay.core.store;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The present values of a run of leaves. A commit holds the lock only to copy values, here and into the feeds that
 * watch them. Readers take no lock: they try again if a commit came between. Any thread may call it.
 */
public final class Store {
    private static final int PAGE_BITS = 8;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    /** One leaf's link to a member of a feed. */
    private record Tap(RingFeed feed, int member, @Nullable Tap next) {}

    final StampedLock lock = new StampedLock();
    final Values values;
    final Clock clock;
    final Commit editor = new Commit(this);
    long commit;

    private final byte[] triggers;
    // In pages, because most of a model is never watched.
    private final @Nullable Tap[] @Nullable [] taps;
    private final List<RingFeed> touched = new ArrayList<>();

    /** Takes over {@code initial}; {@code layout} gives the triggers of its leaves. */
    public Store(Values initial, Stream<Variable> layout, Clock clock) {
        values = initial;
        this.clock = clock;
        triggers = new byte[initial.size()];
        taps = new Tap[(initial.size() >> PAGE_BITS) + 1][];
        layout.forEach(variable -> Leaves.forEach(
                variable.type(), variable.firstLeaf(), (leaf, index) -> triggers[index] = (byte) leaf.triggers()));
    }

    public Clock clock() {
        return clock;
    }

    public long number(int leaf) {
        while (true) {
            long stamp = awaitQuiet();
            long number = values.number(leaf);
            if (lock.validate(stamp)) {
                return number;
            }
        }
    }

    /** Copies one variable, and returns the number of the last commit that it includes. */
    public long read(Variable variable, Values into, int index) {
        while (true) {
            long stamp = awaitQuiet();
            long seen = commit;
            into.set(index, values, variable.firstLeaf(), variable.leafCount());
            if (lock.validate(stamp)) {
                return seen;
            }
        }
    }

    /** Copies several variables as of one commit, and returns its number. */
    public long read(List<Variable> variables, Values into) {
        while (true) {
            long stamp = awaitQuiet();
            long seen = commit;
            int index = 0;
            for (int i = 0; i < variables.size(); i++) {
                Variable variable = variables.get(i);
                into.set(index, values, variable.firstLeaf(), variable.leafCount());
                index += variable.leafCount();
            }
            if (lock.validate(stamp)) {
                return seen;
            }
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // The writer may need this very core to finish.
    private long awaitQuiet() {
        long stamp = lock.tryOptimisticRead();
        while (stamp == 0) {
            Thread.yield();
            stamp = lock.tryOptimisticRead();
        }
        return stamp;
    }

    /**
     * Opens a feed of changes from now on.
     *
     * @param onEntry called under the lock when entries have been added, so it only wakes the reader
     */
    public RingFeed feed(List<Variable> members, int wanted, int capacity, Runnable onEntry) {
        RingFeed feed = new RingFeed(this, members, wanted, capacity, onEntry);
        long stamp = lock.writeLock();
        try {
            for (int member = 0; member < members.size(); member++) {
                Variable variable = members.get(member);
                for (int leaf = variable.firstLeaf(); leaf < variable.firstLeaf() + variable.leafCount(); leaf++) {
                    setTaps(leaf, new Tap(feed, member, tapsOf(leaf)));
                }
            }
        } finally {
            lock.unlockWrite(stamp);
        }
        return feed;
    }

    void detach(RingFeed feed, List<Variable> members) {
        long stamp = lock.writeLock();
        try {
            for (Variable variable : members) {
                for (int leaf = variable.firstLeaf(); leaf < variable.firstLeaf() + variable.leafCount(); leaf++) {
                    Tap kept = null;
                    for (Tap tap = tapsOf(leaf); tap != null; tap = tap.next) {
                        kept = tap.feed == feed ? kept : new Tap(tap.feed, tap.member, kept);
                    }
                    setTaps(leaf, kept);
                }
            }
        } finally {
            lock.unlockWrite(stamp);
        }
    }

    /** Sets one leaf under the lock, and returns whether it changed. */
    boolean put(int leaf, Values source, int index) {
        boolean changed = !values.matches(leaf, source, index, 1);
        int caused = changed ? triggers[leaf] | Trigger.ANY_CHANGE : triggers[leaf] & Trigger.DATA_UPDATE;
        if (caused != 0) {
            values.set(leaf, source, index, 1);
            for (Tap tap = tapsOf(leaf); tap != null; tap = tap.next) {
                if (tap.feed.note(tap.member, caused)) {
                    touched.add(tap.feed);
                }
            }
        }
        return changed;
    }

    /** Ends a commit under the lock. */
    void publish(long timestamp) {
        commit++;
        for (int i = 0; i < touched.size(); i++) {
            touched.get(i).publish(timestamp);
        }
        touched.clear();
    }

    private @Nullable Tap tapsOf(int leaf) {
        @Nullable Tap[] page = taps[leaf >> PAGE_BITS];
        return page == null ? null : page[leaf & PAGE_MASK];
    }

    private void setTaps(int leaf, @Nullable Tap chain) {
        @Nullable Tap[] page = taps[leaf >> PAGE_BITS];
        if (page == null) {
            page = new Tap[PAGE_MASK + 1];
            taps[leaf >> PAGE_BITS] = page;
        }
        page[leaf & PAGE_MASK] = chain;
    }
}
