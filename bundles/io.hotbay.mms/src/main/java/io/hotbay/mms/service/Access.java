package io.hotbay.mms.service;

import io.hotbay.ber.BerWriter;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.protocol.Slot;
import org.jspecify.annotations.Nullable;

/** How the access to one variable ended: in success, or in a DataAccessError (ISO 9506-2 §14.4). */
enum Access {
    HARDWARE_FAULT(1, "refused.hardwareFault"),
    TEMPORARILY_UNAVAILABLE(2, "refused.temporarilyUnavailable"),
    DENIED(3, "refused.accessDenied"),
    TYPE_INCONSISTENT(7, "refused.typeInconsistent"),
    UNSUPPORTED(9, "refused.accessUnsupported"),
    NON_EXISTENT(10, "refused.nonExistent"),
    VALUE_INVALID(11, "refused.valueInvalid"),
    SUCCESS(0xff, "");

    /** Slots keep this code, so it stays the same between versions. */
    final int code;

    private final String counter;

    Access(int code, String counter) {
        this.code = code;
        this.counter = counter;
    }

    static Access ofCode(int code) {
        for (Access each : values()) {
            if (each.code == code) {
                return each;
            }
        }
        return DENIED;
    }

    static Access of(@Nullable AccessError refusal) {
        if (refusal == null) {
            return SUCCESS;
        }
        return switch (refusal) {
            case HARDWARE_FAULT -> HARDWARE_FAULT;
            case TEMPORARILY_UNAVAILABLE -> TEMPORARILY_UNAVAILABLE;
            case ACCESS_DENIED -> DENIED;
            case TYPE_INCONSISTENT -> TYPE_INCONSISTENT;
            case NON_EXISTENT -> NON_EXISTENT;
            case VALUE_INVALID -> VALUE_INVALID;
        };
    }

    /** Writes it as one result of a read or a write, and counts a failure. */
    void report(Slot slot, BerWriter out) {
        if (this == SUCCESS) {
            out.header(0x81, 0);
        } else {
            slot.counter(counter).increment();
            out.integer(0x80, code);
        }
    }
}
