package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.SlotState;
import java.util.Arrays;
import java.util.Deque;

/**
 * The frames that the device sends while the node must be silent, in order. Past {@link #LIMIT} octets the oldest are
 * dropped and counted. It lives in the slot's state; for the slot's thread only.
 */
final class Backlog {
    static final int LIMIT = 4 << 20;

    private final Deque<byte[]> frames;
    private final long[] octets;
    private final Counter overflow;

    Backlog(SlotState state, Counter overflow) {
        frames = state.queue("backlog");
        octets = state.longs("backlog.octets", 1);
        this.overflow = overflow;
    }

    boolean isEmpty() {
        return frames.isEmpty();
    }

    void add(int side, byte[] frame, int length) {
        byte[] kept = Arrays.copyOf(frame, length + 1);
        kept[length] = (byte) side;
        frames.addLast(kept);
        octets[0] += length;
        while (octets[0] > LIMIT) {
            removeOldest();
            overflow.increment();
        }
    }

    static int lengthOf(byte[] kept) {
        return kept.length - 1;
    }

    static int sideOf(byte[] kept) {
        return kept[kept.length - 1];
    }

    /** Returns a frame, followed by the side that it came from. */
    byte[] oldest() {
        return frames.getFirst();
    }

    void removeOldest() {
        octets[0] -= lengthOf(frames.removeFirst());
    }
}
