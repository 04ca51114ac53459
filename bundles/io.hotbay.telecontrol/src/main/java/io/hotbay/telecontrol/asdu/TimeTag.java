package io.hotbay.telecontrol.asdu;

import io.hotbay.spi.model.UtcTime;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/**
 * The binary times of IEC 60870-5-101, clauses 7.2.6.18 and 7.2.6.19. CP24Time2a is the first three octets.
 *
 * <pre>
 * | milliseconds: 16 | IV, minute | SU, hour | weekday, day | month | year of the century |
 * </pre>
 */
public enum TimeTag {
    NONE(0),
    CP24(3),
    CP56(7);

    private static final int INVALID = 0x80;
    private static final int SUMMER_TIME = 0x80;

    private final int size;

    TimeTag(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** Returns the time in seven octets as nanoseconds since 1970, or nothing if it is invalid or no date. */
    public static OptionalLong decode(long tag, ZoneId zone) {
        if ((tag >>> 16 & INVALID) != 0 || field(tag, 6, 0x7f) > 99) {
            return OptionalLong.empty();
        }
        try {
            int milliseconds = (int) tag & 0xffff;
            ZonedDateTime time = ZonedDateTime.of(
                    2000 + field(tag, 6, 0x7f),
                    field(tag, 5, 0x0f),
                    field(tag, 4, 0x1f),
                    field(tag, 3, 0x1f),
                    field(tag, 2, 0x3f),
                    milliseconds / 1000,
                    milliseconds % 1000 * 1_000_000,
                    zone);
            // The hour at the end of summer time occurs twice.
            ZonedDateTime meant = field(tag, 3, SUMMER_TIME) != 0 ? time : time.withLaterOffsetAtOverlap();
            return OptionalLong.of(
                    TimeUnit.MILLISECONDS.toNanos(meant.toInstant().toEpochMilli()));
        } catch (DateTimeException e) {
            return OptionalLong.empty();
        }
    }

    private static int field(long tag, int octet, int mask) {
        return (int) (tag >>> (Byte.SIZE * octet)) & mask;
    }

    /** Returns a tag of this size as it stands, after a space; nothing for {@link #NONE}. */
    String text(long tag) {
        String date = this == CP56
                ? String.format(
                        Locale.ROOT,
                        "%d-%02d-%02d %02d:",
                        2000 + field(tag, 6, 0x7f),
                        field(tag, 5, 0x0f),
                        field(tag, 4, 0x1f),
                        field(tag, 3, 0x1f))
                : "";
        return this == NONE
                ? ""
                : String.format(
                        Locale.ROOT,
                        " at %s%02d:%06.3f%s",
                        date,
                        field(tag, 2, 0x3f),
                        (tag & 0xffff) / 1000.0,
                        field(tag, 2, INVALID) != 0 ? " IV" : "");
    }

    /** Returns the seven octets for a {@link UtcTime}, the first in the lowest bits. */
    public static long encode(long timestamp, ZoneId zone) {
        Instant instant = UtcTime.instant(timestamp);
        LocalDateTime time = LocalDateTime.ofInstant(instant, zone);
        boolean invalid = (UtcTime.quality(timestamp) & (UtcTime.CLOCK_FAILURE | UtcTime.NOT_SYNCHRONISED)) != 0;
        long milliseconds = time.get(ChronoField.MILLI_OF_DAY) % 60_000;
        long minute = time.getMinute() | (invalid ? INVALID : 0);
        long hour = time.getHour() | (zone.getRules().isDaylightSavings(instant) ? SUMMER_TIME : 0);
        long day = (long) time.getDayOfWeek().getValue() << 5 | time.getDayOfMonth();
        long month = time.getMonthValue();
        long year = time.getYear() % 100;
        return milliseconds | minute << 16 | hour << 24 | day << 32 | month << 40 | year << 48;
    }
}
