package io.hotbay.telecontrol.asdu;

import io.hotbay.api.Position;
import io.hotbay.api.Quality;

/**
 * The information elements of an object, without its time tag (IEC 60870-5-101, clause 7.2.6). Their octets are held in
 * one {@code long}, the first in its lowest bits.
 */
public enum Element {
    SINGLE_POINT(1),
    DOUBLE_POINT(1),
    NORMALISED(3),
    SCALED(3),
    FLOAT(5),
    SINGLE_COMMAND(1),
    DOUBLE_COMMAND(1),
    /** The one octet of a system message. */
    QUALIFIER(1);

    private static final int OVERFLOW = 0x01;
    private static final int BLOCKED = 0x10;
    private static final int SUBSTITUTED = 0x20;
    private static final int NOT_TOPICAL = 0x40;
    private static final int INVALID = 0x80;

    private final int size;

    Element(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    public boolean isStatus() {
        return this == SINGLE_POINT || this == DOUBLE_POINT;
    }

    public boolean isMeasurand() {
        return this == NORMALISED || this == SCALED || this == FLOAT;
    }

    public boolean isCommand() {
        return this == SINGLE_COMMAND || this == DOUBLE_COMMAND;
    }

    /** Encodes a status or measurand. A value that does not fit is clamped and flagged. */
    public long encode(double value, Quality quality) {
        int flags = flagsOf(quality) | (Double.isNaN(value) ? INVALID : 0);
        // Only a measurand has the overflow bit: a status keeps its value there.
        int measurandFlags = flags | (quality.has(Quality.Flag.OVERFLOW) ? OVERFLOW : 0);
        double number = Double.isNaN(value) ? 0 : value;
        return switch (this) {
            case SINGLE_POINT -> flags | (number != 0 ? 1 : 0);
            case DOUBLE_POINT -> flags | (number >= 0 && number <= 3 ? (int) number : Position.BAD.code());
            case NORMALISED -> encodeShort(number * -Short.MIN_VALUE, measurandFlags);
            case SCALED -> encodeShort(number, measurandFlags);
            case FLOAT -> encodeFloat(number, measurandFlags);
            default -> throw new IllegalStateException(this + " carries no process value");
        };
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
