package io.hotbay.iec101;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.ApplicationLayer;
import io.hotbay.telecontrol.Wanted;
import org.jspecify.annotations.Nullable;

/**
 * A station that answers the master (IEC 60870-5-101, clause 6.2.1). While the frame count bit stays, the master gets the
 * same reply and nothing is done again; on an unbalanced line, turning it over acknowledges the reply. Its state is the
 * slot's; for the slot's thread only.
 */
final class Secondary {
    private static final int PHASE = 0;

    /** Only a status request or a reset is answered, so a master cannot miss that the station has restarted. */
    private static final long NOT_RESET = 0;

    /** Either frame count bit is new. The standard starts with 1, but nothing can be a repetition yet. */
    private static final long RESET = 1;

    private static final long LAST_FCB_CLEAR = 2;
    private static final long LAST_FCB_SET = 3;

    private final Slot slot;
    private final LinkSettings settings;
    private final int address;
    private final ApplicationLayer application;
    private final long[] state;
    private final Octets lastReply;

    /** What sends on a balanced line; null on an unbalanced one. */
    private final @Nullable Primary primary;

    Secondary(Slot slot, LinkSettings settings, int address, ApplicationLayer application, @Nullable Primary primary) {
        this.slot = slot;
        this.settings = settings;
        this.address = address;
        this.application = application;
        this.primary = primary;
        state = slot.state().longs("secondary." + address, 1);
        lastReply = slot.state().octets("secondary." + address);
    }

    int address() {
        return address;
    }

    /** Acts on a frame of the master, and returns the reply or null. */
    byte @Nullable [] take(Frame frame, boolean broadcast, Arrival arrival, long nowNs) {
        int function = frame.function();
        if (function == Frame.RESET_LINK || function == Frame.RESET_PROCESS) {
            return reset(function, nowNs);
        }
        if (isStatusRequest(frame) && (state[PHASE] == NOT_RESET || !frame.has(Frame.FCV))) {
            return reply(Frame.STATUS, Frame.NO_DATA, nowNs);
        }
        if (state[PHASE] == NOT_RESET) {
            slot.counter("dropped.linkNotReset").increment();
            return null;
        }
        if (function == Frame.SEND_UNCONFIRMED) {
            deliver(frame, broadcast, arrival);
            return null;
        }
        if (frame.has(Frame.FCV)) {
            return takeCounted(frame, arrival, nowNs);
        }
        // Without a valid count, a repetition could not be told from a second command. A test does no harm.
        return isTest(frame) ? reply(Frame.ACK, Frame.NO_DATA, nowNs) : notImplemented(nowNs);
    }

    void submit(long nowNs) {
        application.submit(nowNs);
    }

    private boolean isStatusRequest(Frame frame) {
        return frame.function() == Frame.REQUEST_STATUS
                || (primary == null && frame.function() == Frame.REQUEST_ACCESS_DEMAND);
    }

    private boolean isTest(Frame frame) {
        return primary != null && frame.function() == Frame.TEST_LINK;
    }

    private byte[] reset(int function, long nowNs) {
        if (primary != null) {
            primary.onMasterReset(function == Frame.RESET_PROCESS, nowNs);
        }
        if (function == Frame.RESET_PROCESS) {
            application.resetProcess();
        } else if (primary == null) {
            application.reconnect();
        }
        state[PHASE] = RESET;
        slot.counter("link.resets").increment();
        return reply(Frame.ACK, Frame.NO_DATA, nowNs);
    }

    private byte[] takeCounted(Frame frame, Arrival arrival, long nowNs) {
        long phase = frame.has(Frame.FCB) ? LAST_FCB_SET : LAST_FCB_CLEAR;
        if (phase == state[PHASE]) {
            slot.counter("link.repetitions").increment();
            return lastReply.toByteArray();
        }
        if (primary == null && state[PHASE] == RESET) {
            application.rewind();
        } else if (primary == null) {
            application.acknowledge();
        }
        // Should this fail half-way, a successor takes the frame anew, and must not acknowledge a reply that never
        // left.
        state[PHASE] = RESET;
        byte[] reply = serve(frame, arrival, nowNs);
        lastReply.clear();
        lastReply.append(reply, 0, reply.length);
        state[PHASE] = phase;
        return reply;
    }

    private byte[] serve(Frame frame, Arrival arrival, long nowNs) {
        int function = frame.function();
        if (function == Frame.SEND_CONFIRMED) {
            return reply(deliver(frame, false, arrival) ? Frame.ACK : Frame.NACK, Frame.NO_DATA, nowNs);
        }
        if (primary == null && (function == Frame.REQUEST_CLASS_1 || function == Frame.REQUEST_CLASS_2)) {
            byte[] asdu = application.next(function == Frame.REQUEST_CLASS_1 ? Wanted.CLASS_1 : Wanted.CLASS_2, nowNs);
            return asdu == null ? reply(Frame.NO_USER_DATA, Frame.NO_DATA, nowNs) : reply(Frame.USER_DATA, asdu, nowNs);
        }
        if (isTest(frame)) {
            return reply(Frame.ACK, Frame.NO_DATA, nowNs);
        }
        return isStatusRequest(frame) ? reply(Frame.STATUS, Frame.NO_DATA, nowNs) : notImplemented(nowNs);
    }

    private boolean deliver(Frame frame, boolean broadcast, Arrival arrival) {
        if (application.isFull()) {
            slot.counter("refused.busy").increment();
            return false;
        }
        application.receive(frame.userData(), broadcast, arrival.startNs(), arrival.endNs());
        return true;
    }

    private byte[] notImplemented(long nowNs) {
        slot.counter("refused.linkFunction").increment();
        return reply(Frame.NOT_IMPLEMENTED, Frame.NO_DATA, nowNs);
    }

    private byte[] reply(int function, byte[] userData, long nowNs) {
        boolean demand = primary == null && application.hasData(Wanted.CLASS_1, nowNs);
        int control = function | (demand ? Frame.ACD : 0) | (application.isFull() ? Frame.DFC : 0);
        return settings.singleCharacter() && (control == Frame.ACK || control == Frame.NO_USER_DATA)
                ? new byte[] {(byte) Frame.SINGLE_CHARACTER}
                : new Frame(control | settings.direction(), address, userData).encode(settings.addressSize());
    }
}
