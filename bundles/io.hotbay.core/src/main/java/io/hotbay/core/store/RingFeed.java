package io.hotbay.core.store;

import io.hotbay.core.lane.Fence;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A {@link Feed} in a ring that is written under its store's lock and read by one thread without it.
 *
 * <pre>
 * entry:  | member, triggers, marks | commit | time stamp | the member's values ... |
 * </pre>
 */
public final class RingFeed implements Feed {
    private static final int HEADER = 3;
    private static final int TRIGGERS_SHIFT = 32;
    private static final long ENDS_COMMIT = 1L << 48;
    private static final long FOLLOWS_LOSS = 1L << 49;

    private final Store store;
    private final List<Variable> members;
    private final int wanted;
    private final Runnable onEntry;
    private final Values ring;

    // Guarded by the store's lock: the members that wait to be written, and why.
    private final BitSet pending;
    private final byte[] pendingTriggers;
    private boolean noted;

    private final AtomicLong lost = new AtomicLong();
    private volatile boolean overflowed;
    private volatile long written;
    private volatile long read;

    RingFeed(Store store, List<Variable> members, int wanted, int capacity, Runnable onEntry) {
        this.store = store;
        this.members = List.copyOf(members);
        this.wanted = wanted;
        this.onEntry = onEntry;
        int largest = members.stream().mapToInt(Variable::leafCount).max().orElse(0) + HEADER;
        int all =
                members.stream().mapToInt(member -> member.leafCount() + HEADER).sum();
        ring = new Values(Math.max(Math.multiplyExact(Math.max(capacity, 1), largest), 2 * all));
        pending = new BitSet(members.size());
        pendingTriggers = new byte[members.size()];
    }

    /** Stops it filling. */
    public void close() {
        store.detach(this, members);
    }

    /** Notes a trigger during a commit, and returns whether it is the commit's first for this feed. */
    boolean note(int member, int triggers) {
        if ((triggers & wanted) == 0) {
            return false;
        }
        pending.set(member);
        pendingTriggers[member] |= (byte) (triggers & wanted);
        boolean first = !noted;
        noted = true;
        return first;
    }

    /** Writes the pending members as one commit, if there is room. */
    void publish(long timestamp) {
        noted = false;
        if (!overflowed && pendingSize() <= ring.size() - (written - read)) {
            write(timestamp, 0);
        } else {
            overflowed = true;
            lost.incrementAndGet();
        }
        onEntry.run();
    }

    private int pendingSize() {
        int size = 0;
        for (int member = pending.nextSetBit(0); member >= 0; member = pending.nextSetBit(member + 1)) {
            size += HEADER + members.get(member).leafCount();
        }
        return size;
    }

    private void write(long timestamp, long firstMarks) {
        long position = written;
        long marks = firstMarks;
        int member = pending.nextSetBit(0);
        while (member >= 0) {
            int next = pending.nextSetBit(member + 1);
            long triggers = pendingTriggers[member];
            ring.setNumber(at(position), member | triggers << TRIGGERS_SHIFT | marks | (next < 0 ? ENDS_COMMIT : 0));
            ring.setNumber(at(position + 1), store.commit);
            ring.setNumber(at(position + 2), timestamp);
            Variable variable = members.get(member);
            int start = at(position + HEADER);
            int beforeWrap = Math.min(variable.leafCount(), ring.size() - start);
            ring.set(start, store.values, variable.firstLeaf(), beforeWrap);
            ring.set(0, store.values, variable.firstLeaf() + beforeWrap, variable.leafCount() - beforeWrap);
            position += HEADER + variable.leafCount();
            pendingTriggers[member] = 0;
            marks = 0;
            member = next;
        }
        pending.clear();
        written = position;
    }

    private int at(long position) {
        return (int) (position % ring.size());
    }

    @Override
    public boolean hasEntry() {
        if (overflowed && read == written) {
            long stamp = store.lock.writeLock();
            try {
                if (read == written) {
                    overflowed = false;
                    write(store.clock.timestamp(), FOLLOWS_LOSS);
                }
            } finally {
                store.lock.unlockWrite(stamp);
            }
        }
        return read != written;
    }

    private long header(int word) {
        if (read == written) {
            throw new IllegalStateException("the feed is empty");
        }
        return ring.number(at(read + word));
    }

    @Override
    public int member() {
        return (int) header(0);
    }

    @Override
    public int triggers() {
        return (int) (header(0) >>> TRIGGERS_SHIFT) & 0xff;
    }

    @Override
    public long commit() {
        return header(1);
    }

    @Override
    public long timestamp() {
        return header(2);
    }

    @Override
    public boolean endsCommit() {
        return (header(0) & ENDS_COMMIT) != 0;
    }

    @Override
    public boolean followsLoss() {
        return (header(0) & FOLLOWS_LOSS) != 0;
    }

    @Override
    public void copyTo(Values into, int index) {
        int count = members.get(member()).leafCount();
        int start = at(read + HEADER);
        int beforeWrap = Math.min(count, ring.size() - start);
        into.set(index, ring, start, beforeWrap);
        into.set(index + beforeWrap, ring, 0, count - beforeWrap);
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the reader writes it.
    public void remove() {
        Fence.check();
        read += HEADER + members.get(member()).leafCount();
    }

    @Override
    public void refresh() {
        Fence.check();
        long stamp = store.lock.writeLock();
        try {
            pending.set(0, members.size());
            publish(store.clock.timestamp());
        } finally {
            store.lock.unlockWrite(stamp);
        }
    }

    @Override
    public long lostCount() {
        return lost.get();
    }
}
