package io.hotbay.host.time;

import io.hotbay.spi.model.UtcTime;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAdjusters;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Optional;

/** Fills in the logical node LTIM, local time (IEC 61850-7-4). For the time thread only. */
record Ltim(NodeWriter node) {
    private static final String IN_SUMMER = "TmDT.stVal";
    private static final int SECONDS_PER_MINUTE = 60;
    /** The occType of a calendar time that names a day of the week rather than of the month. */
    private static final long BY_WEEK_DAY = 1;
    /** The occPer of one that comes every year. */
    private static final long YEARLY = 4;

    /** Shows a zone, in the node's settings too. */
    void show(Instant now, ZoneId zone) {
        ZoneRules rules = zone.getRules();
        node.set(IN_SUMMER, rules.isDaylightSavings(now));
        node.set("TmOfsTmm.setVal", rules.getStandardOffset(now).getTotalSeconds() / SECONDS_PER_MINUTE);
        ZoneOffsetTransition next = rules.nextTransition(now);
        node.set("TmUseDT.setVal", next != null);
        for (int i = 0; i < 2 && next != null; i++, next = rules.nextTransition(next.getInstant())) {
            showChange(next.isGap() ? "TmChgDT" : "TmChgST", next.getDateTimeBefore());
        }
    }

    /** Shows the next change in both forms, since a type may have either. */
    private void showChange(String name, LocalDateTime local) {
        // A local time, held as if it were UTC.
        node.set(name + ".setTm", local.toInstant(ZoneOffset.UTC));
        boolean lastOfMonth = local.plusWeeks(1).getMonth() != local.getMonth();
        node.set(name + ".setCal.occ", lastOfMonth ? 0 : local.get(ChronoField.ALIGNED_WEEK_OF_MONTH));
        node.set(name + ".setCal.occType", BY_WEEK_DAY);
        node.set(name + ".setCal.occPer", YEARLY);
        node.set(name + ".setCal.weekDay", local.getDayOfWeek().getValue());
        node.set(name + ".setCal.month", local.getMonthValue());
        node.set(name + ".setCal.hr", local.getHour());
        node.set(name + ".setCal.mn", local.getMinute());
    }

    /** Works out from the node's own settings whether it is summer time. */
    void follow(Instant now) {
        if (node.number("TmUseDT.setVal").orElse(0) == 0) {
            node.set(IN_SUMMER, false);
            return;
        }
        long offsetMinutes = node.number("TmOfsTmm.setVal").orElse(0);
        LocalDateTime standard = LocalDateTime.ofInstant(now, ZoneOffset.UTC).plusMinutes(offsetMinutes);
        Optional<LocalDateTime> begins = change("TmChgDT", standard.getYear());
        Optional<LocalDateTime> ends = change("TmChgST", standard.getYear()).map(summer -> summer.minusHours(1));
        if (begins.isEmpty() || ends.isEmpty()) {
            node.invalidate(IN_SUMMER);
            return;
        }
        boolean begun = !standard.isBefore(begins.get());
        boolean ended = !standard.isBefore(ends.get());
        node.set(IN_SUMMER, begins.get().isBefore(ends.get()) ? begun && !ended : begun || !ended);
    }

    /** Returns the local time of a change: as set, or else by its yearly rule. */
    private Optional<LocalDateTime> change(String name, int year) {
        long stamp = node.number(name + ".setTm").orElse(0);
        if (UtcTime.epochNs(stamp) != 0) {
            return Optional.of(LocalDateTime.ofInstant(UtcTime.instant(stamp), ZoneOffset.UTC));
        }
        try {
            LocalDate first = LocalDate.of(year, rule(name, "month"), 1);
            int nth = rule(name, "occ");
            LocalDate day = rule(name, "occType") == BY_WEEK_DAY
                    ? first.with(TemporalAdjusters.dayOfWeekInMonth(
                            nth == 0 ? -1 : nth, DayOfWeek.of(rule(name, "weekDay"))))
                    : first.withDayOfMonth(rule(name, "day"));
            return Optional.of(day.atTime(rule(name, "hr"), rule(name, "mn")));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private int rule(String name, String field) {
        return (int) node.number(name + ".setCal." + field).orElse(0);
    }
}
