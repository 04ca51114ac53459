package io.hotbay.telecontrol;

import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The settings that do not depend on the link. Immutable.
 *
 * @param backgroundNs the pause between background scans, or 0 for none
 * @param overflowAddress 0 for none
 * @param directoryNs the pause between looks for changed files, or 0 for none
 * @param eventRecords how many recorded events make a file worth announcing, or 0 if none are recorded
 */
public record ApplicationSettings(
        int statusEvents,
        int measurandEvents,
        int overflowAddress,
        long backgroundNs,
        CounterMode counterMode,
        long counterPeriodNs,
        boolean counterIncrements,
        boolean clockSync,
        boolean setPointTermination,
        boolean overflowInterrogated,
        boolean substitutedTime,
        long directoryNs,
        int eventRecords) {

    /** Who freezes the counters, and how they are sent (IEC 60870-5-101, clause 7.4.8). */
    public enum CounterMode {
        A,
        B,
        C,
        D;

        boolean freezesLocally() {
            return this == A || this == B;
        }

        boolean isSpontaneous() {
            return this == A || this == D;
        }
    }

    /** The zone for the {@link Profile}. */
    public static final Setting<ZoneId> TIME_ZONE =
            new Setting<>("timeZone", "UTC", "The time zone of time tags", ApplicationSettings::zoneOf);

    static final String DERIVED = "derived";
    static final Setting<String> POINTS = Setting.text(
            "points",
            "",
            "The point list, a CSV file; without one it comes from the SCL's addresses or is derived from the model");
    static final Setting<Integer> COMMON_ADDRESS =
            Setting.integer("commonAddress", 1, 1, 65534, "The common address of the first IED; further IEDs count up");

    private static final int DAY_SECONDS = 86_400;
    private static final Setting<Integer> STATUS_EVENTS =
            Setting.integer("statusEvents", 2000, 1, 100_000, "How many status changes are queued for each IED");
    private static final Setting<Integer> MEASURAND_EVENTS =
            Setting.integer("measurandEvents", 500, 1, 100_000, "How many measurand changes are queued for each IED");
    private static final Setting<Integer> OVERFLOW_ADDRESS = Setting.integer(
            "overflowAddress", 0x6801, 0, 0xff_ffff, "The single point that tells of lost events; 0 for none");
    private static final Setting<Integer> BACKGROUND =
            Setting.integer("backgroundSeconds", 0, 0, DAY_SECONDS, "How often a background scan begins; 0 for never");
    private static final Setting<String> COUNTER_MODE = Setting.choice(
            "counterMode",
            "C",
            List.of("A", "B", "C", "D"),
            "A and B freeze counters locally; A and D send them unasked");
    private static final Setting<Integer> COUNTER_PERIOD =
            Setting.integer("counterSeconds", 900, 1, DAY_SECONDS, "How often modes A and B freeze the counters");
    private static final Setting<Boolean> COUNTER_INCREMENTS =
            Setting.flag("counterIncrements", false, "Whether a local freeze also resets, so that increments are sent");
    private static final Setting<Boolean> CLOCK_SYNC =
            Setting.flag("clockSync", true, "Whether a master may set the device's clock");
    private static final Setting<Boolean> SET_POINT_TERMINATION =
            Setting.flag("setPointTermination", true, "Whether a set-point ends with a termination");
    private static final Setting<Boolean> OVERFLOW_INTERROGATED = Setting.flag(
            "overflowInterrogated",
            false,
            "Whether a station interrogation has the overflow point before it has ever come on");
    private static final Setting<Boolean> SUBSTITUTED_TIME = Setting.flag(
            "substitutedTime", false, "Whether RES1 marks the time tag of an event that the process has not stamped");
    private static final Setting<Integer> DIRECTORY = Setting.integer(
            "directorySeconds",
            0,
            0,
            DAY_SECONDS,
            "How often files are looked at, to send a changed directory; 0 for never");
    private static final Setting<Integer> EVENT_RECORDS = Setting.integer(
            "eventRecords",
            0,
            0,
            2000,
            "At how many events their recorded sequence is announced; with 0, none is recorded");

    public static final List<Setting<?>> DECLARED = List.of(
            POINTS,
            COMMON_ADDRESS,
            TIME_ZONE,
            STATUS_EVENTS,
            MEASURAND_EVENTS,
            OVERFLOW_ADDRESS,
            BACKGROUND,
            COUNTER_MODE,
            COUNTER_PERIOD,
            COUNTER_INCREMENTS,
            CLOCK_SYNC,
            SET_POINT_TERMINATION,
            OVERFLOW_INTERROGATED,
            SUBSTITUTED_TIME,
            DIRECTORY,
            EVENT_RECORDS);

    static ApplicationSettings of(Settings settings) {
        return new ApplicationSettings(
                settings.get(STATUS_EVENTS),
                settings.get(MEASURAND_EVENTS),
                settings.get(OVERFLOW_ADDRESS),
                TimeUnit.SECONDS.toNanos(settings.get(BACKGROUND)),
                CounterMode.valueOf(settings.get(COUNTER_MODE)),
                TimeUnit.SECONDS.toNanos(settings.get(COUNTER_PERIOD)),
                settings.get(COUNTER_INCREMENTS),
                settings.get(CLOCK_SYNC),
                settings.get(SET_POINT_TERMINATION),
                settings.get(OVERFLOW_INTERROGATED),
                settings.get(SUBSTITUTED_TIME),
                TimeUnit.SECONDS.toNanos(settings.get(DIRECTORY)),
                settings.get(EVENT_RECORDS));
    }

    private static ZoneId zoneOf(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("expected a time zone such as UTC, +08:00 or Europe/Berlin", e);
        }
    }
}
