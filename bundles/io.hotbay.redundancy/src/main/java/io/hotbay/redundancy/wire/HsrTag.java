package io.hotbay.redundancy.wire;

import java.util.Arrays;

/**
 * HSR's tag (IEC 62439-3, clause 5), in front of the EtherType and so behind a VLAN tag.
 *
 * <pre>
 * | 0x892F: 16 | network: 3 | lane: 1 | size: 12 | sequence number: 16 |
 * </pre>
 *
 * Network and lane together are the path. The size counts what follows 0x892F, the padding included.
 */
public final class HsrTag {
    public static final int LENGTH = 6;
    public static final int ETHER_TYPE = 0x892f;

    private HsrTag() {}

    public static boolean isPresent(byte[] frame, int length) {
        return Frames.etherType(frame, length) == ETHER_TYPE && length >= Frames.payloadOffset(frame, length) + LENGTH;
    }

    public static int path(byte[] frame, int length) {
        return Frames.u16(frame, Frames.payloadOffset(frame, length)) >> 12;
    }

    public static boolean hasRightSize(byte[] frame, int length) {
        int payload = Frames.payloadOffset(frame, length);
        return (Frames.u16(frame, payload) & Trailer.MAX_SIZE) == length - payload;
    }

    public static int sequence(byte[] frame, int length) {
        return Frames.u16(frame, Frames.payloadOffset(frame, length) + 2);
    }

    /** Copies a frame with a tag, padded so that it is long enough without it too; returns the new length. */
    public static int insert(byte[] frame, int length, int path, int sequence, byte[] into) {
        int payload = Frames.payloadOffset(frame, length);
        int at = payload - 2;
        int end = Math.max(length, payload + Frames.MIN_PAYLOAD) + LENGTH;
        System.arraycopy(frame, 0, into, 0, at);
        Frames.putU16(into, at, ETHER_TYPE);
        Frames.putU16(into, at + 2, path << 12 | (end - payload));
        Frames.putU16(into, at + 4, sequence);
        System.arraycopy(frame, at, into, at + LENGTH, length - at);
        Arrays.fill(into, length + LENGTH, end, (byte) 0);
        return end;
    }

    /** Copies a frame without its tag; returns the new length. */
    public static int remove(byte[] frame, int length, byte[] into) {
        int at = Frames.payloadOffset(frame, length) - 2;
        System.arraycopy(frame, 0, into, 0, at);
        System.arraycopy(frame, at + LENGTH, into, at, length - at - LENGTH);
        return length - LENGTH;
    }
}
