package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.redundancy.wire.SupervisionItems;
import io.hotbay.spi.setting.Settings;

/**
 * The frame by which a node shows that it is alive on both ports (IEC 62439-3, clauses 4 and 5), before it gets its tag
 * or trailer. A RedBox sends one for each device behind it, and adds its own address.
 *
 * <pre>
 * | 01-15-4E-00-01-XX | source | 0x88FB | path 0, version 1 | its own number: 16 |
 * | 20, 21 or 23 | 6 | the node's address | 30 | 6 | the RedBox's address | 0 | 0 |
 * </pre>
 */
final class Supervision {
    static final int PRP_NODE = SupervisionItems.PRP_NODE;
    static final int PRP_NODE_THAT_ACCEPTS = SupervisionItems.PRP_NODE_THAT_ACCEPTS;
    static final int HSR_NODE = SupervisionItems.HSR_NODE;
    static final long NO_REDBOX = SupervisionItems.NO_REDBOX;

    private static final long GROUP = 0x01154e000100L;
    private static final int ETHER_TYPE = SupervisionItems.ETHER_TYPE;
    private static final int VERSION = 1;
    private static final int REDBOX = SupervisionItems.REDBOX;
    private static final int HEADER = SupervisionItems.HEADER;
    private static final int ITEM = SupervisionItems.ITEM;
    private static final int HIGHEST_PRIORITY = 7 << 13;

    private final byte[] frame = new byte[Frames.HEADER + Frames.VLAN_TAG + Frames.MIN_PAYLOAD];
    private final int payload;

    /** Prepares the frames of one node. */
    Supervision(long mac, Layout layout, Settings settings) {
        int vlan = settings.get(NodeSettings.SUPERVISION_VLAN);
        Frames.putMac(frame, 0, GROUP | settings.get(NodeSettings.SUPERVISION_OCTET));
        Frames.putMac(frame, Frames.SOURCE, mac);
        if (vlan != 0) {
            Frames.putU16(frame, Frames.TYPE, Frames.VLAN_TYPE);
            Frames.putU16(frame, Frames.HEADER, HIGHEST_PRIORITY | vlan);
        }
        payload = Frames.payloadOffset(frame, frame.length);
        Frames.putU16(frame, payload - 2, ETHER_TYPE);
        Frames.putU16(frame, payload, VERSION);
        frame[payload + HEADER] = (byte) (layout.isRing() ? HSR_NODE : PRP_NODE);
        frame[payload + HEADER + 1] = Frames.MAC_LENGTH;
    }

    /** Sets {@code into} to the frame about a node. */
    void write(int number, long node, long redBox, Packet into) {
        int second = payload + HEADER + ITEM;
        Frames.putU16(frame, payload + 2, number);
        Frames.putMac(frame, payload + HEADER + 2, node);
        Frames.putU16(frame, second, redBox == NO_REDBOX ? 0 : REDBOX << 8 | Frames.MAC_LENGTH);
        Frames.putMac(frame, second + 2, redBox == NO_REDBOX ? 0 : redBox);
        into.read(Role.DEVICE, frame, payload + Frames.MIN_PAYLOAD);
    }

    /** Returns whether this is one. Each site may choose the last octet of the group address. */
    static boolean matches(Packet packet) {
        return packet.destination >> 8 == GROUP >> 8 && Frames.etherType(packet.bare, packet.length) == ETHER_TYPE;
    }

    /** Returns the kind of node that it is about, or 0 if it cannot be read. */
    static int kind(Packet packet) {
        return SupervisionItems.kind(packet.bare, packet.length);
    }

    /** Returns the address of the node, if it has a {@link #kind}. */
    static long node(Packet packet) {
        return SupervisionItems.node(packet.bare, packet.length);
    }

    static long redBox(Packet packet) {
        return SupervisionItems.redBox(packet.bare, packet.length);
    }
}
