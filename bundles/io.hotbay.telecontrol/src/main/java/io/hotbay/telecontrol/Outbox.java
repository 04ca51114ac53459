package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The ASDUs that have left and are not acknowledged, and those among them that must leave again. Its state is the slot's;
 * for the slot's thread only.
 */
final class Outbox {
    final Deque<byte[]> unacknowledged;
    final Deque<byte[]> repeats;

    private final Outstation outstation;

    Outbox(Slot slot, Outstation outstation) {
        this.outstation = outstation;
        unacknowledged = slot.state().queue("unacknowledged");
        repeats = slot.state().queue("repeats");
    }

    void rewind() {
        while (!unacknowledged.isEmpty()) {
            repeats.addFirst(unacknowledged.getLast());
            unacknowledged.removeLast();
        }
    }

    /**
     * Rewinds, but for the values that would pass for current though they may be old. Returns the reads and the ended
     * interrogations that those answered.
     */
    List<Asdu> rewindWithoutSnapshots() {
        rewind();
        List<Asdu> requests = new ArrayList<>();
        boolean interrogated = false;
        for (Iterator<byte[]> all = repeats.iterator(); all.hasNext(); ) {
            Asdu asdu = outstation.view(all.next());
            int cause = asdu.cause();
            if (asdu.type() == null) {
                continue;
            }
            if (cause == Cot.REQUEST && asdu.isProcessInformation()) {
                requests.add(Asdu.of(
                        outstation.profile,
                        TypeId.C_RD_NA_1,
                        Cot.REQUEST | (asdu.isTest() ? Cot.TEST : 0),
                        asdu.originator(),
                        asdu.commonAddress(),
                        asdu.objectAddress(),
                        0));
            } else if (interrogated && endsInterrogation(asdu)) {
                requests.add(asdu.mirrored(Cot.ACTIVATION));
                interrogated = false;
            } else if (Cot.isAnswerToInterrogation(cause)) {
                interrogated = true;
            } else if (cause != Cot.CYCLIC && cause != Cot.BACKGROUND) {
                continue;
            }
            all.remove();
        }
        return requests;
    }

    private static boolean endsInterrogation(Asdu asdu) {
        return asdu.cause() == Cot.TERMINATION
                && (asdu.type() == TypeId.C_IC_NA_1
                        || (asdu.type() == TypeId.C_CI_NA_1 && Totals.isRead(asdu.qualifier())));
    }

    /** Rewinds, and drops all that answers a request. */
    void keepUnasked() {
        rewind();
        repeats.removeIf(octets -> !isUnasked(octets));
    }

    private boolean isUnasked(byte[] octets) {
        int cause = outstation.view(octets).cause();
        return cause == Cot.SPONTANEOUS
                || cause == Cot.REMOTE_COMMAND
                || cause == Cot.LOCAL_COMMAND
                || cause == Cot.INITIALISED;
    }

    /** Holds the events of another station instead of what it has. */
    void copyFrom(Outbox other) {
        unacknowledged.clear();
        repeats.clear();
        repeats.addAll(other.events());
    }

    /** Returns the events that the master may not have, in their order. */
    List<byte[]> events() {
        return Stream.concat(unacknowledged.stream(), repeats.stream())
                .filter(octets -> isUnasked(octets) && outstation.view(octets).type() != TypeId.M_EI_NA_1)
                .toList();
    }

    void convert(Rescaling rescaling) {
        for (Deque<byte[]> queue : List.of(unacknowledged, repeats)) {
            for (int left = queue.size(); left > 0; left--) {
                queue.add(rescaling.convert(outstation.view(queue.remove())).octets());
            }
        }
    }
}
