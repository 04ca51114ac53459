package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.SlotState;

/**
 * Duplicate discard (IEC 62439-3, clause 4) that remembers each frame with its time of reception. A frame is a
 * duplicate only if one with its source, sequence number and content came within {@link #FORGET_NS}; every doubt is
 * settled by letting it through. For the slot's thread only; it lives in the slot's state and allocates nothing.
 *
 * <p>Entries are numbered as they arrive and kept in a ring, where the newest replaces the oldest. Each bucket names
 * its newest entry and each entry the one before, so a search stops at the first that is too old and nothing is ever
 * removed.
 */
final class DuplicateTable {
    /** The standard's EntryForgetTime. */
    static final long FORGET_NS = 400_000_000L;

    static final int CAPACITY = 1 << 16;

    private static final int BUCKET_BITS = 16;
    private static final int LONGEST_SEARCH = 32;

    private static final int POSITION = 0;
    private static final int DIGEST = 1;
    private static final int RECEIVED_NS = 2;
    private static final int PREVIOUS = 3;
    private static final int STRIDE = 4;

    private final SourceTable sources;
    private final long[] entries;
    private final long[] buckets;
    private final long[] newest;
    private final Counter forgottenEarly;

    /** Resumes the table; {@code forgottenEarly} counts the entries that a full ring gives up before their time. */
    DuplicateTable(SlotState state, Counter forgottenEarly) {
        sources = new SourceTable(state, FORGET_NS);
        entries = state.longs("duplicates", CAPACITY * STRIDE);
        buckets = state.longs("duplicates.buckets", 1 << BUCKET_BITS);
        newest = state.longs("duplicates.newest", 1);
        this.forgottenEarly = forgottenEarly;
    }

    /** Returns whether this is the first copy of a frame, and if so remembers it. */
    boolean admit(long source, int sequence, int digest, long nowNs) {
        long position = sources.position(source, sequence, nowNs);
        int bucket = spread(position ^ ((long) digest << 16), BUCKET_BITS);
        long number = buckets[bucket];
        for (int step = 0; step < LONGEST_SEARCH && isRemembered(number, nowNs); step++) {
            int at = indexOf(number);
            if (entries[at + POSITION] == position && entries[at + DIGEST] == digest) {
                return false;
            }
            number = entries[at + PREVIOUS];
        }
        if (isRemembered(newest[0] + 1 - CAPACITY, nowNs)) {
            forgottenEarly.increment();
        }
        int at = indexOf(++newest[0]);
        entries[at + POSITION] = position;
        entries[at + DIGEST] = digest;
        entries[at + RECEIVED_NS] = nowNs;
        entries[at + PREVIOUS] = buckets[bucket];
        buckets[bucket] = newest[0];
        return true;
    }

    private boolean isRemembered(long number, long nowNs) {
        return number > 0
                && number > newest[0] - CAPACITY
                && nowNs - entries[indexOf(number) + RECEIVED_NS] < FORGET_NS;
    }

    private static int indexOf(long number) {
        return (int) (number & (CAPACITY - 1)) * STRIDE;
    }

    /** Hashes a key to so many bits. */
    static int spread(long key, int bits) {
        return (int) ((key * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - bits));
    }
}
