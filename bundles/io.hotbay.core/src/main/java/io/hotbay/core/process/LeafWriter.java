package io.hotbay.core.process;

import io.hotbay.core.store.Step;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.Values;

/**
 * Sets one leaf and no quality or time with it, yet under its object's substitution and blocking. Any thread may call
 * it, and nothing allocates.
 */
public final class LeafWriter {
    private final Store store;
    private final int leaf;
    private final Step step;

    LeafWriter(Store store, int leaf, Step step) {
        this.store = store;
        this.leaf = leaf;
        this.step = step;
    }

    public void set(long number) {
        Transaction.begin().step(store, step, number, leaf, Transaction.NOW).end();
    }

    public void set(Values value) {
        Transaction.begin().step(store, step, value, leaf, Transaction.NOW).end();
    }
}
