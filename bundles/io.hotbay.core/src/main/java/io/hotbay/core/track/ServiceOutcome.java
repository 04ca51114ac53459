package io.hotbay.core.track;

import io.hotbay.api.Cause;
import io.hotbay.spi.device.AccessError;
import org.jspecify.annotations.Nullable;

/** How a tracked service ended, with its value of {@code errorCode} (IEC 61850-7-2). */
public enum ServiceOutcome {
    NO_ERROR(0),
    INSTANCE_NOT_AVAILABLE(1),
    INSTANCE_IN_USE(2),
    ACCESS_VIOLATION(3),
    NOT_ALLOWED_IN_CURRENT_STATE(4),
    VALUE_INAPPROPRIATE(5),
    VALUE_INCONSISTENT(6),
    LOCKED_BY_OTHER_CLIENT(8),
    MUST_BE_SELECTED(9),
    TYPE_CONFLICT(10),
    SERVER_CONSTRAINT(12);

    final int code;

    ServiceOutcome(int code) {
        this.code = code;
    }

    /** Returns the outcome of a write. */
    public static ServiceOutcome of(@Nullable AccessError refusal) {
        if (refusal == null) {
            return NO_ERROR;
        }
        return switch (refusal) {
            case HARDWARE_FAULT -> SERVER_CONSTRAINT;
            case TEMPORARILY_UNAVAILABLE -> LOCKED_BY_OTHER_CLIENT;
            case ACCESS_DENIED -> ACCESS_VIOLATION;
            case TYPE_INCONSISTENT -> TYPE_CONFLICT;
            case NON_EXISTENT -> INSTANCE_NOT_AVAILABLE;
            case VALUE_INVALID -> VALUE_INCONSISTENT;
        };
    }

    static ServiceOutcome ofCommand(@Nullable Cause refusal) {
        if (refusal == null) {
            return NO_ERROR;
        }
        return switch (refusal) {
            case OBJECT_NOT_SELECTED -> MUST_BE_SELECTED;
            case LOCKED_BY_OTHER_CLIENT, OBJECT_ALREADY_SELECTED -> LOCKED_BY_OTHER_CLIENT;
            case COMMAND_ALREADY_IN_EXECUTION -> INSTANCE_IN_USE;
            case INCONSISTENT_PARAMETERS -> VALUE_INCONSISTENT;
            case NOT_SUPPORTED, NO_ACCESS_AUTHORITY -> ACCESS_VIOLATION;
            default -> SERVER_CONSTRAINT;
        };
    }
}
