package io.hotbay.redundancy;

/**
 * The frame by which a PRP node shows that it is alive on both LANs (IEC 62439-3, clause 4).
 *
 * <pre>
 * | 01-15-4E-00-01-00 | source | 0x88FB | path 0, version 1 | its own number: 16 | 20, 6, the node's address | 0, 0 |
 * </pre>
 */
final class Supervision {
    static final int LENGTH = 28;
    /** The standard's LifeCheckInterval. */
    static final long INTERVAL_NS = 2_000_000_000L;

    private static final long GROUP = 0x01154e000100L;
    private static final int ETHER_TYPE = 0x88fb;
    private static final int VERSION = 1;
    private static final int NODE_THAT_DISCARDS = 20 << 8 | 6;

    private Supervision() {}

    /** Writes the {@link #LENGTH} octets before the padding and the trailer. */
    static void write(byte[] frame, long mac, int number) {
        Frames.putMac(frame, 0, GROUP);
        Frames.putMac(frame, Frames.SOURCE, mac);
        Frames.putU16(frame, Frames.TYPE, ETHER_TYPE);
        Frames.putU16(frame, 14, VERSION);
        Frames.putU16(frame, 16, number);
        Frames.putU16(frame, 18, NODE_THAT_DISCARDS);
        Frames.putMac(frame, 20, mac);
        Frames.putU16(frame, 26, 0);
    }

    /** Returns whether this is one. Each site may choose the last octet of the group address. */
    static boolean matches(byte[] frame, int length) {
        return Frames.etherType(frame, length) == ETHER_TYPE && Frames.mac(frame, 0) >> 8 == GROUP >> 8;
    }
}
