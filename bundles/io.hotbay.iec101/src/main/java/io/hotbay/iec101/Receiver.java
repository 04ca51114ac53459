package io.hotbay.iec101;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.Trace;

/**
 * Finds the frames in a line's input, and sends the link's replies. After an error it takes nothing until the line
 * has been idle, since a damaged frame may carry anything as data; a frame that stops short is given up after a pause.
 * Its state is the slot's, and a half-received frame stays
 * in the slot's input; for the slot's thread only.
 */
final class Receiver {
    private static final int KEPT_OCTETS = 0;
    private static final int LAST_ARRIVAL_NS = 1;

    /** Whether there has been an error since the last pause. */
    private static final int DISTURBED = 2;

    private final Slot slot;
    private final LinkSettings settings;
    private final Link link;
    private final Sender sender;
    private final Trace trace;
    private final long[] state;

    /** The reply to a frame that had to wait. It leaves only if the master has sent nothing since. */
    private final Octets lateReply;

    Receiver(Slot slot, LinkSettings settings, Link link, Sender sender, Trace trace) {
        this.slot = slot;
        this.settings = settings;
        this.link = link;
        this.sender = sender;
        this.trace = trace;
        state = slot.state().longs("receiver", 3);
        lateReply = slot.state().octets("receiver.lateReply");
    }

    /** Works through the input, and returns when to be called again. */
    long advance(long nowNs) {
        Octets input = slot.input();
        long arrivalNs = slot.receivedNs();
        boolean fresh = input.length() > state[KEPT_OCTETS];
        if (fresh) {
            dropLateReply();
            boolean paused = arrivalNs - state[LAST_ARRIVAL_NS] >= settings.frameGapNs();
            state[DISTURBED] = paused ? 0 : state[DISTURBED];
            if (state[KEPT_OCTETS] > 0 && paused) {
                // The pause went by while no machine ran. What came before it must not join what came after.
                slot.counter("dropped.truncated").increment();
                consume((int) state[KEPT_OCTETS]);
            }
            state[LAST_ARRIVAL_NS] = arrivalNs;
        }
        // Held input comes piece by piece, so only a call that brings none shows that the line is really quiet.
        boolean old = nowNs - arrivalNs >= settings.frameGapNs();
        scan(old, old && !fresh, nowNs);
        state[KEPT_OCTETS] = input.length();
        if (!fresh && lateReply.length() > 0) {
            sender.send(lateReply.toByteArray());
            lateReply.clear();
        }
        if (lateReply.length() > 0) {
            return nowNs;
        }
        long gapNs = input.length() == 0 ? Machine.NEVER : arrivalNs + settings.frameGapNs();
        return Math.max(nowNs, Math.min(gapNs, link.advance(fresh ? arrivalNs : nowNs, nowNs)));
    }

    private void scan(boolean old, boolean quiet, long nowNs) {
        while (slot.input().length() > 0) {
            if (state[DISTURBED] != 0) {
                reject("dropped.untilIdle");
                continue;
            }
            Scan scan = Scan.of(slot.input(), settings.addressSize());
            if (scan instanceof Scan.Whole whole) {
                take(whole, old || whole.size() <= state[KEPT_OCTETS], nowNs);
            } else if (scan instanceof Scan.Single) {
                takeSingleCharacter(nowNs);
            } else if (scan instanceof Scan.Rejected rejected) {
                reject(rejected.counter());
            } else if (quiet) {
                reject("dropped.truncated");
            } else {
                return;
            }
        }
    }

    private void take(Scan.Whole whole, boolean late, long nowNs) {
        dropLateReply();
        Frame frame = whole.frame();
        boolean idle = frame.userData().length == 0 && frame.function() > Frame.RESET_PROCESS;
        trace.add(Trace.Direction.IN, frame.encode(settings.addressSize()), idle);
        long endNs = slot.receivedNs();
        byte[] reply = link.take(frame, new Arrival(endNs - settings.transmissionNs(whole.size()), endNs), nowNs);
        if (reply != null && late) {
            lateReply.append(reply, 0, reply.length);
        } else if (reply != null) {
            sender.send(reply);
        }
        consume(whole.size());
        link.submit(nowNs);
    }

    private void takeSingleCharacter(long nowNs) {
        // One with more behind it may be the damaged start of a frame.
        boolean alone = slot.input().length() == 1
                || slot.input().get(1) == Frame.FIXED_START
                || slot.input().get(1) == Frame.VARIABLE_START;
        if (settings.balanced() && !alone) {
            reject("dropped.noise");
            return;
        }
        trace.add(Trace.Direction.IN, new byte[] {(byte) Frame.SINGLE_CHARACTER}, false);
        link.takeSingleCharacter(nowNs);
        consume(1);
    }

    private void reject(String counter) {
        slot.counter(counter).increment();
        trace.addDropped(slot.input().get(0));
        state[DISTURBED] = 1;
        consume(1);
    }

    private void dropLateReply() {
        if (lateReply.length() > 0) {
            slot.counter("dropped.lateReply").increment();
            lateReply.clear();
        }
    }

    private void consume(int count) {
        slot.input().consume(Math.min(count, slot.input().length()));
        state[KEPT_OCTETS] = Math.max(0, state[KEPT_OCTETS] - count);
    }
}
