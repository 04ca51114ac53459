package io.hotbay.spi.model;

import java.time.Instant;

/**
 * A time stamp in one {@code long}, laid out as on the wire (IEC 61850-8-1).
 *
 * <pre>
 * | seconds since 1970: 32 | fraction of a second: 24 | quality: 8 |
 * </pre>
 */
public final class UtcTime {
    public static final int LEAP_SECONDS_KNOWN = 0x80;
    public static final int CLOCK_FAILURE = 0x40;
    public static final int NOT_SYNCHRONISED = 0x20;
    public static final int ACCURACY_UNSPECIFIED = 0x1f;

    private static final long NS_PER_SECOND = 1_000_000_000L;
    private static final long FRACTION_MASK = 0xffffff;

    private UtcTime() {}

    /** Packs a time. The fraction rounds up, so a reader that truncates gets the same millisecond back. */
    public static long of(long epochNs, int quality) {
        long fraction = (((epochNs % NS_PER_SECOND) << 24) + NS_PER_SECOND - 1) / NS_PER_SECOND;
        return (epochNs / NS_PER_SECOND) << 32 | Math.min(fraction, FRACTION_MASK) << 8 | (quality & 0xff);
    }

    /** Packs a time between 1970 and 2106. */
    public static long of(Instant time, int quality) {
        if (time.getEpochSecond() >>> 32 != 0) {
            throw new IllegalArgumentException(time + " is outside 1970 to 2106");
        }
        return of(time.getEpochSecond() * NS_PER_SECOND + time.getNano(), quality);
    }

    /** Returns the time to the nearest microsecond, which undoes the rounding of any sender's fraction. */
    public static long epochNs(long stamp) {
        long micros = (((stamp >>> 8) & FRACTION_MASK) * 1_000_000 + (1 << 23)) >>> 24;
        return (stamp >>> 32) * NS_PER_SECOND + micros * 1000;
    }

    public static Instant instant(long stamp) {
        return Instant.ofEpochSecond(0, epochNs(stamp));
    }

    public static int quality(long stamp) {
        return (int) stamp & 0xff;
    }
}
