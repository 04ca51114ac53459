package io.hotbay.mms.service;

import io.hotbay.spi.protocol.SlotState;
import java.nio.ByteBuffer;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The requests that have been received and not yet answered, oldest first, in the slot's state. Whoever adds keeps it
 * within the negotiated number.
 *
 * <pre>
 * entry: | time of arrival: 64 | invoke ID: 64 | PDU |
 * </pre>
 */
final class Backlog {
    static final long NO_INVOKE_ID = -1;
    static final int PDU_OFFSET = 2 * Long.BYTES;

    private final Deque<byte[]> entries;

    Backlog(SlotState state) {
        entries = state.queue("backlog");
    }

    static long arrivedNs(byte[] entry) {
        return ByteBuffer.wrap(entry).getLong(0);
    }

    static long invokeId(byte[] entry) {
        return ByteBuffer.wrap(entry).getLong(Long.BYTES);
    }

    int size() {
        return entries.size();
    }

    void add(long arrivedNs, long invokeId, byte[] pdu, int offset, int length) {
        ByteBuffer entry = ByteBuffer.allocate(PDU_OFFSET + length);
        entries.add(entry.putLong(arrivedNs)
                .putLong(invokeId)
                .put(pdu, offset, length)
                .array());
    }

    byte @Nullable [] oldest() {
        return entries.peek();
    }

    void removeOldest() {
        entries.remove();
    }

    boolean contains(long invokeId) {
        for (byte[] entry : entries) {
            if (invokeId(entry) == invokeId) {
                return true;
            }
        }
        return false;
    }

    void remove(long invokeId) {
        entries.removeIf(entry -> invokeId(entry) == invokeId);
    }
}
