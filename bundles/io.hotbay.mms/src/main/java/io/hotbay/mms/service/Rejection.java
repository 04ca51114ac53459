package io.hotbay.mms.service;

import io.hotbay.ber.BerWriter;
import io.hotbay.spi.protocol.Slot;

/** Why a PDU is not looked at any further (RejectPDU, ISO 9506-2 §8.6). The association lives on. */
enum Rejection {
    CONCLUDED(0x81, 0, "rejected.concluded"),
    UNKNOWN_SERVICE(0x81, 1, "rejected.unknownService"),
    UNKNOWN_MODIFIER(0x81, 2, "rejected.unknownModifier"),
    INVALID_INVOKE_ID(0x81, 3, "rejected.invalidInvokeId"),
    INVALID_ARGUMENT(0x81, 4, "rejected.invalidArgument"),
    TOO_DEEP(0x81, 8, "rejected.tooDeep"),
    UNEXPECTED_RESPONSE(0x82, 2, "rejected.unexpectedPdu"),
    UNEXPECTED_ERROR(0x83, 2, "rejected.unexpectedPdu"),
    UNKNOWN_UNCONFIRMED(0x84, 1, "rejected.unexpectedPdu"),
    UNKNOWN_PDU(0x85, 0, "rejected.unknownPdu"),
    INVALID_PDU(0x85, 1, "rejected.invalidPdu"),
    TOO_LONG(0x85, 1, "rejected.tooLong"),
    ILLEGAL_MAPPING(0x85, 2, "rejected.unexpectedPdu");

    private final int problemTag;
    private final int code;
    private final String counter;

    Rejection(int problemTag, int code, String counter) {
        this.problemTag = problemTag;
        this.code = code;
        this.counter = counter;
    }

    /** Counts it and writes the PDU. */
    void report(Slot slot, BerWriter out, long invokeId) {
        slot.counter(counter).increment();
        out.begin(Pdu.REJECT);
        if (invokeId != Backlog.NO_INVOKE_ID) {
            out.integer(0x80, invokeId);
        }
        out.integer(problemTag, code).end();
    }
}
