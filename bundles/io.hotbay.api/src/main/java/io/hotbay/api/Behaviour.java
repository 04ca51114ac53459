package io.hotbay.api;

import java.util.List;

/**
 * How a node behaves: its Mod within that of its logical device (IEC 61850-7-4, Annex A). Immutable, so any thread may
 * use it.
 */
public enum Behaviour {
    ON(1),
    /** It works, but does not act on the process. */
    BLOCKED(2),
    /** It works and acts, marks its values as a test, and takes inputs that are so marked. */
    TEST(3),
    TEST_BLOCKED(4),
    /** It does nothing, and its values are invalid. */
    OFF(5);

    private static final List<Behaviour> ALL = List.of(values());

    private final int code;

    Behaviour(int code) {
        this.code = code;
    }

    /** Returns the behaviour of a code. One that the standard does not have means on. */
    public static Behaviour of(long code) {
        return code >= 1 && code <= ALL.size() ? ALL.get((int) code - 1) : ON;
    }

    /** Returns the value of Mod and Beh. */
    public int code() {
        return code;
    }

    /** Returns whether it is test or test/blocked. */
    public boolean isTest() {
        return this == TEST || this == TEST_BLOCKED;
    }

    /** Returns whether it is blocked or test/blocked. */
    public boolean isBlocked() {
        return this == BLOCKED || this == TEST_BLOCKED;
    }

    /** Returns whether the node may move contacts and other outputs to the process: it is on or test. */
    public boolean drivesProcess() {
        return this == ON || this == TEST;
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
