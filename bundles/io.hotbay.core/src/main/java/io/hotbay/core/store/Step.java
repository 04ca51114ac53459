package io.hotbay.core.store;

import io.hotbay.spi.model.Values;

/**
 * A staged change that depends on the values as they stand when it is committed. It runs under the store's lock, so it
 * is short, throws nothing, and touches the store only through the commit.
 */
@FunctionalInterface
public interface Step {
    /** Makes the change, with what was staged: the value in {@code staged} at {@code index}, and two numbers. */
    void apply(Commit commit, Values staged, int index, int detail, long timestamp);
}
