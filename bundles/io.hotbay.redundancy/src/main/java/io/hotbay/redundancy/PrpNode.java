package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;

/**
 * A doubly attached PRP node (IEC 62439-3, clause 4) between the device's Ethernet and two LANs. It passes up the first
 * copy of each frame without its trailer. For the slot's thread only; receiving allocates nothing.
 */
final class PrpNode implements Machine {
    static final int SIDE_A = 1;
    static final int SIDE_B = 2;

    private record Lan(int id, Counter received, Counter wrongLan, Counter withoutTrailer, Counter supervision) {
        Lan(int id, String name, Slot slot) {
            this(
                    id,
                    slot.counter(name + ".received"),
                    slot.counter(name + ".wrongLan"),
                    slot.counter(name + ".withoutTrailer"),
                    slot.counter(name + ".supervision"));
        }
    }

    private final Slot slot;
    private final PrpSender sender;
    private final DuplicateTable table;
    private final Lan lanA;
    private final Lan lanB;
    private final Counter delivered;
    private final Counter duplicates;
    private final Counter truncated;
    private final Counter ownFrames;

    PrpNode(Slot slot) {
        this.slot = slot;
        sender = new PrpSender(slot);
        table = new DuplicateTable(slot.state(), slot.counter("forgottenEarly"));
        lanA = new Lan(Trailer.LAN_A, "lanA", slot);
        lanB = new Lan(Trailer.LAN_B, "lanB", slot);
        delivered = slot.counter("delivered");
        duplicates = slot.counter("duplicates");
        truncated = slot.counter("dropped.truncated");
        ownFrames = slot.counter("dropped.ownFrame");
    }

    @Override
    public long advance(long nowNs) {
        return sender.advance(nowNs);
    }

    @Override
    public void onFrame(int side, byte[] frame, int length, long nowNs) {
        if (length < Frames.HEADER) {
            truncated.increment();
        } else if (side == Slot.UPPER) {
            sender.send(frame, length, nowNs);
        } else {
            receive(side == SIDE_A ? lanA : lanB, frame, length);
        }
    }

    private void receive(Lan lan, byte[] frame, int length) {
        lan.received.increment();
        boolean hasTrailer = Trailer.isPresent(frame, length);
        if (!hasTrailer) {
            lan.withoutTrailer.increment();
        } else if (Trailer.lan(frame, length) != lan.id) {
            // Crossed cables are counted, and their frames are still good.
            lan.wrongLan.increment();
        }
        long source = Frames.mac(frame, Frames.SOURCE);
        if (source == slot.macAddress()) {
            ownFrames.increment();
        } else if (Supervision.matches(frame, length)) {
            lan.supervision.increment();
        } else if (!hasTrailer) {
            deliver(frame, length);
        } else {
            int bareLength = length - Trailer.LENGTH;
            int digest = Frames.digest(frame, bareLength);
            if (table.admit(source, Trailer.sequence(frame, length), digest, slot.receivedNs())) {
                deliver(frame, bareLength);
            } else {
                duplicates.increment();
            }
        }
    }

    private void deliver(byte[] frame, int length) {
        slot.send(Slot.UPPER, frame, 0, length);
        delivered.increment();
    }
}
