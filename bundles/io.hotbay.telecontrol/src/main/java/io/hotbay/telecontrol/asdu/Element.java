package io.hotbay.telecontrol.asdu;

import io.hotbay.api.Position;
import io.hotbay.api.Quality;

/**
 * The information elements of an object, without its time tag (IEC 60870-5-101, clause 7.2.6). Their octets are held in
 * one {@code long}, the first in its lowest bits.
 */
public enum Element {
    SINGLE_POINT(1, Kind.STATUS),
    DOUBLE_POINT(1, Kind.STATUS),
    STEP_POSITION(2, Kind.STATUS),
    BITSTRING(5, Kind.STATUS),
    /** Sixteen statuses, then which of them have changed. */
    PACKED_STATUS(5, Kind.STATUS),
    NORMALISED(3, Kind.MEASURAND),
    BARE_NORMALISED(2, Kind.MEASURAND),
    SCALED(3, Kind.MEASURAND),
    FLOAT(5, Kind.MEASURAND),
    COUNTER(5, Kind.COUNTER),
    /** Each of the three ends with an elapsed time in two octets. */
    PROTECTION_EVENT(3, Kind.PROTECTION),
    START_EVENTS(4, Kind.PROTECTION),
    OUTPUT_EVENTS(4, Kind.PROTECTION),
    SINGLE_COMMAND(1, Kind.COMMAND),
    DOUBLE_COMMAND(1, Kind.COMMAND),
    STEP_COMMAND(1, Kind.COMMAND),
    NORMALISED_SET_POINT(3, Kind.COMMAND),
    SCALED_SET_POINT(3, Kind.COMMAND),
    FLOAT_SET_POINT(5, Kind.COMMAND),
    BITSTRING_COMMAND(4, Kind.COMMAND),
    NORMALISED_PARAMETER(3, Kind.PARAMETER),
    SCALED_PARAMETER(3, Kind.PARAMETER),
    FLOAT_PARAMETER(5, Kind.PARAMETER),
    NOTHING(0, Kind.SYSTEM),
    /** The one octet of a system message. */
    QUALIFIER(1, Kind.SYSTEM),
    /** A test pattern, or milliseconds. */
    WORD(2, Kind.SYSTEM),
    FILE_READY(6, Kind.FILE),
    SECTION_READY(7, Kind.FILE),
    FILE_CALL(4, Kind.FILE),
    LAST_PART(5, Kind.FILE),
    FILE_ACKNOWLEDGEMENT(4, Kind.FILE),
    /** What precedes the octets of a segment; its last octet counts them. */
    SEGMENT(4, Kind.FILE),
    DIRECTORY_ENTRY(6, Kind.FILE);

    /** What an element is for. */
    public enum Kind {
        STATUS,
        MEASURAND,
        COUNTER,
        PROTECTION,
        COMMAND,
        PARAMETER,
        SYSTEM,
        FILE
    }

    private static final int OVERFLOW = 0x01;
    private static final int BLOCKED = 0x10;
    private static final int SUBSTITUTED = 0x20;
    private static final int NOT_TOPICAL = 0x40;
    private static final int INVALID = 0x80;
    private static final int LOWEST_STEP = -64;
    private static final int HIGHEST_STEP = 63;

    private final int size;
    private final Kind kind;

    Element(int size, Kind kind) {
        this.size = size;
        this.kind = kind;
    }

