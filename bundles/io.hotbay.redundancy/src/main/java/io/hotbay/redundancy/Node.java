package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.redundancy.wire.HsrTag;
import io.hotbay.redundancy.wire.Trailer;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The link redundancy entity of IEC 62439-3: a PRP or HSR node, a RedBox or a QuadBox, as its layout says. Each frame
 * goes once to each side where it belongs, the wires first. For the slot's thread only; a frame allocates nothing.
 */
final class Node implements Machine {
    private final Slot slot;
    private final long mac;
    private final Port[] ports;
    private final NodeTable nodes;
    private final ProxyTable proxies;
    private final Routes routes;
    private final Copies copies;
    private final Sender sender;
    private final Lcch lcch;
    private final Reports reports;
    private final Packet packet = new Packet();
    private final Counter delivered;
    private final Counter forwarded;
    private final Counter truncated;
    private final Counter oversized;
    private final Counter ownFrames;
    private final Counter untagged;

    Node(Slot slot, Layout layout, Settings settings, List<Lcch.Target> channels) {
        this.slot = slot;
        mac = slot.macAddress();
        ports = new Port[layout.sides().size()];
        Arrays.setAll(ports, side -> new Port(slot, side, layout.sides().get(side)));
        long forgetNs = NodeSettings.nanoseconds(settings, NodeSettings.NODE_FORGET_MS);
        nodes = new NodeTable(slot, forgetNs);
        proxies = new ProxyTable(slot, forgetNs);
        routes = new Routes(mac, layout, settings, nodes, proxies);
        copies = new Copies(slot, ports, layout, settings);
        sender = new Sender(slot, layout, settings, routes, ports, proxies, copies);
        lcch = new Lcch(slot, channels, settings, ports[Layout.A], ports[Layout.B], copies);
        reports = new Reports(mac, layout, settings, ports, nodes, proxies, copies);
        delivered = slot.counter("delivered");
        forwarded = slot.counter("forwarded");
        truncated = slot.counter("dropped.truncated");
        oversized = slot.counter("dropped.oversized");
        ownFrames = slot.counter("dropped.ownFrame");
        untagged = slot.counter("dropped.withoutTag");
    }

    @Override
    public long advance(long nowNs) {
        return Math.min(sender.advance(nowNs), lcch.advance(nowNs));
    }

    @Override
    public void onClose(long nowNs) {
        lcch.invalidate();
    }

    @Override
    public List<Map<String, String>> describe(String topic, long nowNs) {
        return reports.describe(topic, nowNs);
    }

    @Override
    public void onFrame(int side, byte[] frame, int length, long nowNs) {
        Port port = ports[side];
        long receivedNs = slot.receivedNs();
        port.hear(receivedNs);
        if (length < Frames.HEADER || length > Trailer.MAX_FRAME) {
            port.errors.increment();
            (length < Frames.HEADER ? truncated : oversized).increment();
            return;
        }
        packet.read(port.role, frame, length);
        if (!port.role.isLocal() && !packet.numbered) {
            port.unnumbered.increment();
        }
        if (!Trailer.fits(packet.bare, packet.length)) {
            port.errors.increment();
            oversized.increment();
        } else if (isOwn(port, receivedNs)) {
            port.own.increment();
            ownFrames.increment();
        } else if (port.role.isLocal() || (port.role == Role.COUPLED && !packet.numbered)) {
            originate(side, nowNs);
        } else {
            receive(side, frame, length, receivedNs);
        }
    }

    /** Returns whether this node has sent the frame itself, and it has come round. */
    private boolean isOwn(Port port, long nowNs) {
        if (port.role == Role.DEVICE || port.role == Role.TAP) {
            return false;
        }
        if (!packet.numbered && port.role == Role.RING && isOwnRingPort(packet.source)) {
            return true;
        }
        return packet.source == mac
                || (port.role != Role.PLAIN
                        && routes.homeOf(packet.source, nowNs) != 0
                        && proxies.isEcho(packet.source, nowNs));
    }

