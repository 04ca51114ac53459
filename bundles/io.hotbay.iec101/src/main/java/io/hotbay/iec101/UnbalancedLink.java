package io.hotbay.iec101;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.ApplicationLayer;
import org.jspecify.annotations.Nullable;

/**
 * The secondary station of an unbalanced link (IEC 60870-5-101, clause 6.2.1.1). The master acknowledges a reply by
 * turning over the frame count bit; while the bit stays, it gets the same reply and nothing is done again. Its state is
 * the slot's; for the slot's thread only.
 */
final class UnbalancedLink {
    private static final int PHASE = 0;

    /** Only a status request or a reset is answered, so a master cannot miss that the station has restarted. */
    private static final long NOT_RESET = 0;

    /** Either frame count bit is new. The standard starts with 1, but nothing can be a repetition yet. */
    private static final long RESET = 1;

    private static final long LAST_FCB_CLEAR = 2;
    private static final long LAST_FCB_SET = 3;

    private final Slot slot;
    private final LinkSettings settings;
    private final ApplicationLayer application;
    private final long[] state;
    private final Octets lastReply;

    UnbalancedLink(Slot slot, LinkSettings settings, ApplicationLayer application) {
        this.slot = slot;
        this.settings = settings;
        this.application = application;
        state = slot.state().longs("link", 1);
        lastReply = slot.state().octets("link.lastReply");
    }

    /** Acts on a frame, and returns the reply or null. */
    byte @Nullable [] take(Frame frame, long receivedNs, long nowNs) {
        boolean broadcast = frame.address() == settings.broadcastAddress();
        int function = frame.function();
        if (!frame.has(Frame.PRIMARY)) {
            return drop("dropped.secondary");
        }
        if (!broadcast && frame.address() != settings.address()) {
            return drop("dropped.otherLinkAddress");
        }
        if (broadcast && function != Frame.SEND_UNCONFIRMED) {
            return drop("dropped.broadcast");
        }
        slot.counter("received.frames").increment();
        if (function == Frame.RESET_LINK || function == Frame.RESET_PROCESS) {
            return reset(function, nowNs);
        }
        if (isStatusRequest(frame) && (state[PHASE] == NOT_RESET || !frame.has(Frame.FCV))) {
            return reply(Frame.STATUS, Frame.NO_DATA, nowNs);
        }
        if (state[PHASE] == NOT_RESET) {
            return drop("dropped.linkNotReset");
        }
        if (function == Frame.SEND_UNCONFIRMED) {
            deliver(frame, broadcast, receivedNs);
            return null;
        }
        // Without a valid count, a repetition could not be told from a second command.
        return frame.has(Frame.FCV) ? takeCounted(frame, receivedNs, nowNs) : notImplemented(nowNs);
    }

    private static boolean isStatusRequest(Frame frame) {
        return frame.function() == Frame.REQUEST_STATUS || frame.function() == Frame.REQUEST_ACCESS_DEMAND;
    }

    private byte[] reset(int function, long nowNs) {
        if (function == Frame.RESET_PROCESS) {
            application.resetProcess(nowNs);
        } else {
            application.reconnect();
        }
        state[PHASE] = RESET;
        slot.counter("link.resets").increment();
        return reply(Frame.ACK, Frame.NO_DATA, nowNs);
    }

    private byte[] takeCounted(Frame frame, long receivedNs, long nowNs) {
        long phase = frame.has(Frame.FCB) ? LAST_FCB_SET : LAST_FCB_CLEAR;
        if (phase == state[PHASE]) {
            slot.counter("link.repetitions").increment();
            return lastReply.toByteArray();
        }
        if (state[PHASE] == RESET) {
            application.rewind();
        } else {
            application.acknowledge();
        }
        // Should this fail half-way, a successor takes the frame anew, and must not acknowledge a reply that never
        // left.
        state[PHASE] = RESET;
        byte[] reply = serve(frame, receivedNs, nowNs);
        lastReply.clear();
        lastReply.append(reply, 0, reply.length);
        state[PHASE] = phase;
        return reply;
    }

    private byte[] serve(Frame frame, long receivedNs, long nowNs) {
        return switch (frame.function()) {
            case Frame.SEND_CONFIRMED ->
                reply(deliver(frame, false, receivedNs) ? Frame.ACK : Frame.NACK, Frame.NO_DATA, nowNs);
            case Frame.REQUEST_CLASS_1 -> {
                byte[] asdu = application.next(nowNs);
                yield asdu == null
                        ? reply(Frame.NO_USER_DATA, Frame.NO_DATA, nowNs)
                        : reply(Frame.USER_DATA, asdu, nowNs);
            }
            // Events, answers and interrogated values are all class 1; the reply's ACD tells of them.
            case Frame.REQUEST_CLASS_2 -> reply(Frame.NO_USER_DATA, Frame.NO_DATA, nowNs);
            default -> isStatusRequest(frame) ? reply(Frame.STATUS, Frame.NO_DATA, nowNs) : notImplemented(nowNs);
        };
    }

    private boolean deliver(Frame frame, boolean broadcast, long receivedNs) {
        if (application.isFull()) {
            slot.counter("refused.busy").increment();
            return false;
        }
        application.receive(frame.userData(), broadcast, receivedNs);
        return true;
    }

    private byte[] notImplemented(long nowNs) {
        slot.counter("refused.linkFunction").increment();
        return reply(Frame.NOT_IMPLEMENTED, Frame.NO_DATA, nowNs);
    }

    private byte[] reply(int function, byte[] userData, long nowNs) {
        int control = function | (application.hasData(nowNs) ? Frame.ACD : 0) | (application.isFull() ? Frame.DFC : 0);
        return settings.singleCharacter() && (control == Frame.ACK || control == Frame.NO_USER_DATA)
                ? new byte[] {(byte) Frame.SINGLE_CHARACTER}
                : new Frame(control, settings.address(), userData).encode(settings.addressSize());
    }

    private byte @Nullable [] drop(String counter) {
        slot.counter(counter).increment();
        return null;
    }
}
