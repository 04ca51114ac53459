package io.hotbay.spi.model;

/** The types of a leaf. SCL's composite basic type PhyComAddr is a {@link Structure}. */
public enum BasicType {
    BOOLEAN(Kind.BOOLEAN, 1),
    INT8(Kind.SIGNED, 8),
    INT16(Kind.SIGNED, 16),
    INT24(Kind.SIGNED, 24),
    INT32(Kind.SIGNED, 32),
    INT64(Kind.SIGNED, 64),
    INT8U(Kind.UNSIGNED, 8),
    INT16U(Kind.UNSIGNED, 16),
    INT24U(Kind.UNSIGNED, 24),
    INT32U(Kind.UNSIGNED, 32),
    FLOAT32(Kind.FLOAT, 32),
    FLOAT64(Kind.FLOAT, 64),
    DBPOS(Kind.CODE, 2),
    TCMD(Kind.CODE, 2),
    QUALITY(Kind.FLAGS, 13),
    CHECK(Kind.FLAGS, 2),
    TRG_OPS(Kind.FLAGS, 6),
    OPT_FLDS(Kind.FLAGS, 10),
    SV_OPT_FLDS(Kind.FLAGS, 5),
    LOG_OPT_FLDS(Kind.FLAGS, 1),
    TIMESTAMP(Kind.TIMESTAMP, 64),
    ENTRY_TIME(Kind.ENTRY_TIME, 48),
    OCTET6(Kind.OCTETS, 6),
    ENTRY_ID(Kind.OCTETS, 8),
    OCTET16(Kind.OCTETS, 16),
    OCTET64(Kind.OCTETS, 64),
    CURRENCY(Kind.VISIBLE, 3),
    VIS_STRING32(Kind.VISIBLE, 32),
    VIS_STRING64(Kind.VISIBLE, 64),
    VIS_STRING65(Kind.VISIBLE, 65),
    VIS_STRING129(Kind.VISIBLE, 129),
    VIS_STRING255(Kind.VISIBLE, 255),
    UNICODE255(Kind.UNICODE, 255);

    /** How a leaf is held in {@link Values}. */
    public enum Kind {
        /** A number, 0 or 1. */
        BOOLEAN,
        /** A number. */
        SIGNED,
        /** A number. */
        UNSIGNED,
        /** A real. */
        FLOAT,
        /** A number whose highest bit is the first of the bit string: off is 1, on is 2. */
        CODE,
        /** A number in which bit n of the bit string is {@code 1 << n}. */
        FLAGS,
        /** A number in the form of {@link UtcTime}. */
        TIMESTAMP,
        /** A number: milliseconds since 1970, or 0 for none. */
        ENTRY_TIME,
        /** Octets. */
        OCTETS,
        /** Text of printable ASCII. */
        VISIBLE,
        /** Text. */
        UNICODE
    }

    private final Kind kind;
    private final int size;

    BasicType(Kind kind, int size) {
        this.kind = kind;
        this.size = size;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns the width in bits, or for octets and text the greatest length. */
    public int size() {
        return size;
    }

    /** Returns whether a value is a signed or unsigned integer. */
    public boolean isInteger() {
        return kind == Kind.SIGNED || kind == Kind.UNSIGNED;
    }

    /** Returns the least number of a type that is held as one. */
    public long min() {
        return kind == Kind.SIGNED || size == Long.SIZE ? -1L << (size - 1) : 0;
    }

    /** Returns the greatest number of a type that is held as one. */
    public long max() {
        return min() < 0 ? ~min() : (1L << size) - 1;
    }
}
