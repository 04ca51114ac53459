package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.CommandPoint;
import java.util.Deque;

/**
 * Checks each ASDU from the master and passes it to its function, or mirrors it with the cause of its refusal
 * (IEC 60870-5-101, clauses 7.2.3 and 7.2.4). For the slot's thread only.
 */
final class Requests {
    private final Slot slot;
    private final Outstation outstation;
    private final Interrogations interrogations;
    private final Commands commands;
    private final Deque<byte[]> replies;

    Requests(
            Slot slot, Outstation outstation, Interrogations interrogations, Commands commands, Deque<byte[]> replies) {
        this.slot = slot;
        this.outstation = outstation;
        this.interrogations = interrogations;
        this.commands = commands;
        this.replies = replies;
    }

    void take(byte[] octets, boolean linkBroadcast, long receivedNs) {
        if (octets.length < outstation.profile.headerSize()) {
            slot.counter("dropped.malformed").increment();
            return;
        }
        Asdu request = new Asdu(outstation.profile, octets);
        TypeId type = request.type();
        boolean command = type != null && type.element().isCommand();
        boolean global = request.commonAddress() == outstation.profile.globalAddress() && !command;
        boolean ours = global || outstation.points.commonAddresses().contains(request.commonAddress());
        if (linkBroadcast && !(ours && type == TypeId.C_IC_NA_1)) {
            // Every station on the line heard it: none may switch, and none need complain.
            slot.counter("dropped.broadcast").increment();
        } else if (global) {
            for (int commonAddress : outstation.points.commonAddresses()) {
                dispatch(request.addressedTo(commonAddress), true, receivedNs);
            }
        } else {
            dispatch(request, ours, receivedNs);
        }
    }

    private void dispatch(Asdu request, boolean ours, long receivedNs) {
        TypeId type = request.type();
        if (type == null || !(type == TypeId.C_IC_NA_1 || type.element().isCommand())) {
            refuse(request, Cot.UNKNOWN_TYPE, "refused.unknownType");
        } else if (!request.isOneObject()) {
            slot.counter("dropped.malformed").increment();
        } else if (request.cause() != Cot.ACTIVATION && request.cause() != Cot.DEACTIVATION) {
            refuse(request, Cot.UNKNOWN_CAUSE, "refused.unknownCause");
        } else if (!ours) {
            refuse(request, Cot.UNKNOWN_COMMON_ADDRESS, "refused.unknownCommonAddress");
        } else if (type == TypeId.C_IC_NA_1 && request.objectAddress() == 0) {
            interrogate(request);
        } else {
            CommandPoint point = outstation.points.command(request.commonAddress(), request.objectAddress());
            if (point != null && point.row().type() == type) {
                commands.take(point, request, receivedNs);
            } else {
                refuse(request, Cot.UNKNOWN_OBJECT_ADDRESS, "refused.unknownObjectAddress");
            }
        }
    }

    private void interrogate(Asdu request) {
        boolean accepted = interrogations.take(request);
        replies.add(request.confirmation(accepted).octets());
        if (!accepted) {
            slot.counter("refused.interrogation").increment();
        }
    }

    private void refuse(Asdu request, int cause, String counter) {
        replies.add(request.mirrored(cause | Cot.NEGATIVE).octets());
        slot.counter(counter).increment();
    }
}
