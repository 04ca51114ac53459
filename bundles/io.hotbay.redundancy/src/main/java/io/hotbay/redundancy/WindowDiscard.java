package io.hotbay.redundancy;

import io.hotbay.spi.protocol.SlotState;

/**
 * The sliding-window discard of Zhang, Liu, Yu and Chen (2014). Each source has a row in a table, a bit for each
 * sequence number and one window, outside of which every bit is clear. A number ahead of the window moves it on; one
 * behind it empties it and starts it again there; and every 256 ms it is emptied. It keeps no marks and ignores content.
 */
final class WindowDiscard implements Discard {
    static final int WIDEST = 1 << 15;
    static final long AGEING_NS = 256_000_000;

    private static final int ROW_BITS = 10;
    private static final int NUMBERS = 1 << 16;
    private static final int WORDS = NUMBERS / Long.SIZE;
    private static final int LOWEST = 0;
    private static final int WIDTH = 1;
    private static final int PERIOD = 2;
    private static final int FIELDS = 3;

    private final AddressTable sources;
    private final long[] bits;
    private final int width;

    WindowDiscard(SlotState state, int width) {
        sources = new AddressTable(state, "windows", ROW_BITS, FIELDS, AGEING_NS);
        bits = state.longs("windows.bits", WORDS << ROW_BITS);
        this.width = width;
    }

    @Override
    public int note(long source, int sequence, int digest, int marks, long nowNs) {
        int row = sources.find(source, nowNs);
        row = row == AddressTable.NONE ? sources.add(source, nowNs) : row;
        if (row == AddressTable.NONE) {
            return 0;
        }
        sources.touch(row, nowNs);
        if (sources.get(row, WIDTH) != width) {
            // The row is new, or the setting has changed.
            clear(row, 0, NUMBERS);
            sources.set(row, WIDTH, width);
            sources.set(row, LOWEST, sequence);
        }
        slide(row, sequence, nowNs / AGEING_NS);
        int word = row * WORDS + sequence / Long.SIZE;
        long bit = 1L << sequence;
        boolean seen = (bits[word] & bit) != 0;
        bits[word] |= bit;
        return seen ? ONE_COPY | marks : 0;
    }

    private void slide(int row, int sequence, long period) {
        int lowest = (int) sources.get(row, LOWEST);
        if (period > sources.get(row, PERIOD)) {
            sources.set(row, PERIOD, period);
            clear(row, lowest, width);
        }
        if (((sequence - lowest) & (NUMBERS - 1)) < width) {
            return;
        }
        int step = (short) (sequence - (lowest + width - 1));
        clear(row, lowest, step > 0 ? Math.min(step, width) : width);
        sources.set(row, LOWEST, (step > 0 ? lowest + step : sequence) & (NUMBERS - 1));
    }

    private void clear(int row, int from, int count) {
        for (int done = 0; done < count; ) {
            int number = (from + done) & (NUMBERS - 1);
            int run = Math.min(count - done, Long.SIZE - number % Long.SIZE);
            bits[row * WORDS + number / Long.SIZE] &= ~(-1L >>> (Long.SIZE - run) << number);
            done += run;
        }
    }
}
