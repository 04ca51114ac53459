package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.Settings;

/**
 * What has become of each numbered frame: on which ports it has arrived, and to which sides it has gone. Delivery
 * follows the chosen algorithm. Forwarding always follows the timed one, since a copy that a window lets through could
 * circle a ring for ever. For the slot's thread only.
 */
final class Copies {
    /** In a set of sides, stands for all that are local. */
    static final int LOCAL = 1;

    /** In place of a set of sides: this node has sent the frame itself, so it goes to none. */
    static final int OWN = -1;

    private static final int SIDES = (1 << (Layout.D + 1)) - 1;
    private static final int ARRIVALS = (SIDES & ~LOCAL) << Layout.D;
    private static final int SENT_FROM_HERE = 1 << (Discard.MARK_BITS - 1);

    private final Port[] ports;
    private final Discard delivery;
    private final Discard forwarding;
    private final Counter duplicates;
    private final long[] expected;

    Copies(Slot slot, Port[] ports, Layout layout, Settings settings) {
        this.ports = ports;
        boolean window = settings.get(NodeSettings.DISCARD).equals("window");
        delivery = window ? new WindowDiscard(slot.state(), settings.get(NodeSettings.WINDOW)) : timed(slot, settings);
        forwarding = window && layout.isRing() ? timed(slot, settings) : delivery;
        duplicates = slot.counter("duplicates");
        expected = slot.state().longs("copies.expected", 1);
    }

    private static Discard timed(Slot slot, Settings settings) {
        return new DuplicateTable(
                slot.state(),
                settings.get(NodeSettings.TABLE_BITS),
                NodeSettings.nanoseconds(settings, NodeSettings.ENTRY_FORGET_MS),
                slot.counter("forgottenEarly"));
    }

    /** Notes a frame that this node puts into a ring under another's address, so that it goes no further once back. */
    void noteSent(Packet packet, long nowNs) {
        forwarding.note(packet.source, packet.sequence, packet.digest(), SIDES | SENT_FROM_HERE, nowNs);
    }

    /**
     * Notes a copy that has arrived, and returns the sides that the frame has gone to already, or {@link #OWN}.
     *
     * @param source its node's main address
     * @param sides where it goes now, unless it has gone there
     * @param isForUs whether it should arrive on both ports
     */
    int noteArrival(Packet packet, long source, int side, int sides, boolean isForUs, long nowNs) {
        int digest = forwarding instanceof DuplicateTable ? packet.digest() : 0;
        int marks = sides | LOCAL | 1 << (Layout.D + side);
        int history = forwarding.note(source, packet.sequence, digest, marks, nowNs);
        Port port = ports[side];
        if ((history & SENT_FROM_HERE) != 0) {
            port.own.increment();
            return OWN;
        }
        count(port, history);
        if (isForUs) {
            expected[0] += history == 0 ? 1 : 0;
            port.countCopy();
        }
        boolean delivered =
                (delivery == forwarding ? history : delivery.note(source, packet.sequence, 0, LOCAL, nowNs)) != 0;
        if (delivered && isForUs && !Supervision.matches(packet)) {
            duplicates.increment();
        }
        return (history & SIDES & ~LOCAL) | (delivered ? LOCAL : 0);
    }

    private void count(Port port, int history) {
        if (history == 0) {
            port.first.increment();
        } else if (history < 2 * Discard.ONE_COPY) {
            port.second.increment();
            ports[Integer.numberOfTrailingZeros(history & ARRIVALS) - Layout.D].paired.increment();
        } else {
            port.further.increment();
        }
    }

    /** Returns whether a frame's copies are counted, which a window cannot do. */
    boolean areCounted() {
        return forwarding instanceof DuplicateTable;
    }

    /** Returns how many frames should have arrived on both ports. */
    long expected() {
        return expected[0];
    }

    /** A number that falls behind a window empties it, so a frame that overtook others would let their copies through. */
    boolean needsArrivalOrder() {
        return delivery instanceof WindowDiscard;
    }
}
