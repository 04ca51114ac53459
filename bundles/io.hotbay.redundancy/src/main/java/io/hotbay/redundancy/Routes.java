package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.spi.setting.Settings;

/**
 * The forwarding rules of IEC 62439-3: to which sides a frame belongs, whether or not a copy has gone there already.
 * Sets of sides are bit masks. For the slot's thread only; it allocates nothing.
 */
final class Routes {
    private static final int GOOSE_TYPE = 0x88b8;
    private static final int SAMPLED_VALUES_TYPE = 0x88ba;

    private final NodeTable nodes;
    private final ProxyTable proxies;
    private final long mac;
    private final Mode mode;
    private final int host;
    private final int plain;
    private final int lans;
    private final int rings;
    private final int coupled;
    private final int withoutStreams;
    private final int netId;
    private final int coupledPath;

    Routes(long mac, Layout layout, Settings settings, NodeTable nodes, ProxyTable proxies) {
        this.mac = mac;
        this.nodes = nodes;
        this.proxies = proxies;
        mode = layout.isRing() ? Mode.valueOf(settings.get(NodeSettings.MODE)) : Mode.H;
        host = layout.maskOf(Role.DEVICE, Role.TAP);
        plain = layout.maskOf(Role.PLAIN);
        lans = layout.maskOf(Role.LAN);
        rings = layout.maskOf(Role.RING);
        coupled = layout.maskOf(Role.COUPLED);
        withoutStreams = settings.get(NodeSettings.TAP_STREAMS) ? 0 : layout.maskOf(Role.TAP);
        netId = settings.get(NodeSettings.NET_ID);
        coupledPath = netId << 1 | (settings.get(NodeSettings.COUPLING).equals("B") ? 1 : 0);
    }

    boolean isTransparent() {
        return mode == Mode.T;
    }

    int redundantSides() {
        return lans | rings | coupled;
    }

    /** Returns the path of a frame that enters the ring from this side. */
    int pathFrom(int side) {
        return 1 << side == coupled ? coupledPath : Packet.OWN_PATH;
    }

    /** Returns the local sides on which an address lives; none if it is elsewhere, or a group's. */
    int homeOf(long address, long nowNs) {
        if (address == mac) {
            return host;
        }
        int side = Frames.isGroup(address) ? ProxyTable.UNKNOWN : proxies.sideOf(address, nowNs);
        return side == ProxyTable.UNKNOWN ? 0 : 1 << side & ~coupled;
    }

    /** Returns the local sides for a frame from this side, given {@link #homeOf} its destination. */
    int local(Packet packet, int side, int home, long nowNs) {
        int sides = home;
        if (packet.isForGroup()) {
            sides = host | plain;
        } else if (home == 0) {
            // A LAN's switches have chosen already, whereas a ring carries everybody's frames past us.
            sides = (lans & 1 << side) != 0 ? host : 0;
            sides |= plain == 0 || nodes.contains(packet.destination, nowNs) ? 0 : plain;
        }
        if (withoutStreams != 0) {
            int type = Frames.etherType(packet.bare, packet.length);
            sides &= type == GOOSE_TYPE || type == SAMPLED_VALUES_TYPE ? ~withoutStreams : -1;
        }
        return sides & ~(1 << side);
    }

    /** Returns the redundant sides for a frame from a redundant side, given {@link #homeOf} its destination. */
    int onward(Packet packet, int side, int home) {
        if (rings == 0 || (home != 0 && mode != Mode.U)) {
            return 0;
        }
        if (1 << side == coupled) {
            return home == 0 ? rings : 0;
        }
        int sameRing = side <= Layout.B ? 1 << Layout.A | 1 << Layout.B : 1 << Layout.C | 1 << Layout.D;
        int sides = mode == Mode.N ? 0 : sameRing & ~(1 << side);
        if (!packet.numbered) {
            return mode == Mode.M || mode == Mode.T ? sides : 0;
        }
        // What came from the PRP network must not go back into it, least of all into its other LAN.
        int beyond = (rings & ~sameRing) | (packet.path >> 1 == netId ? 0 : coupled);
        return home == 0 ? sides | beyond : sides;
    }

    /** Returns where a frame that starts here goes without a tag or trailer; none if it gets one. */
    int withoutNumber(Packet packet, long nowNs) {
        if (mode == Mode.T) {
            return rings;
        }
        int port =
                packet.isForGroup() || (rings != 0 && mode != Mode.M) ? 0 : nodes.onlyPortOf(packet.destination, nowNs);
        return port == 0 ? 0 : 1 << port;
    }
}
