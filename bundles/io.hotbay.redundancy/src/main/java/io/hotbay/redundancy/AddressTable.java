package io.hotbay.redundancy;

import io.hotbay.spi.protocol.SlotState;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Rows of numbers by MAC address, in the slot's state. A row is forgotten once its address has been silent for a set
 * time. Each address has a few rows to choose from, and takes none that is live: a flood of addresses fills the table,
 * but pushes nobody out. For the slot's thread only; it allocates nothing.
 */
final class AddressTable {
    static final int NONE = -1;

    private static final int WAYS = 8;
    private static final int ADDRESS = 0;
    private static final int HEARD_NS = 1;
    private static final int HEADER = 2;

    /** Tells the address 0 from an empty row. */
    private static final long IN_USE = 1L << 48;

    private final long[] cells;
    private final int setBits;
    private final int stride;
    private final long forgetNs;

    /** Resumes a table of 2 to the power {@code bits} rows, each with so many fields. */
    AddressTable(SlotState state, String name, int bits, int fields, long forgetNs) {
        setBits = bits - Integer.numberOfTrailingZeros(WAYS);
        stride = HEADER + fields;
        cells = state.longs(name, stride << bits);
        this.forgetNs = forgetNs;
    }

    /** Hashes a key to so many bits. */
    static int spread(long key, int bits) {
        return (int) ((key * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - bits));
    }

    int capacity() {
        return WAYS << setBits;
    }

    /** Returns the live row of an address, or {@link #NONE}. */
    int find(long address, long nowNs) {
        int first = spread(address, setBits) * WAYS;
        for (int row = first; row < first + WAYS; row++) {
            if (cells[row * stride + ADDRESS] == (address | IN_USE) && isLive(row, nowNs)) {
                return row;
            }
        }
        return NONE;
    }

    /** Returns a row of zeros for an address that has none, or {@link #NONE} if there is no room. */
    int add(long address, long nowNs) {
        int first = spread(address, setBits) * WAYS;
        for (int row = first; row < first + WAYS; row++) {
            if (!isLive(row, nowNs)) {
                Arrays.fill(cells, row * stride, (row + 1) * stride, 0);
                cells[row * stride + ADDRESS] = address | IN_USE;
                cells[row * stride + HEARD_NS] = nowNs;
                return row;
            }
        }
        return NONE;
    }

    /** Frees one of the rows that this address could take, if there is one with zero in that field. */
    void makeRoom(long address, int field) {
        int first = spread(address, setBits) * WAYS;
        for (int row = first; row < first + WAYS; row++) {
            if (get(row, field) == 0) {
                remove(row);
                return;
            }
        }
    }

    void remove(int row) {
        cells[row * stride + ADDRESS] = 0;
    }

    void touch(int row, long nowNs) {
        cells[row * stride + HEARD_NS] = Math.max(nowNs, heardNs(row));
    }

    boolean isLive(int row, long nowNs) {
        return cells[row * stride + ADDRESS] != 0 && nowNs - heardNs(row) < forgetNs;
    }

    /** Returns the live rows, in the order of their addresses. */
    IntStream liveRows(long nowNs) {
        return IntStream.range(0, capacity())
                .filter(row -> isLive(row, nowNs))
                .boxed()
                .sorted(Comparator.comparingLong(this::address))
                .mapToInt(Integer::intValue);
    }

    long address(int row) {
        return cells[row * stride + ADDRESS] & ~IN_USE;
    }

    long heardNs(int row) {
        return cells[row * stride + HEARD_NS];
    }

    long get(int row, int field) {
        return cells[row * stride + HEADER + field];
    }

    void set(int row, int field, long value) {
        cells[row * stride + HEADER + field] = value;
    }

    /** Adds one to a field, and returns what it was. */
    long increment(int row, int field) {
        return cells[row * stride + HEADER + field]++;
    }
}
