package io.hotbay.iec101;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.ApplicationLayer;

/**
 * Finds the frames in a line's input, and sends the link's replies. After an error it tries every following octet as a
 * start, and a frame that stops short is given up after a pause. Its state is the slot's, and a half-received frame stays
 * in the slot's input; for the slot's thread only.
 */
final class Receiver {
    private static final int KEPT_OCTETS = 0;
    private static final int LAST_ARRIVAL_NS = 1;

    private final Slot slot;
    private final LinkSettings settings;
    private final ApplicationLayer application;
    private final UnbalancedLink link;
    private final long[] state;

    /** The reply to a frame that had to wait. It leaves only if the master has sent nothing since. */
    private final Octets lateReply;

    Receiver(Slot slot, LinkSettings settings, ApplicationLayer application) {
        this.slot = slot;
        this.settings = settings;
        this.application = application;
        link = new UnbalancedLink(slot, settings, application);
        state = slot.state().longs("receiver", 2);
        lateReply = slot.state().octets("receiver.lateReply");
    }

    /** Works through the input, and returns when to be called again. */
    long advance(long nowNs) {
        Octets input = slot.input();
        long arrivalNs = slot.receivedNs();
        boolean fresh = input.length() > state[KEPT_OCTETS];
        if (fresh) {
            dropLateReply();
            if (state[KEPT_OCTETS] > 0 && arrivalNs - state[LAST_ARRIVAL_NS] >= settings.frameGapNs()) {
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
            send(lateReply.toByteArray());
            lateReply.clear();
        }
        if (lateReply.length() > 0) {
            return nowNs;
        }
        return input.length() == 0 ? Machine.NEVER : Math.max(nowNs, arrivalNs + settings.frameGapNs());
    }

    private void scan(boolean old, boolean quiet, long nowNs) {
        while (slot.input().length() > 0) {
            Scan scan = Scan.of(slot.input(), settings.addressSize());
            if (scan instanceof Scan.Whole whole) {
                take(whole, old || whole.size() <= state[KEPT_OCTETS], nowNs);
            } else if (scan instanceof Scan.Rejected rejected) {
                slot.counter(rejected.counter()).increment();
                consume(1);
            } else if (quiet) {
                slot.counter("dropped.truncated").increment();
                consume(1);
            } else {
                return;
            }
        }
    }

    private void take(Scan.Whole whole, boolean late, long nowNs) {
        dropLateReply();
        byte[] reply = link.take(whole.frame(), slot.receivedNs(), nowNs);
        if (reply != null && late) {
            lateReply.append(reply, 0, reply.length);
        } else if (reply != null) {
            send(reply);
        }
        consume(whole.size());
        application.submit(nowNs);
    }

    private void send(byte[] reply) {
        slot.send(reply, 0, reply.length);
        slot.counter("sent.frames").increment();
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
