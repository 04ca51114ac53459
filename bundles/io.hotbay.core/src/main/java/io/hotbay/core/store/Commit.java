package io.hotbay.core.store;

import io.hotbay.spi.model.Values;

/** A store as a {@link Step} sees it, with all that was staged before the step. Valid during that step only. */
public final class Commit {
    private final Store store;
    private final Values one = new Values(1);
    long now;

    Commit(Store store) {
        this.store = store;
    }

    public long number(int leaf) {
        return store.values.number(leaf);
    }

    public void read(int leaf, Values into, int index) {
        into.set(index, store.values, leaf, 1);
    }

    /** Sets a leaf, and returns whether it changed. */
    public boolean put(int leaf, long number) {
        one.setNumber(0, number);
        return store.put(leaf, one, 0);
    }

    /** Sets a leaf, and returns whether it changed. */
    public boolean put(int leaf, Values source, int index) {
        return store.put(leaf, source, index);
    }

    /** Gives a leaf the value of another, and returns whether it changed. */
    public boolean copy(int from, int to) {
        return store.put(to, store.values, from);
    }

    /** Sets a time stamp, which may be {@link Transaction#NOW}. */
    public void stamp(int leaf, long timestamp) {
        put(leaf, timestamp == Transaction.NOW ? now : timestamp);
    }
}
