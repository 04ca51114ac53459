package io.hotbay.port.ethernet;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Descriptors to wait for with ppoll(2). For one thread at a time; nothing allocates. */
final class PollSet {
    private static final int ENTRY = 8;
    private static final int WANTED_AT = 4;
    private static final int HAPPENED_AT = 6;
    private static final short READABLE = 1;
    private static final short FAILED = 8;
    private static final long NS_PER_SECOND = 1_000_000_000L;

    private final int count;
    private final ByteBuffer entries;
    private final Pointer entriesAddress;
    private final ByteBuffer timeout = ByteBuffer.allocateDirect(2 * Long.BYTES).order(ByteOrder.nativeOrder());
    private final Pointer timeoutAddress = Native.getDirectBufferPointer(timeout);

    PollSet(int... descriptors) {
        count = descriptors.length;
        entries = ByteBuffer.allocateDirect(count * ENTRY).order(ByteOrder.nativeOrder());
        entriesAddress = Native.getDirectBufferPointer(entries);
        for (int i = 0; i < count; i++) {
            entries.putInt(i * ENTRY, descriptors[i]).putShort(i * ENTRY + WANTED_AT, READABLE);
        }
    }

    /** Waits for at most {@code timeoutNs}, and returns whether something has happened. */
    boolean await(long timeoutNs) {
        long seconds = timeoutNs / NS_PER_SECOND;
        long rest = timeoutNs % NS_PER_SECOND;
        if (Native.LONG_SIZE == Long.BYTES) {
            timeout.putLong(0, seconds).putLong(Long.BYTES, rest);
        } else {
            timeout.putInt(0, (int) seconds).putInt(Integer.BYTES, (int) rest);
        }
        return Libc.ppoll(entriesAddress, count, timeoutAddress, null) > 0;
    }

    boolean isReadable(int index) {
        return (entries.getShort(index * ENTRY + HAPPENED_AT) & READABLE) != 0;
    }

    boolean hasFailed(int index) {
        return (entries.getShort(index * ENTRY + HAPPENED_AT) & FAILED) != 0;
    }
}
