package io.hotbay.core.store;

import io.hotbay.core.lane.Fence;
import io.hotbay.spi.model.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The changes that one thread has staged. They are committed together, store by store, when its outermost
 * {@link #begin} is ended. Once it has grown to its working size, nothing allocates.
 */
public final class Transaction {
    /** Stands for the time of the commit in {@link #stamp}. */
    public static final long NOW = -1;

    private static final ThreadLocal<Transaction> OF_THREAD = ThreadLocal.withInitial(Transaction::new);
    private static final byte PLAIN = 0;
    private static final byte OPENS_GROUP = 1;
    private static final byte STAMPS_GROUP = 2;

    private @Nullable Store[] stores = new Store[16];
    private int[] leaves = new int[16];
    private byte[] roles = new byte[16];
    private Values staged = new Values(16);
    private int size;
    private int depth;
    private byte nextRole = PLAIN;

    private Transaction() {}

    /** Returns this thread's transaction. Each call is matched by one {@link #end}. */
    public static Transaction begin() {
        Transaction transaction = OF_THREAD.get();
        transaction.depth++;
        return transaction;
    }

    /** Makes what {@code changes} stages one unit, or drops all of it if that throws. */
    public static void atomically(Runnable changes) {
        Transaction transaction = begin();
        int before = transaction.size;
        boolean whole = false;
        try {
            changes.run();
            whole = true;
        } finally {
            if (!whole) {
                transaction.dropFrom(before);
            }
            transaction.end();
        }
    }

    public Transaction put(Store store, int leaf, long number) {
        int index = append(store, leaf);
        staged.setNumber(index, number);
        return this;
    }

    /** Stages {@code count} leaves from {@code firstLeaf} on, out of {@code values} from {@code from} on. */
    public Transaction put(Store store, int firstLeaf, Values values, int from, int count) {
        for (int i = 0; i < count; i++) {
            int index = append(store, firstLeaf + i);
            staged.set(index, values, from + i, 1);
        }
        return this;
    }

    /** Starts the leaves that a following {@link #stamp} depends on. */
    public Transaction group() {
        nextRole = OPENS_GROUP;
        return this;
    }

    /** Stages a time stamp, or {@link #NOW}, that is set only if a leaf of the group changes. */
    public Transaction stamp(Store store, int leaf, long timestamp) {
        nextRole = STAMPS_GROUP;
        return put(store, leaf, timestamp);
    }

    /** Commits, unless an outer {@link #begin} is still open. */
    public void end() {
        if (--depth > 0) {
            return;
        }
        try {
            Fence.check();
            for (int first = 0; first < size; first++) {
                Store store = stores[first];
                if (store != null) {
                    commit(store, first);
                }
            }
        } finally {
            dropFrom(0);
        }
    }

    private void commit(Store store, int first) {
        long lock = store.lock.writeLock();
        try {
            // Read under the lock, so that time stamps rise in the order of the commits.
            long now = store.clock.timestamp();
            boolean groupChanged = false;
            for (int i = first; i < size; i++) {
                if (stores[i] != store) {
                    continue;
                }
                stores[i] = null;
                if (roles[i] != STAMPS_GROUP) {
                    groupChanged = store.put(leaves[i], staged, i) || (groupChanged && roles[i] == PLAIN);
                } else if (groupChanged) {
                    staged.setNumber(i, staged.number(i) == NOW ? now : staged.number(i));
                    store.put(leaves[i], staged, i);
                }
            }
            store.publish(now);
        } finally {
            store.lock.unlockWrite(lock);
        }
    }

    private int append(Store store, int leaf) {
        if (size == leaves.length) {
            stores = Arrays.copyOf(stores, 2 * size);
            leaves = Arrays.copyOf(leaves, 2 * size);
            roles = Arrays.copyOf(roles, 2 * size);
            Values grown = new Values(2 * size);
            grown.set(0, staged, 0, size);
            staged = grown;
        }
        stores[size] = store;
        leaves[size] = leaf;
        roles[size] = nextRole;
        nextRole = PLAIN;
        return size++;
    }

    private void dropFrom(int index) {
        Arrays.fill(stores, index, size, null);
        size = index;
    }
}
