package io.hotbay.api;

/** The position of a switch (Dbpos). Immutable, so any thread may use it. */
public enum Position {
    INTERMEDIATE(0),
    OFF(1),
    ON(2),
    BAD(3);

    private static final Position[] BY_CODE = values();

    private final int code;

    Position(int code) {
        this.code = code;
    }

    /** Returns the position of a two-bit code. */
    public static Position of(long code) {
        return BY_CODE[(int) (code & 3)];
    }

    /** Returns the two-bit code that IEC 61850 and IEC 60870-5 share. */
    public int code() {
        return code;
    }
}
