package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Checks each ASDU from the master and passes it to its function, or mirrors it with the cause of its refusal
 * (IEC 60870-5-101, clauses 7.2.3 and 7.2.4). For the slot's thread only.
 */
final class Requests {
    /** The requests that may go to every station at once. */
    private static final Set<TypeId> BROADCASTS =
            EnumSet.of(TypeId.C_IC_NA_1, TypeId.C_CI_NA_1, TypeId.C_CS_NA_1, TypeId.C_RP_NA_1);

    private static final int TEST_PATTERN = 0x55aa;
    private static final int RESET_PROCESS = 1;
    private static final int RESET_EVENTS = 2;
    private static final int CYCLIC_TRANSMISSION = 3;

    private final Slot slot;
    private final Outstation outstation;
    private final Functions functions;
    private final Replies replies;

    Requests(Slot slot, Outstation outstation, Functions functions) {
        this.slot = slot;
        this.outstation = outstation;
        this.functions = functions;
        replies = functions.replies;
    }

    void take(byte[] octets, boolean linkBroadcast, long startedNs, long receivedNs) {
        if (octets.length < outstation.profile.headerSize()) {
            slot.counter("dropped.malformed").increment();
            return;
        }
        Asdu request = outstation.view(octets);
        boolean forAll = BROADCASTS.contains(request.type());
        boolean global = forAll && request.commonAddress() == outstation.profile.globalAddress();
        if (linkBroadcast && !(global || (forAll && isOurs(request)))) {
            // Every station on the line heard it: none may switch, and none need complain.
            slot.counter("dropped.broadcast").increment();
        } else if (global) {
            outstation
                    .points
                    .commonAddresses()
                    .forEach(address -> check(request.addressedTo(address), startedNs, receivedNs));
        } else {
            check(request, startedNs, receivedNs);
        }
    }

    private boolean isOurs(Asdu request) {
        return outstation.points.iedOf(request.commonAddress()) != null;
    }

    private void check(Asdu request, long startedNs, long receivedNs) {
        TypeId type = request.type();
        if (type == null || !outstation.companion.has(type) || causesOf(type).isEmpty()) {
            askExtensions(request);
        } else if (!request.isWhole()) {
            slot.counter("dropped.malformed").increment();
        } else if (!causesOf(type).contains(request.cause())) {
            refuse(request, Cot.UNKNOWN_CAUSE, "refused.unknownCause");
        } else if (!isOurs(request)) {
            refuse(request, Cot.UNKNOWN_COMMON_ADDRESS, "refused.unknownCommonAddress");
        } else if (!dispatch(type, request, startedNs, receivedNs)) {
            refuse(request, Cot.UNKNOWN_OBJECT_ADDRESS, "refused.unknownObjectAddress");
        }
    }

    /** Returns the causes with which a master may send a type. */
    private static List<Integer> causesOf(TypeId type) {
        return switch (type) {
            case C_IC_NA_1, P_AC_NA_1 -> List.of(Cot.ACTIVATION, Cot.DEACTIVATION);
            case C_RD_NA_1 -> List.of(Cot.REQUEST);
            case C_CD_NA_1 -> List.of(Cot.ACTIVATION, Cot.SPONTANEOUS);
            case F_SC_NA_1 -> List.of(Cot.FILE_TRANSFER, Cot.FILE_TRANSFER | Cot.NEGATIVE, Cot.REQUEST);
            case M_EI_NA_1, F_DR_TA_1 -> List.of();
            default ->
                switch (type.element().kind()) {
                    case COMMAND -> List.of(Cot.ACTIVATION, Cot.DEACTIVATION);
                    case SYSTEM, PARAMETER -> List.of(Cot.ACTIVATION);
                    case FILE -> List.of(Cot.FILE_TRANSFER, Cot.FILE_TRANSFER | Cot.NEGATIVE);
                    default -> List.of();
                };
        };
    }

    /** Returns whether the object address is known. */
    private boolean dispatch(TypeId type, Asdu request, long startedNs, long receivedNs) {
        Element.Kind kind = type.element().kind();
        if (kind == Element.Kind.COMMAND) {
            return functions.commands.take(request, receivedNs);
        }
        if (kind == Element.Kind.PARAMETER || type == TypeId.P_AC_NA_1) {
            return setParameter(request);
        }
        if (type == TypeId.C_RD_NA_1) {
            return functions.interrogations.takeRead(request);
        }
        if (kind == Element.Kind.FILE && request.isTest()) {
            refuse(request, request.cause(), "refused.file.test");
        } else if (kind == Element.Kind.FILE) {
            functions.files.take(request);
        } else if (request.objectAddress() == 0) {
            serveStation(type, request, startedNs);
        } else {
            return false;
        }
        return true;
    }

