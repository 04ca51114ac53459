package io.hotbay.redundancy.wire;

import java.util.Arrays;

/**
 * PRP's redundancy control trailer (IEC 62439-3, clause 4), the last six octets of a frame.
 *
 * <pre>
 * | sequence number: 16 | LAN: 4 | size: 12 | 0x88FB: 16 |
 * </pre>
 *
 * The size counts what follows the EtherType, the padding and the trailer included.
 */
public final class Trailer {
    public static final int LENGTH = 6;
    public static final int LAN_A = 0xa;
    public static final int LAN_B = 0xb;
    public static final int MAX_SIZE = 0xfff;
    /** The longest frame that can carry a trailer or a tag, with it. */
    public static final int MAX_FRAME = Frames.HEADER + Frames.VLAN_TAG + MAX_SIZE;

    private static final int SUFFIX = 0x88fb;

    private Trailer() {}

    /** Returns whether the size field could count this frame's payload and a trailer. */
    public static boolean fits(byte[] frame, int length) {
        return length - Frames.payloadOffset(frame, length) + LENGTH <= MAX_SIZE;
    }

    /**
     * Pads a frame, so that no padding is ever added behind the trailer, and appends one.
     *
     * @return the new length
     */
    public static int append(byte[] frame, int length, int sequence, int lan) {
        int payload = Frames.payloadOffset(frame, length);
        int at = Math.max(length, payload + Frames.MIN_PAYLOAD);
        Arrays.fill(frame, length, at, (byte) 0);
        Frames.putU16(frame, at, sequence);
        Frames.putU16(frame, at + 2, lan << 12 | (at + LENGTH - payload));
        Frames.putU16(frame, at + 4, SUFFIX);
        return at + LENGTH;
    }

    /** Returns whether the frame ends in a trailer: its suffix, LAN and size must all be right. */
    public static boolean isPresent(byte[] frame, int length) {
        int size = length - Frames.payloadOffset(frame, length);
        return size >= LENGTH
                && Frames.u16(frame, length - 2) == SUFFIX
                && (Frames.u16(frame, length - 4) & MAX_SIZE) == size
                && (lan(frame, length) == LAN_A || lan(frame, length) == LAN_B);
    }

    public static int sequence(byte[] frame, int length) {
        return Frames.u16(frame, length - LENGTH);
    }

    public static int lan(byte[] frame, int length) {
        return (frame[length - 4] & 0xff) >> 4;
    }
}
