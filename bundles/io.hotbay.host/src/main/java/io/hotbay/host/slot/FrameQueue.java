package io.hotbay.host.slot;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Frames in order, from one writer to one reader. When it is full the new frame is dropped. The last quarter is kept for
 * flows that have few frames waiting, so that a storm drops its own. A buffer that has been read is used again before a
 * fresh one is taken, so it allocates only when its backlog sets a record beyond its spare buffers.
 */
final class FrameQueue {
    /** A frame in its buffer. */
    static final class Entry {
        byte[] data = new byte[0];
        int length;
        int side;
        long receivedNs;
        private int flow;
    }

    private static final int SMALL_BUFFER = 256;
    private static final int LARGE_BUFFER = 1536;
    private static final int FLOW_BITS = 10;
    /** How many frames a flow may have waiting and still use the last quarter. */
    private static final int FEW = 32;
    /** A flow is told by both addresses, the EtherType and the two octets after it, which on the bus are the APPID. */
    private static final int FLOW_OCTETS = 16;

    private static final int TYPE_OFFSET = 12;
    private static final int VLAN_TAG_LENGTH = 4;

    private final @Nullable Entry[] entries;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();
    private final AtomicIntegerArray waiting = new AtomicIntegerArray(1 << FLOW_BITS);
    /** Buffers that have held no frame yet. The writer's own. */
    private final Queue<Entry> fresh = new ArrayDeque<>();
    /** The position of the oldest frame whose buffer has not been used again. The writer's own. */
    private long reused;

    FrameQueue(int capacity) {
        this(capacity, 0);
    }

    FrameQueue(int capacity, int spares) {
        entries = new Entry[capacity];
        for (int i = 0; i < spares; i++) {
            Entry spare = new Entry();
            spare.data = new byte[LARGE_BUFFER];
            fresh.add(spare);
        }
    }

    /** Copies a frame in, and returns whether there was room. */
    boolean offer(int side, byte[] frame, int offset, int length, long receivedNs) {
        long position = written.get();
        long free = entries.length - (position - read.get());
        int flow = flowOf(frame, offset, length);
        if (free == 0 || (free <= entries.length / 4 && waiting.get(flow) >= FEW)) {
            return false;
        }
        int index = (int) (position % entries.length);
        Entry entry = freeEntry();
        entries[index] = entry;
        if (entry.data.length < length) {
            entry.data = new byte[length <= SMALL_BUFFER ? SMALL_BUFFER : Math.max(length, LARGE_BUFFER)];
        }
        System.arraycopy(frame, offset, entry.data, 0, length);
        entry.length = length;
        entry.side = side;
        entry.receivedNs = receivedNs;
        entry.flow = flow;
        waiting.incrementAndGet(flow);
        written.set(position + 1);
        return true;
    }

    private Entry freeEntry() {
        Entry free = reused < read.get() ? entries[(int) (reused++ % entries.length)] : fresh.poll();
        return free == null ? new Entry() : free;
    }

    private static int flowOf(byte[] frame, int offset, int length) {
        boolean tagged = length > TYPE_OFFSET + 1
                && frame[offset + TYPE_OFFSET] == (byte) 0x81
                && frame[offset + TYPE_OFFSET + 1] == 0;
        int hash = 0;
        for (int i = 0; i < Math.min(length, FLOW_OCTETS + (tagged ? VLAN_TAG_LENGTH : 0)); i++) {
            hash = (hash + frame[offset + i]) * 0x9e3779b1;
        }
        return hash >>> (Integer.SIZE - FLOW_BITS);
    }

    @Nullable
    Entry peek() {
        return isEmpty() ? null : entries[(int) (read.get() % entries.length)];
    }

    boolean isEmpty() {
        return read.get() == written.get();
    }

    void remove() {
        waiting.decrementAndGet(Objects.requireNonNull(peek()).flow);
        read.incrementAndGet();
    }
}
