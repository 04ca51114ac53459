package io.hotbay.redundancy.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** Fields of an Ethernet frame that starts at index 0 of an array. */
public final class Frames {
    public static final int SOURCE = 6;
    public static final int TYPE = 12;
    public static final int HEADER = 14;
    public static final int VLAN_TAG = 4;
    /** The least that follows the header, before the check sequence. */
    public static final int MIN_PAYLOAD = 46;

    public static final int VLAN_TYPE = 0x8100;
    public static final int MAC_LENGTH = 6;

    private static final long GROUP_BIT = 1L << 40;
    private static final long MIXER = 0x9e3779b97f4a7c15L;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Frames() {}

    /** Returns where the payload starts: after the EtherType, and so after a VLAN tag. */
    public static int payloadOffset(byte[] frame, int length) {
        return length >= HEADER + VLAN_TAG && u16(frame, TYPE) == VLAN_TYPE ? HEADER + VLAN_TAG : HEADER;
    }

    public static int etherType(byte[] frame, int length) {
        return u16(frame, payloadOffset(frame, length) - 2);
    }

    /**
     * Returns a hash of destination, EtherType and payload. The VLAN tag is left out, as one LAN may rewrite it, and so
     * are zeros at the end, as two RedBoxes may pad differently.
     */
    public static int digest(byte[] frame, int length) {
        int at = payloadOffset(frame, length) - 2;
        int end = length;
        while (end > at && frame[end - 1] == 0) {
            end--;
        }
        long hash = mix(mac(frame, 0));
        for (; at + Long.BYTES <= end; at += Long.BYTES) {
            hash = mix(hash ^ (long) WORDS.get(frame, at));
        }
        long rest = 0;
        for (; at < end; at++) {
            rest = rest << Byte.SIZE | (frame[at] & 0xff);
        }
        return (int) mix(hash ^ rest ^ (long) (end - payloadOffset(frame, length)) << 56);
    }

    private static long mix(long value) {
        long product = value * MIXER;
        return product ^ product >>> Integer.SIZE;
    }

    public static boolean isGroup(long address) {
        return (address & GROUP_BIT) != 0;
    }

    public static String text(long address) {
        byte[] octets = new byte[MAC_LENGTH];
        putMac(octets, 0, address);
        return HexFormat.ofDelimiter(":").formatHex(octets);
    }

    public static int u16(byte[] frame, int at) {
        return (frame[at] & 0xff) << 8 | (frame[at + 1] & 0xff);
    }

    public static void putU16(byte[] frame, int at, int value) {
        frame[at] = (byte) (value >> 8);
        frame[at + 1] = (byte) value;
    }

    public static long mac(byte[] frame, int at) {
        return (long) u16(frame, at) << 32 | (long) u16(frame, at + 2) << 16 | u16(frame, at + 4);
    }

    public static void putMac(byte[] frame, int at, long mac) {
        for (int i = 0; i < MAC_LENGTH; i++) {
            frame[at + i] = (byte) (mac >> (8 * (MAC_LENGTH - 1 - i)));
        }
    }
}
