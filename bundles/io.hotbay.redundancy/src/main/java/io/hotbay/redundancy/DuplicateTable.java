package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.SlotState;

/**
 * The timed discard: it remembers each frame with its time of reception. A frame is a duplicate only if one with its
 * source, sequence number and content came within EntryForgetTime.
 *
 * <p>Entries are numbered as they arrive and kept in a ring, where the newest replaces the oldest. Each bucket names
 * its newest entry and each entry the one before, so a search stops at the first that is too old and nothing is ever
 * removed.
 */
final class DuplicateTable implements Discard {
    /** A gigabit carries 555,556 frames in 400 ms, which needs this many bits. */
    static final int MOST_BITS = 20;

    /** How long a frame is remembered if its source's wraps are not counted: at a gigabit, one takes 47 ms. */
    static final long UNTRACKED_FORGET_NS = 40_000_000;

    private static final int LONGEST_SEARCH = 32;

    /** A source's consecutive frames take consecutive buckets, in runs that spare the cache. */
    private static final int RUN_BITS = 6;

    private static final int POSITION = 0;
    private static final int RECEIVED_NS = 1;

    /** {@code | digest: 32 | how far back the bucket's entry before it is, or 0: 20 | history: 12 |} */
    private static final int DETAILS = 2;

    private static final int STRIDE = 3;
    private static final int HISTORY_BITS = MARK_BITS + 2;
    private static final int HISTORY = (1 << HISTORY_BITS) - 1;
    private static final int MANY_COPIES = 3 * ONE_COPY;

    private final SourceTable sources;
    private final long[] entries;
    private final long[] buckets;
    private final long[] newest;
    private final int capacity;
    private final int bucketBits;
    private final long forgetNs;
    private final Counter forgottenEarly;

    /**
     * Resumes a table of 2 to the power {@code bits} frames.
     *
     * @param forgottenEarly counts the entries that a full ring gives up before their time
     */
    DuplicateTable(SlotState state, int bits, long forgetNs, Counter forgottenEarly) {
        capacity = 1 << bits;
        bucketBits = bits - 1;
        sources = new SourceTable(state, forgetNs);
        entries = state.longs("duplicates", capacity * STRIDE);
        buckets = state.longs("duplicates.buckets", 1 << bucketBits);
        newest = state.longs("duplicates.newest", 1);
        this.forgetNs = forgetNs;
        this.forgottenEarly = forgottenEarly;
    }

    @Override
    public int note(long source, int sequence, int digest, int marks, long nowNs) {
        long position = sources.position(source, sequence, nowNs);
        long keepNs = position < 0 ? Math.min(forgetNs, UNTRACKED_FORGET_NS) : forgetNs;
        int bucket =
                (AddressTable.spread(position >>> RUN_BITS, bucketBits) + (int) position) & ((1 << bucketBits) - 1);
        long number = buckets[bucket];
        for (int step = 0; step < LONGEST_SEARCH && isYounger(number, keepNs, nowNs); step++) {
            int at = indexOf(number);
            long details = entries[at + DETAILS];
            if (entries[at + POSITION] == position && (int) (details >> Integer.SIZE) == digest) {
                int history = (int) details & HISTORY;
                entries[at + DETAILS] = (details | marks) + (history < MANY_COPIES ? ONE_COPY : 0);
                return history;
            }
            int back = (int) details >>> HISTORY_BITS;
            number = back == 0 ? 0 : number - back;
        }
        if (isYounger(newest[0] + 1 - capacity, forgetNs, nowNs)) {
            forgottenEarly.increment();
        }
        int at = indexOf(++newest[0]);
        long back = newest[0] - buckets[bucket];
        entries[at + POSITION] = position;
        entries[at + RECEIVED_NS] = nowNs;
        entries[at + DETAILS] =
                (long) digest << Integer.SIZE | (back < capacity ? back : 0) << HISTORY_BITS | ONE_COPY | marks;
        buckets[bucket] = newest[0];
        return 0;
    }

    private boolean isYounger(long number, long ageNs, long nowNs) {
        return number > 0 && number > newest[0] - capacity && nowNs - entries[indexOf(number) + RECEIVED_NS] < ageNs;
    }

    private int indexOf(long number) {
        return (int) (number & (capacity - 1)) * STRIDE;
    }
}
