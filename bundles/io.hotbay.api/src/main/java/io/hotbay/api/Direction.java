package io.hotbay.api;

import java.util.List;

/** Where a fault lies, seen from the relay. Immutable, so any thread may use it. */
public enum Direction {
    UNKNOWN(0),
    FORWARD(1),
    BACKWARD(2),
    BOTH(3);

    private static final List<Direction> ALL = List.of(values());

    private final int code;

    Direction(int code) {
        this.code = code;
    }

    /** Returns the direction of a code. One that the standard does not have is unknown. */
    public static Direction of(long code) {
        return code >= 0 && code < ALL.size() ? ALL.get((int) code) : UNKNOWN;
    }

    /** Returns the value of {@code dirGeneral}. */
    public int code() {
        return code;
    }
}
