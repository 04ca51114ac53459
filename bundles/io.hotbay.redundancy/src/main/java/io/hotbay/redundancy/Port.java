package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.HsrTag;
import io.hotbay.redundancy.wire.Trailer;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;

/** One side of a node at work: it sends in that side's format, and counts. For the slot's thread only. */
final class Port {
    private static final int HEARD_NS = 0;
    private static final int COPIES = 1;

    final Role role;
    final Layout.Side side;
    final Counter received;
    final Counter sent;
    final Counter unnumbered;
    final Counter wrongLan;
    final Counter errors;
    final Counter supervision;
    final Counter own;
    final Counter first;
    final Counter paired;
    final Counter second;
    final Counter further;

    private final Slot slot;
    private final int number;
    private final long[] state;
    private final byte[] outgoing = new byte[Trailer.MAX_FRAME];

    Port(Slot slot, int number, Layout.Side side) {
        this.slot = slot;
        this.number = number;
        this.side = side;
        role = side.role();
        state = slot.state().longs("port." + number, 2);
        received = slot.counter(side.label() + ".received");
        sent = slot.counter(side.label() + ".sent");
        unnumbered = counter(role == Role.RING ? "withoutTag" : "withoutTrailer", true);
        wrongLan = counter("wrongLan", side.lan() != 0);
        errors = counter("errors", true);
        supervision = counter("supervision", true);
        own = counter("own", true);
        first = counter("firstCopies", true);
        paired = counter("firstCopiesRepeated", true);
        second = counter("secondCopies", true);
        further = counter("furtherCopies", true);
    }

    /** Returns a counter that is shown only where it can count. */
    private Counter counter(String name, boolean applies) {
        return applies && !role.isLocal() ? slot.counter(side.label() + '.' + name) : new Counter();
    }

    /** Sends a frame with the tag or trailer that belongs here, if it has a number. */
    void send(Packet packet) {
        if (!packet.numbered || role.isLocal()) {
            sendAsIs(packet.bare, packet.length);
        } else if (role == Role.RING) {
            int path = packet.path == Packet.OWN_PATH ? (number - Layout.A) & 1 : packet.path;
            sendAsIs(outgoing, HsrTag.insert(packet.bare, packet.length, path, packet.sequence, outgoing));
        } else {
            System.arraycopy(packet.bare, 0, outgoing, 0, packet.length);
            sendAsIs(outgoing, Trailer.append(outgoing, packet.length, packet.sequence, side.lan()));
        }
    }

    void sendAsIs(byte[] frame, int length) {
        slot.send(number, frame, 0, length);
        sent.increment();
    }

    void hear(long nowNs) {
        state[HEARD_NS] = nowNs;
        received.increment();
    }

    /** Returns when a frame last arrived, or 0. */
    long heardNs() {
        return state[HEARD_NS];
    }

    /** Notes a copy of a frame that should arrive on both ports. */
    void countCopy() {
        state[COPIES]++;
    }

    long copies() {
        return state[COPIES];
    }
}
