package io.hotbay.itests.storage;

import java.util.List;

/** An independent peer that notes the numbered events of one connection, and whether it was told of a loss. */
interface Witness extends AutoCloseable {
    /** Returns the values with good quality so far, in the order in which they were sent. */
    List<Integer> numbers();

    boolean sawOverflow();

    @Override
    void close();
}
