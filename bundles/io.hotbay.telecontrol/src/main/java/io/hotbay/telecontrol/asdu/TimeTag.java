package io.hotbay.telecontrol.asdu;

import io.hotbay.spi.model.UtcTime;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;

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