    /** The host may speak on a port under that port's address, and in modes M and T nobody else would remove that. */
    private boolean isOwnRingPort(long address) {
        for (int side = Layout.A; side < ports.length; side++) {
            if (ports[side].role == Role.RING && slot.macAddress(side) == address) {
                return true;
            }
        }
        return false;
    }

    /** Takes a frame that enters the redundant network here. */
    private void originate(int side, long nowNs) {
        if (side != Slot.UPPER && packet.source != mac && !Frames.isGroup(packet.source)) {
            proxies.learn(packet.source, side, nowNs);
        }
        int home = routes.homeOf(packet.destination, nowNs);
        if (home == 0) {
            sender.send(side, packet.bare, packet.length, nowNs);
        }
        deliver(routes.local(packet, side, home, nowNs));
    }

    private void receive(int side, byte[] frame, int length, long nowNs) {
        Port port = ports[side];
        boolean isSupervision = Supervision.matches(packet);
        long source = observe(side, isSupervision, frame, length, nowNs);
        int home = routes.homeOf(packet.destination, nowNs);
        int local = isSupervision ? 0 : routes.local(packet, side, home, nowNs);
        int onward = routes.onward(packet, side, home);
        if (packet.numbered) {
            // A PRP LAN has the frames that come from it; a ring port may still need them, from the other direction.
            int origin = port.role == Role.COUPLED ? 1 << side : 0;
            int served = copies.noteArrival(packet, source, side, onward | origin, local != 0 || isSupervision, nowNs);
            if (served == Copies.OWN) {
                // Its source is behind this node. Listed as a peer, it would get no more frames through the interlink.
                nodes.forget(packet.source, nowNs);
                ownFrames.increment();
                return;
            }
            local = (served & Copies.LOCAL) == 0 ? local : 0;
            onward &= routes.isTransparent() ? -1 : ~served;
        } else if (local == 0 && onward == 0 && !isSupervision && port.role == Role.RING) {
            untagged.increment();
        }
        if (onward != 0) {
            forward(side, onward, frame, length);
        }
        if (local != 0) {
            deliver(local);
            delivered.increment();
        }
    }

    /** Counts what is wrong with a frame, which is still good to use, and learns from it; returns its main source. */
    private long observe(int side, boolean isSupervision, byte[] frame, int length, long nowNs) {
        Port port = ports[side];
        boolean wrongLan = packet.numbered && port.role != Role.RING && packet.path != port.side.lan();
        if (wrongLan) {
            port.wrongLan.increment();
        }
        if (packet.numbered && port.role == Role.RING && !HsrTag.hasRightSize(frame, length)) {
            port.errors.increment();
        }
        if (port.role == Role.COUPLED) {
            // It numbers its own frames, though it may have sent some before it began to.
            proxies.forget(packet.source, nowNs);
        }
        if (isSupervision) {
            (nodes.announce(packet, side, nowNs) ? port.supervision : port.errors).increment();
        }
        return nodes.hear(packet, side, wrongLan, nowNs);
    }

    private void forward(int from, int sides, byte[] frame, int length) {
        boolean fromRing = ports[from].role == Role.RING;
        if (!fromRing) {
            packet.number(packet.sequence, routes.pathFrom(from));
        }
        for (int rest = sides; rest != 0; rest &= rest - 1) {
            Port port = ports[Integer.numberOfTrailingZeros(rest)];
            if (routes.isTransparent()) {
                port.sendAsIs(packet.bare, packet.length);
            } else if (fromRing && port.role == Role.RING) {
                port.sendAsIs(frame, length);
            } else {
                port.send(packet);
            }
        }
        forwarded.increment();
    }

    private void deliver(int sides) {
        for (int rest = sides; rest != 0; rest &= rest - 1) {
            ports[Integer.numberOfTrailingZeros(rest)].sendAsIs(packet.bare, packet.length);
        }
    }

    @Override
    public boolean needsArrivalOrder() {
        return copies.needsArrivalOrder();
    }
}
