package io.hotbay.redundancy;

/**
 * An algorithm that knows a frame's later copies (IEC 62439-3, clause 4). It lives in the slot's state, allocates
 * nothing, and settles every doubt by calling the frame new. For the slot's thread only.
 */
interface Discard {
    /** How many bits of marks a caller has. */
    int MARK_BITS = 10;

    /** The unit in which a history counts copies, above its marks. It counts up to three. */
    int ONE_COPY = 1 << MARK_BITS;

    /**
     * Notes a copy of a frame, and adds {@code marks} to those that it has.
     *
     * @param digest a hash of its content
     * @return the frame's history before this copy: 0 if it is new, and otherwise its copies and marks
     */
    int note(long source, int sequence, int digest, int marks, long nowNs);
}
