package io.hotbay.core.report;

import io.hotbay.spi.device.AccessError;

/** Why a write to a report block is refused. The client hears less than the counter says. */
enum Refusal {
    READ_ONLY(AccessError.ACCESS_DENIED),
    RESERVED(AccessError.TEMPORARILY_UNAVAILABLE),
    ENABLED(AccessError.TEMPORARILY_UNAVAILABLE),
    NOT_ENABLED(AccessError.TEMPORARILY_UNAVAILABLE),
    NO_DATA_SET(AccessError.TEMPORARILY_UNAVAILABLE),
    UNKNOWN_DATA_SET(AccessError.VALUE_INVALID),
    DATA_SET_NOT_PERSISTENT(AccessError.VALUE_INVALID),
    UNKNOWN_ENTRY(AccessError.VALUE_INVALID),
    BAD_VALUE(AccessError.VALUE_INVALID);

    final AccessError error;

    Refusal(AccessError error) {
        this.error = error;
    }
}
