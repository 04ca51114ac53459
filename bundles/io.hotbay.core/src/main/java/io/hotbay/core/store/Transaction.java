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
    /** Stands for the time of the commit in {@link Commit#stamp}. */
    public static final long NOW = -1;

    private static final ThreadLocal<Transaction> OF_THREAD = ThreadLocal.withInitial(Transaction::new);

    private @Nullable Store[] stores = new Store[16];
    private int[] leaves = new int[16];
    private @Nullable Step[] steps = new Step[16];
    private @Nullable Permit[] permits = new Permit[16];
    private @Nullable Permit permit;
    private long[] timestamps = new long[16];
    private Values staged = new Values(16);
    private int size;
    private int depth;

    /** The right to commit, which may be withdrawn between staging and the commit. */
    public interface Permit {
        /** Asked under the store's lock. */
        boolean isActive();
    }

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

    /** Makes what is staged until the next call depend on {@code next}, or on nothing. */
    public Transaction under(@Nullable Permit next) {
        permit = next;
        return this;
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

    /** Stages a step with what it will be given. */
    public Transaction step(Store store, Step step, long number, int detail, long timestamp) {
        put(store, detail, number);
        steps[size - 1] = step;
        timestamps[size - 1] = timestamp;
        return this;
    }

    /** Stages a step with one value of any type. */
    public Transaction step(Store store, Step step, Values value, int detail, long timestamp) {
        step(store, step, 0, detail, timestamp);
        staged.set(size - 1, value, 0, 1);
        return this;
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
            store.editor.now = now;
            for (int i = first; i < size; i++) {
                if (stores[i] != store) {
                    continue;
                }
                stores[i] = null;
                Permit needed = permits[i];
                if (needed != null && !needed.isActive()) {
                    continue;
                }
                Step step = steps[i];
                if (step == null) {
                    store.put(leaves[i], staged, i);
                } else {
                    step.apply(store.editor, staged, i, leaves[i], timestamps[i]);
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
            steps = Arrays.copyOf(steps, 2 * size);
            permits = Arrays.copyOf(permits, 2 * size);
            timestamps = Arrays.copyOf(timestamps, 2 * size);
            Values grown = new Values(2 * size);
            grown.set(0, staged, 0, size);
            staged = grown;
        }
        stores[size] = store;
        leaves[size] = leaf;
        permits[size] = permit;

        return size++;
    }

    private void dropFrom(int index) {
        Arrays.fill(stores, index, size, null);
        Arrays.fill(steps, index, size, null);
        Arrays.fill(permits, index, size, null);
        size = index;
    }
}
