package io.hotbay.redundancy;

/** Fields of an Ethernet frame that starts at index 0 of an array. */
final class Frames {
    static final int SOURCE = 6;
    static final int TYPE = 12;
    static final int HEADER = 14;
    static final int VLAN_TAG = 4;
    /** The least that follows the header, before the check sequence. */
    static final int MIN_PAYLOAD = 46;

    private static final int VLAN_TYPE = 0x8100;
    private static final int MAC_LENGTH = 6;

    private Frames() {}

    /** Returns where the payload starts: after the EtherType, and so after a VLAN tag. */
    static int payloadOffset(byte[] frame, int length) {
        return length >= HEADER + VLAN_TAG && u16(frame, TYPE) == VLAN_TYPE ? HEADER + VLAN_TAG : HEADER;
    }

    static int etherType(byte[] frame, int length) {
        return u16(frame, payloadOffset(frame, length) - 2);
    }

    /** Returns a hash of destination, EtherType and payload. The VLAN tag is left out: one LAN may rewrite it. */
    static int digest(byte[] frame, int length) {
        int hash = Long.hashCode(mac(frame, 0));
        for (int i = payloadOffset(frame, length) - 2; i < length; i++) {
            hash = (hash ^ (frame[i] & 0xff)) * 0x01000193;
        }
        return hash;
    }

    static int u16(byte[] frame, int at) {
        return (frame[at] & 0xff) << 8 | (frame[at + 1] & 0xff);
    }

    static void putU16(byte[] frame, int at, int value) {
        frame[at] = (byte) (value >> 8);
        frame[at + 1] = (byte) value;
    }

    static long mac(byte[] frame, int at) {
        return (long) u16(frame, at) << 32 | (long) u16(frame, at + 2) << 16 | u16(frame, at + 4);
    }

    static void putMac(byte[] frame, int at, long mac) {
        for (int i = 0; i < MAC_LENGTH; i++) {
            frame[at + i] = (byte) (mac >> (8 * (MAC_LENGTH - 1 - i)));
        }
    }
}
