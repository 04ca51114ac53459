package io.hotbay.redundancy;

import io.hotbay.spi.protocol.SlotState;

/**
 * Turns a source's 16-bit sequence numbers into positions that never repeat, so that a wrap is not taken for a
 * duplicate: at a gigabit, one takes 44 ms. A source that was silent, or was pushed out by others, starts on positions
 * that nobody has had; that can let a duplicate through, but never loses a frame. For the slot's thread only.
 */
final class SourceTable {
    private static final int SET_BITS = 10;
    private static final int WAYS = 4;

    private static final int ADDRESS = 0;
    private static final int HEARD_NS = 1;
    private static final int HIGHEST = 2;
    private static final int STRIDE = 3;

    /** Tells the address 0 from an empty row. */
    private static final long IN_USE = 1L << 48;
    /** Positions that one source has to itself. They are reused after 2^24 others, far more than the table holds. */
    private static final long RANGE = 1L << 40;

    private final long[] rows;
    private final long[] lastRange;
    private final long forgetNs;

    SourceTable(SlotState state, long forgetNs) {
        rows = state.longs("sources", (WAYS << SET_BITS) * STRIDE);
        lastRange = state.longs("sources.range", 1);
        this.forgetNs = forgetNs;
    }

    /** Returns the position with this sequence number that is nearest to the source's highest so far. */
    long position(long source, int sequence, long nowNs) {
        int row = rowFor(source);
        if (rows[row + ADDRESS] != (source | IN_USE) || nowNs - rows[row + HEARD_NS] >= forgetNs) {
            lastRange[0] += RANGE;
            rows[row + ADDRESS] = source | IN_USE;
            rows[row + HIGHEST] = lastRange[0] + sequence;
        }
        rows[row + HEARD_NS] = Math.max(nowNs, rows[row + HEARD_NS]);
        long highest = rows[row + HIGHEST];
        int ahead = (short) (sequence - highest);
        if (ahead > 0) {
            rows[row + HIGHEST] = highest + ahead;
        }
        return highest + ahead;
    }

    /** Returns the source's row, or else the one in its set that has been silent longest. */
    private int rowFor(long source) {
        int first = DuplicateTable.spread(source, SET_BITS) * WAYS * STRIDE;
        int oldest = first;
        for (int row = first; row < first + WAYS * STRIDE; row += STRIDE) {
            if (rows[row + ADDRESS] == (source | IN_USE)) {
                return row;
            }
            if (rows[row + HEARD_NS] < rows[oldest + HEARD_NS]) {
                oldest = row;
            }
        }
        return oldest;
    }
}
