package io.hotbay.scl;

import io.hotbay.spi.model.Values;
import java.util.stream.IntStream;

/** The values of an IED without those that are zero or empty, which most are. Immutable. */
final class SparseValues {
    private final int size;
    private final int[] leaves;
    private final Values values;

    SparseValues(Values all) {
        Values zero = new Values(1);
        size = all.size();
        leaves = IntStream.range(0, size)
                .filter(leaf -> !all.matches(leaf, zero, 0, 1))
                .toArray();
        values = new Values(leaves.length);
        for (int i = 0; i < leaves.length; i++) {
            values.set(i, all, leaves[i], 1);
        }
    }

    int size() {
        return size;
    }

    Values expand() {
        Values all = new Values(size);
        for (int i = 0; i < leaves.length; i++) {
            all.set(leaves[i], values, i, 1);
        }
        return all;
    }
}
