package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.Settings;

/**
 * Numbers the frames that enter the redundant network here, and sends each on every redundant port (IEC 62439-3,
 * clauses 4 and 5). For the slot's thread only; once the silence is over and made up for, it allocates nothing.
 */
final class Sender {
    /** The standard's NodeRebootInterval, in which the other nodes forget the numbers from before a restart. */
    static final long SILENCE_NS = 500_000_000L;

    /** What has piled up leaves at 64 Mbit/s, so that it does not overrun the queue of a 100 Mbit/s interface. */
    private static final int BURST_OCTETS = 8000;

    private static final long BURST_INTERVAL_NS = 1_000_000;

    private static final int SEQUENCE = 0;
    private static final int SILENT_UNTIL_NS = 1;
    private static final int SUPERVISION_NUMBER = 2;
    private static final int SUPERVISED_NS = 3;
    private static final int BURST_DUE_NS = 4;

    /** One more than the row of the proxy table from which supervision frames are still to be sent, or 0. */
    private static final int NEXT_PROXY = 5;

    private static final int FIELDS = 6;

    private final Routes routes;
    private final Port[] ports;
    private final ProxyTable proxies;
    private final Copies copies;
    private final long mac;
    private final long ownRedBox;
    private final long lifeCheckNs;
    private final boolean ring;
    private final long[] state;
    private final Backlog backlog;
    private final Supervision supervision;
    private final Packet packet = new Packet();
    private final Counter sent;
    private final Counter supervisionSent;

    Sender(
            Slot slot,
            Layout layout,
            Settings settings,
            Routes routes,
            Port[] ports,
            ProxyTable proxies,
            Copies copies) {
        this.routes = routes;
        this.ports = ports;
        this.proxies = proxies;
        this.copies = copies;
        mac = slot.macAddress();
        ownRedBox = layout.isRedBox() ? mac : Supervision.NO_REDBOX;
        ring = layout.isRing();
        lifeCheckNs = NodeSettings.nanoseconds(settings, NodeSettings.LIFE_CHECK_MS);
        state = slot.state().longs("sender", FIELDS);
        backlog = new Backlog(slot.state(), slot.counter("dropped.backlogFull"));
        supervision = new Supervision(mac, layout, settings);
        sent = slot.counter("sent");
        supervisionSent = slot.counter("supervision.sent");
    }

    /** Sends a frame from this side, or keeps it for the end of the silence. */
    void send(int side, byte[] frame, int length, long nowNs) {
        if (isSilent(nowNs)) {
            backlog.add(side, frame, length);
        } else if (backlog.isEmpty()) {
            forward(side, frame, length, nowNs);
        } else {
            // One in, one out: the backlog shrinks however fast the device sends.
            backlog.add(side, frame, length);
            forwardOldest(nowNs);
        }
    }

    /** Sends what is due, and returns when more will be. */
    long advance(long nowNs) {
        if (isSilent(nowNs)) {
            return state[SILENT_UNTIL_NS];
        }
        if (state[SUPERVISED_NS] == 0 || nowNs >= state[SUPERVISED_NS] + lifeCheckNs) {
            state[SUPERVISED_NS] = nowNs;
            state[NEXT_PROXY] = proxies.nextRow(0, nowNs) + 1L;
            supervise(mac, ownRedBox, Slot.UPPER, nowNs);
        }
        if (hasBurst() && nowNs >= state[BURST_DUE_NS]) {
            state[BURST_DUE_NS] = nowNs + BURST_INTERVAL_NS;
            int octets = 0;
            while (octets < BURST_OCTETS && hasBurst()) {
                octets += backlog.isEmpty() ? superviseNextProxy(nowNs) : forwardOldest(nowNs);
            }
        }
        return Math.min(state[SUPERVISED_NS] + lifeCheckNs, hasBurst() ? state[BURST_DUE_NS] : Machine.NEVER);
    }

    private boolean hasBurst() {
        return !backlog.isEmpty() || state[NEXT_PROXY] != 0;
    }

    private boolean isSilent(long nowNs) {
        if (state[SILENT_UNTIL_NS] == 0) {
            state[SILENT_UNTIL_NS] = nowNs + SILENCE_NS;
        }
        return nowNs < state[SILENT_UNTIL_NS];
    }

    private int superviseNextProxy(long nowNs) {
        int row = proxies.nextRow((int) state[NEXT_PROXY] - 1, nowNs);
        state[NEXT_PROXY] = row == AddressTable.NONE ? 0 : row + 2;
        if (row == AddressTable.NONE) {
            return 0;
        }
        long address = proxies.address(row);
        supervise(address, mac, proxies.sideOf(address, nowNs), nowNs);
        // Few at a time: each costs as much as a long frame, and a trip may be waiting.
        return BURST_OCTETS / 8;
    }

    private void supervise(long node, long redBox, int side, long nowNs) {
        supervision.write((int) state[SUPERVISION_NUMBER]++, node, redBox, packet);
        transmit(side, nowNs);
        supervisionSent.increment();
    }

    private int forwardOldest(long nowNs) {
        byte[] kept = backlog.oldest();
        int length = Backlog.lengthOf(kept);
        forward(Backlog.sideOf(kept), kept, length, nowNs);
        backlog.removeOldest();
        return length;
    }

    private void forward(int side, byte[] frame, int length, long nowNs) {
        packet.read(Role.DEVICE, frame, length);
        transmit(side, nowNs);
        sent.increment();
    }

    private void transmit(int side, long nowNs) {
        int sides = routes.withoutNumber(packet, nowNs);
        if (sides == 0) {
            sides = routes.redundantSides() & ~(1 << side);
            // The number is used up first: a successor must never give it to another frame.
            boolean own = side == Slot.UPPER || packet.source == mac;
            packet.number(
                    own ? (int) state[SEQUENCE]++ : proxies.nextSequence(packet.source, nowNs), routes.pathFrom(side));
        }
        for (; sides != 0; sides &= sides - 1) {
            ports[Integer.numberOfTrailingZeros(sides)].send(packet);
        }
        if (ring && packet.numbered && packet.source != mac) {
            copies.noteSent(packet, nowNs);
        }
    }
}
