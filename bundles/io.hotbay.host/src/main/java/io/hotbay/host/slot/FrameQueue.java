package io.hotbay.host.slot;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Frames in order, from one writer to one reader. When it is full the new frame is dropped. Buffers are reused. */
final class FrameQueue {
    /** A frame in its buffer. */
    static final class Entry {
        byte[] data = new byte[0];
        int length;
        int side;
        long receivedNs;
    }

    private static final int SMALLEST_BUFFER = 256;

    private final @Nullable Entry[] entries;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();

    FrameQueue(int capacity) {
        entries = new Entry[capacity];
    }

    /** Copies a frame in, and returns whether there was room. */
    boolean offer(int side, byte[] frame, int offset, int length, long receivedNs) {
        long position = written.get();
        if (position - read.get() == entries.length) {
            return false;
        }
        int index = (int) (position % entries.length);
        Entry entry = entries[index];
        if (entry == null) {
            entry = new Entry();
            entries[index] = entry;
        }
        if (entry.data.length < length) {
            entry.data = new byte[Math.max(length, SMALLEST_BUFFER)];
        }
        System.arraycopy(frame, offset, entry.data, 0, length);
        entry.length = length;
        entry.side = side;
        entry.receivedNs = receivedNs;
        written.set(position + 1);
        return true;
    }

    @Nullable
    Entry peek() {
        return isEmpty() ? null : entries[(int) (read.get() % entries.length)];
    }

    boolean isEmpty() {
        return read.get() == written.get();
    }

    void remove() {
        read.incrementAndGet();
    }
}