    public int size() {
        return size;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns whether it carries process information to the master. */
    public boolean isMonitored() {
        return kind == Kind.STATUS || kind == Kind.MEASURAND || kind == Kind.COUNTER || kind == Kind.PROTECTION;
    }

    public boolean isMeasurand() {
        return kind == Kind.MEASURAND;
    }

    public boolean isCommand() {
        return kind == Kind.COMMAND;
    }

    public boolean isSetPoint() {
        return this == NORMALISED_SET_POINT || this == SCALED_SET_POINT || this == FLOAT_SET_POINT;
    }

    /** Returns the element in which the parameters of this measurand are loaded. */
    public Element parameter() {
        return this == FLOAT ? FLOAT_PARAMETER : this == SCALED ? SCALED_PARAMETER : NORMALISED_PARAMETER;
    }

    /** Encodes process information. A value that does not fit is clamped and flagged. */
    public long encode(double value, Quality quality) {
        long flags = flagsOf(quality) | (Double.isNaN(value) ? INVALID : 0);
        // Only a quality octet of its own has the overflow bit: a status keeps its value there.
        long descriptor = flags | (quality.has(Quality.Flag.OVERFLOW) ? OVERFLOW : 0);
        double number = Double.isNaN(value) ? 0 : value;
        long whole = (long) number;
        return switch (this) {
            case SINGLE_POINT -> flags | (number != 0 ? 1 : 0);
            case DOUBLE_POINT -> flags | (number >= 0 && number <= 3 ? (int) number : Position.BAD.code());
            case STEP_POSITION -> {
                long step = Math.max(LOWEST_STEP, Math.min(HIGHEST_STEP, whole));
                yield (step & 0x7f) | (descriptor | (step != whole ? OVERFLOW : 0)) << Byte.SIZE;
            }
            case BITSTRING -> (whole & 0xffff_ffffL) | descriptor << Integer.SIZE;
            case PACKED_STATUS -> (whole & 0xffff) | descriptor << Integer.SIZE;
            case NORMALISED -> encodeShort(number * -Short.MIN_VALUE, descriptor);
            case BARE_NORMALISED -> encodeShort(number * -Short.MIN_VALUE, 0) & 0xffff;
            case SCALED -> encodeShort(number, descriptor);
            case FLOAT -> encodeFloat(number, descriptor);
            // A counter has no other way to say that it is not topical.
            case COUNTER ->
                (whole & 0xffff_ffffL) | ((flags & (INVALID | NOT_TOPICAL)) == 0 ? 0L : INVALID) << Integer.SIZE;
            case PROTECTION_EVENT -> flags | (number != 0 ? Position.ON : Position.OFF).code();
            case START_EVENTS, OUTPUT_EVENTS -> whole | flags << Byte.SIZE;
            default -> throw new IllegalStateException(this + " carries no process value");
        };
    }

    /** Returns the value among the elements, as it is transmitted; a normalised one is from -1 to 1. */
    public double numberOf(long elements) {
        return switch (this) {
            case SINGLE_POINT -> (double) (elements & 1);
            case DOUBLE_POINT, PROTECTION_EVENT, SINGLE_COMMAND, DOUBLE_COMMAND, STEP_COMMAND ->
                (double) (elements & 3);
            case STEP_POSITION -> (byte) (elements << 1) >> 1;
            case BITSTRING, BITSTRING_COMMAND -> (double) (elements & 0xffff_ffffL);
            case PACKED_STATUS, WORD -> (double) (elements & 0xffff);
            case COUNTER -> (int) elements;
            case NORMALISED, BARE_NORMALISED, NORMALISED_SET_POINT, NORMALISED_PARAMETER ->
                (short) elements / (double) -Short.MIN_VALUE;
            case SCALED, SCALED_SET_POINT, SCALED_PARAMETER -> (short) elements;
            case FLOAT, FLOAT_SET_POINT, FLOAT_PARAMETER -> Float.intBitsToFloat((int) elements);
            default -> (double) (elements & 0xff);
        };
    }

    /** Returns the elements of a measurand with another value. The quality stays, and shows if that does not fit. */
    public long withNumber(long elements, double number) {
        return encode(number, Quality.GOOD) | (long) qualityOf(elements) << (Byte.SIZE * (size - 1));
    }

    /** Returns process information marked as not topical, as far as it has a quality. */
    public long aged(long elements) {
        return elements | (encode(0, Quality.QUESTIONABLE) ^ encode(0, Quality.GOOD));
    }

    /** Returns whether process information has been substituted. */
    public boolean isSubstituted(long elements) {
        return (qualityOf(elements) & SUBSTITUTED) != 0;
    }

    /** Returns whether process information is valid and topical. */
    public boolean isCurrent(long elements) {
        return (qualityOf(elements) & (INVALID | NOT_TOPICAL)) == 0;
    }

    /** Returns the quality bits of process information. */
    public int qualityOf(long elements) {
        return switch (this) {
            case SINGLE_POINT, DOUBLE_POINT, PROTECTION_EVENT -> (int) elements & 0xf0;
            case START_EVENTS, OUTPUT_EVENTS -> (int) (elements >>> Byte.SIZE) & 0xf0;
            case BARE_NORMALISED -> 0;
            case COUNTER -> lastOctet(elements) & INVALID;
            default -> lastOctet(elements);
        };
    }

    /** Returns the last octet, which in a command or parameter is its qualifier. */
    public int lastOctet(long elements) {
        return (int) (elements >>> (Byte.SIZE * (size - 1))) & 0xff;
    }

    private static int flagsOf(Quality quality) {
        // An interrogation reply cannot mark one of its values as a test, and such a value must not pass as real.
        boolean invalid = quality.validity() == Quality.Validity.INVALID || quality.has(Quality.Flag.TEST);
        boolean old = quality.validity() == Quality.Validity.QUESTIONABLE || quality.has(Quality.Flag.OLD_DATA);
        return (invalid ? INVALID : 0)
                | (old ? NOT_TOPICAL : 0)
                | (quality.has(Quality.Flag.SUBSTITUTED) ? SUBSTITUTED : 0)
                | (quality.has(Quality.Flag.OPERATOR_BLOCKED) ? BLOCKED : 0);
    }

    private static long encodeShort(double value, long flags) {
        long rounded = Math.round(value);
        long clamped = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
        return (clamped & 0xffff) | (flags | (clamped != rounded ? OVERFLOW : 0)) << Short.SIZE;
    }

    private static long encodeFloat(double value, long flags) {
        double clamped = Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
        long bits = Integer.toUnsignedLong(Float.floatToIntBits((float) clamped));
        return bits | (flags | (clamped != value ? OVERFLOW : 0)) << Float.SIZE;
    }
}
