package io.hotbay.redundancy;

import io.hotbay.spi.protocol.SlotState;

/**
 * Turns a source's 16-bit sequence numbers into positions that never repeat, so that a wrap is not taken for a
 * duplicate. A source that was silent starts on positions that nobody has had. One for which there is no room gets
 * negative positions, which do repeat with each wrap. For the slot's thread only.
 */
final class SourceTable {
    private static final int ROW_BITS = 13;
    private static final int HIGHEST = 0;

    /** Positions that one source has to itself. They are reused after 2^23 others, long after they are forgotten. */
    private static final long RANGE = 1L << 40;

    private static final long ROOM_BEHIND = 1 << 16;

    /** Moves the group bit, which no source has, to the sign. */
    private static final int GROUP_BIT_TO_SIGN = 7;

    private final AddressTable table;
    private final long[] lastRange;

    SourceTable(SlotState state, long forgetNs) {
        table = new AddressTable(state, "sources", ROW_BITS, 1, forgetNs);
        lastRange = state.longs("sources.range", 1);
    }

    /** Returns the position with this sequence number that is nearest to the source's highest so far. */
    long position(long source, int sequence, long nowNs) {
        int row = table.find(source, nowNs);
        if (row == AddressTable.NONE) {
            row = table.add(source, nowNs);
            if (row == AddressTable.NONE) {
                return Long.rotateLeft(source << Short.SIZE | sequence, GROUP_BIT_TO_SIGN) | Long.MIN_VALUE;
            }
            lastRange[0] = (lastRange[0] + RANGE) & Long.MAX_VALUE;
            table.set(row, HIGHEST, lastRange[0] + ROOM_BEHIND + sequence);
        }
        table.touch(row, nowNs);
        long highest = table.get(row, HIGHEST);
        int ahead = (short) (sequence - highest);
        if (ahead > 0) {
            table.set(row, HIGHEST, highest + ahead);
        }
        return highest + ahead;
    }
}