    private void serveStation(TypeId type, Asdu request, long startedNs) {
        switch (type) {
            case C_IC_NA_1 ->
                confirm(
                        replies.interrogations(),
                        request,
                        Cot.isInterrogation(request.qualifier()) && functions.interrogations.take(request),
                        "refused.interrogation");
            case C_CI_NA_1 -> interrogateCounters(request);
            case C_CS_NA_1 ->
                replies.timely()
                        .add(functions
                                .timekeeping
                                .synchronise(request, startedNs)
                                .octets());
            case C_CD_NA_1 -> {
                if (request.cause() == Cot.SPONTANEOUS && request.isTest()) {
                    slot.counter("refused.badTime").increment();
                } else if (request.cause() == Cot.SPONTANEOUS) {
                    functions.timekeeping.loadDelay(request);
                } else {
                    replies.timely()
                            .add(functions
                                    .timekeeping
                                    .measure(request, startedNs)
                                    .octets());
                }
            }
            case C_RP_NA_1 -> reset(request);
            default ->
                confirm(
                        replies.services(),
                        request,
                        type == TypeId.C_TS_TA_1 || request.elements() == TEST_PATTERN,
                        "refused.qualifier");
        }
    }

    private void interrogateCounters(Asdu request) {
        int qualifier = request.qualifier();
        boolean known = Totals.groupOf(qualifier) >= 0;
        if (!known || Totals.isRead(qualifier)) {
            confirm(
                    replies.interrogations(),
                    request,
                    known && functions.interrogations.take(request),
                    "refused.interrogation");
            return;
        }
        boolean done = !request.isTest() && functions.totals.command(request.commonAddress(), qualifier);
        confirm(replies.timely(), request, done, "refused.freeze");
        if (done) {
            replies.interrogations().add(request.mirrored(Cot.TERMINATION).octets());
        }
    }

    private void reset(Asdu request) {
        if (request.qualifier() == RESET_PROCESS && !request.isTest()) {
            byte[] confirmation = request.confirmation(true).octets();
            // These do not count towards the backlog, so a repetition must not add to them.
            replies.initialisations()
                    .removeIf(octets -> outstation.view(octets).type() == TypeId.C_RP_NA_1
                            && outstation.view(octets).commonAddress() == request.commonAddress());
            replies.initialisations().add(confirmation);
            functions.resetProcess(request.commonAddress());
            return;
        }
        boolean discards = request.qualifier() == RESET_EVENTS && !request.isTest();
        if (discards) {
            functions.events.discard(request.commonAddress());
        }
        confirm(replies.services(), request, discards, "refused.qualifier");
    }

    private boolean setParameter(Asdu request) {
        int point = outstation.points.indexOfParameter(request.commonAddress(), request.objectAddress());
        if (point < 0 || !outstation.point(point).element().isMeasurand()) {
            return false;
        }
        if (request.type() == TypeId.P_AC_NA_1) {
            boolean done = request.qualifier() == CYCLIC_TRANSMISSION
                    && !request.isTest()
                    && functions.cycles.activate(point, request.cause() == Cot.ACTIVATION);
            confirm(replies.services(), request, done, "refused.parameter");
            return true;
        }
        if (outstation.point(point).element().parameter() != request.element()) {
            return false;
        }
        Asdu confirmation = functions.parameters.load(point, request);
        replies.services().add(confirmation.octets());
        if (confirmation.cause() != Cot.ACTIVATION_CONFIRMATION) {
            slot.counter("refused.parameter").increment();
        }
        return true;
    }

    private void askExtensions(Asdu request) {
        Profile profile = outstation.profile;
        List<byte[]> answers = request.type() != null || !isOurs(request)
                ? null
                : Extensions.ask(
                        slot, profile, extension -> extension.answer(request.message(), profile.objectAddressSize()));

        if (answers == null) {
            refuse(request, Cot.UNKNOWN_TYPE, "refused.unknownType");
        } else if (!Extensions.fit(answers, profile)) {
            confirm(replies.services(), request, false, "refused.privateAnswerTooLarge");
        } else {
            replies.services().addAll(answers);
        }
    }

    private void confirm(Deque<byte[]> queue, Asdu request, boolean positive, String refusalCounter) {
        queue.add(request.confirmation(positive).octets());
        if (!positive) {
            slot.counter(refusalCounter).increment();
        }
    }

    void refuse(Asdu request, int cause, String counter) {
        TypeId type = request.type();
        (type != null && type.element().isCommand() ? replies.commands() : replies.services())
                .add(request.mirrored(cause | Cot.NEGATIVE).octets());
        slot.counter(counter).increment();
    }
}
