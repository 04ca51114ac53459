package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.ControlRequest;
import java.util.Locale;

/** What an address stands for where its type and reference leave that open. */
public enum Role {
    NONE(0),
    THRESHOLD(1),
    SMOOTHING(2),
    LOW(3),
    HIGH(4),
    SYNCHROCHECK(ControlRequest.CHECK_SYNCHRONISM),
    INTERLOCKING(ControlRequest.CHECK_INTERLOCKING);

    private final int code;

    Role(int code) {
        this.code = code;
    }

    /** Returns the kind of a parameter as its qualifier has it, or the bit of a check. */
    public int code() {
        return code;
    }

    /** Returns whether it is that of a single command which switches a check of a control. */
    public boolean isCheck() {
        return this == SYNCHROCHECK || this == INTERLOCKING;
    }

    String cell() {
        return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
    }
}
