package io.hotbay.redundancy;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;

/**
 * The sending half of a PRP node (IEC 62439-3, clause 4): each frame goes to both LANs under one sequence number. For
 * the slot's thread only; once the silence is over and made up for, it allocates nothing.
 */
final class PrpSender {
    /** The standard's NodeRebootInterval, in which the other nodes forget the numbers from before a restart. */
    static final long SILENCE_NS = 500_000_000L;

    /** The backlog leaves at 64 Mbit/s, so that it does not overrun the queue of a 100 Mbit/s interface. */
    private static final int BURST_OCTETS = 8000;

    private static final long BURST_INTERVAL_NS = 1_000_000;

    private static final int SEQUENCE = 0;
    private static final int SILENT_UNTIL_NS = 1;
    private static final int SUPERVISION_NUMBER = 2;
    private static final int SUPERVISION_DUE_NS = 3;
    private static final int BURST_DUE_NS = 4;
    private static final int FIELDS = 5;

    private final Slot slot;
    private final long[] state;
    private final Backlog backlog;
    private final byte[] outgoing = new byte[Trailer.MAX_FRAME];
    private final Counter sent;
    private final Counter supervisionSent;
    private final Counter oversized;

    PrpSender(Slot slot) {
        this.slot = slot;
        state = slot.state().longs("sender", FIELDS);
        backlog = new Backlog(slot.state(), slot.counter("dropped.backlogFull"));
        sent = slot.counter("sent");
        supervisionSent = slot.counter("supervision.sent");
        oversized = slot.counter("dropped.oversized");
    }

    /** Sends a frame of the device, or keeps it for the end of the silence. */
    void send(byte[] frame, int length, long nowNs) {
        if (!Trailer.fits(frame, length)) {
            oversized.increment();
        } else if (isSilent(nowNs)) {
            backlog.add(frame, length);
        } else if (backlog.isEmpty()) {
            forward(frame, length);
        } else {
            // One in, one out: the backlog shrinks however fast the device sends.
            backlog.add(frame, length);
            forwardOldest();
        }
    }

    /** Sends what is due, and returns when more will be. */
    long advance(long nowNs) {
        if (isSilent(nowNs)) {
            return state[SILENT_UNTIL_NS];
        }
        if (nowNs >= state[SUPERVISION_DUE_NS]) {
            Supervision.write(outgoing, slot.macAddress(), (int) state[SUPERVISION_NUMBER]++);
            state[SUPERVISION_DUE_NS] = nowNs + Supervision.INTERVAL_NS;
            sendOnBoth(Supervision.LENGTH);
            supervisionSent.increment();
        }
        if (!backlog.isEmpty() && nowNs >= state[BURST_DUE_NS]) {
            state[BURST_DUE_NS] = nowNs + BURST_INTERVAL_NS;
            int octets = 0;
            while (octets < BURST_OCTETS && !backlog.isEmpty()) {
                octets += forwardOldest();
            }
        }
        return Math.min(state[SUPERVISION_DUE_NS], backlog.isEmpty() ? Machine.NEVER : state[BURST_DUE_NS]);
    }

    private boolean isSilent(long nowNs) {
        if (state[SILENT_UNTIL_NS] == 0) {
            state[SILENT_UNTIL_NS] = nowNs + SILENCE_NS;
        }
        return nowNs < state[SILENT_UNTIL_NS];
    }

    private int forwardOldest() {
        byte[] frame = backlog.oldest();
        forward(frame, frame.length);
        backlog.removeOldest();
        return frame.length;
    }

    private void forward(byte[] frame, int length) {
        System.arraycopy(frame, 0, outgoing, 0, length);
        sendOnBoth(length);
        sent.increment();
    }

    private void sendOnBoth(int bareLength) {
        // The number is used up first: a successor must never give it to another frame.
        int length = Trailer.append(outgoing, bareLength, (int) state[SEQUENCE]++);
        slot.send(PrpNode.SIDE_A, outgoing, 0, length);
        Trailer.setLan(outgoing, length, Trailer.LAN_B);
        slot.send(PrpNode.SIDE_B, outgoing, 0, length);
    }
}
