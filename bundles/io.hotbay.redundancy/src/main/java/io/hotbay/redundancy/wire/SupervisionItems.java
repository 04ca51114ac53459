package io.hotbay.redundancy.wire;

/** Reads the items of a supervision frame that has neither tag nor trailer. */
public final class SupervisionItems {
    public static final int ETHER_TYPE = 0x88fb;
    public static final int PRP_NODE = 20;
    public static final int PRP_NODE_THAT_ACCEPTS = 21;
    public static final int HSR_NODE = 23;
    public static final int REDBOX = 30;
    public static final long NO_REDBOX = -1;
    public static final int HEADER = 4;
    public static final int ITEM = 2 + Frames.MAC_LENGTH;

    private SupervisionItems() {}

    /** Returns the kind of node that it is about, or 0 if it cannot be read. */
    public static int kind(byte[] frame, int length) {
        int type = typeAt(frame, length, firstItem(frame, length));
        return type == PRP_NODE || type == PRP_NODE_THAT_ACCEPTS || type == HSR_NODE ? type : 0;
    }

    /** Returns the address of the node, if it has a {@link #kind}. */
    public static long node(byte[] frame, int length) {
        return Frames.mac(frame, firstItem(frame, length) + 2);
    }

    public static long redBox(byte[] frame, int length) {
        int first = firstItem(frame, length);
        int second = first + 2 + (frame[first + 1] & 0xff);
        return typeAt(frame, length, second) == REDBOX ? Frames.mac(frame, second + 2) : NO_REDBOX;
    }

    private static int firstItem(byte[] frame, int length) {
        return Frames.payloadOffset(frame, length) + HEADER;
    }

    /** Returns the type of an item that holds an address, or 0. */
    private static int typeAt(byte[] frame, int length, int at) {
        return at + ITEM <= length && (frame[at + 1] & 0xff) >= Frames.MAC_LENGTH ? frame[at] & 0xff : 0;
    }
}
