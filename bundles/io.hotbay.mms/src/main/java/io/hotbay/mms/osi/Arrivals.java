package io.hotbay.mms.osi;

import io.hotbay.spi.protocol.Slot;

/**
 * Remembers when each stretch of a slot's input arrived, so that a command which waited behind others is not taken for
 * as fresh as the newest octet. With no room for another stretch the last one grows, which errs towards older.
 */
final class Arrivals {
    private static final int MAX_STRETCHES = 32;
    private static final int COUNT = 0;
    private static final int CONSUMED = 1;

    private final Slot slot;
    private final long[] state;
    private final long[] ends;
    private final long[] timesNs;

    Arrivals(Slot slot) {
        this.slot = slot;
        state = slot.state().longs("arrivals", 2);
        ends = slot.state().longs("arrivals.ends", MAX_STRETCHES);
        timesNs = slot.state().longs("arrivals.times", MAX_STRETCHES);
    }

    /** Notes the input that has come since the last call. */
    void note() {
        int count = (int) state[COUNT];
        long end = state[CONSUMED] + slot.input().length();
        if (end <= (count == 0 ? state[CONSUMED] : ends[count - 1])) {
            return;
        }
        if (count < MAX_STRETCHES) {
            timesNs[count++] = slot.receivedNs();
            state[COUNT] = count;
        }
        ends[count - 1] = end;
    }

    /** Consumes input, and returns when the last octet of it arrived. */
    long consume(int length) {
        note();
        slot.input().consume(length);
        state[CONSUMED] += length;
        int last = 0;
        while (ends[last] < state[CONSUMED]) {
            last++;
        }
        long arrivedNs = timesNs[last];
        int spent = ends[last] == state[CONSUMED] ? last + 1 : last;
        state[COUNT] -= spent;
        System.arraycopy(ends, spent, ends, 0, (int) state[COUNT]);
        System.arraycopy(timesNs, spent, timesNs, 0, (int) state[COUNT]);
        return arrivedNs;
    }
}
