package io.hotbay.core.process;

import java.util.List;

/** The values of Mod and Beh (IEC 61850-7-4, Annex A). */
public enum Behaviour {
    ON(1),
    BLOCKED(2),
    TEST(3),
    TEST_BLOCKED(4),
    OFF(5);

    private static final List<Behaviour> ALL = List.of(values());

    private final int code;

    Behaviour(int code) {
        this.code = code;
    }

    /** Returns the behaviour of a code. A file that gives none means on. */
    public static Behaviour of(long code) {
        return code >= 1 && code <= ALL.size() ? ALL.get((int) code - 1) : ON;
    }

    public int code() {
        return code;
    }

    public boolean isTest() {
        return this == TEST || this == TEST_BLOCKED;
    }

    public boolean isBlocked() {
        return this == BLOCKED || this == TEST_BLOCKED;
    }

    /** Returns how a node in this mode behaves inside a logical device in mode {@code device}. */
    public Behaviour within(Behaviour device) {
        if (this == OFF || device == OFF) {
            return OFF;
        }
        boolean blocked = isBlocked() || device.isBlocked();
        if (isTest() || device.isTest()) {
            return blocked ? TEST_BLOCKED : TEST;
        }
        return blocked ? BLOCKED : ON;
    }
}
