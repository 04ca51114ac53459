package io.hotbay.host.time;

import io.hotbay.core.lane.DeviceClock;
import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import io.hotbay.host.manage.Timekeeping;
import io.hotbay.spi.model.UtcTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Puts the state of the clock and its sources into a user's terms. */
final class Reports {
    private Reports() {}

    static Timekeeping.Report of(Sources sources) {
        DeviceClock.Standing clock = sources.clock().standing();
        Instant hostTime = Instant.now();
        TimeReading taken = clock.reading();
        List<Timekeeping.Source> rows = new ArrayList<>();
        for (Channel channel : sources.channels()) {
            rows.add(row(clock, channel.probe.source(), channel.probe.name(), channel.problem(), channel.last()));
        }
        if (taken != null && taken.source() == TimeSource.TELECONTROL) {
            String problem = clock.state() == DeviceClock.State.SYNCHRONISED ? "" : "it has not set the clock lately";
            rows.add(row(clock, taken.source(), taken.name(), problem, taken));
        }
        Instant time = UtcTime.instant(clock.timestamp());
        int quality = UtcTime.quality(clock.timestamp());
        return new Timekeeping.Report(
                time.toString(),
                wordFor(clock.state()),
                sourceOf(clock),
                sources.clock().isTraceable(),
                (quality & UtcTime.CLOCK_FAILURE) != 0,
                known(clock.errorNs()),
                quality & UtcTime.ACCURACY_UNSPECIFIED,
                Duration.between(hostTime, time).toNanos(),
                rows);
    }

    static String wordFor(DeviceClock.State state) {
        return switch (state) {
            case SYNCHRONISED -> "synchronised";
            case HOLD_OVER -> "hold-over";
            case NOT_SYNCHRONISED -> "not synchronised";
        };
    }

    static String sourceOf(DeviceClock.Standing clock) {
        TimeReading taken = clock.reading();
        return taken == null ? "none" : wordFor(taken.source()) + ' ' + taken.name();
    }

    private static String wordFor(TimeSource source) {
        return source.name().toLowerCase(Locale.ROOT);
    }

    private static Timekeeping.Source row(
            DeviceClock.Standing clock, TimeSource source, String name, String problem, @Nullable TimeReading last) {
        if (last == null) {
            return new Timekeeping.Source(wordFor(source), name, false, problem, null, null, null);
        }
        TimeReading taken = clock.reading();
        return new Timekeeping.Source(
                wordFor(source),
                name,
                problem.isEmpty()
                        && taken != null
                        && taken.source() == source
                        && taken.name().equals(last.name()),
                problem,
                last.offsetNs(),
                known(last.errorNs()),
                TimeUnit.NANOSECONDS.toMillis(Math.max(0, clock.nowNs() - last.atNs())));
    }

    private static @Nullable Long known(long errorNs) {
        return errorNs == TimeReading.UNKNOWN ? null : errorNs;
    }
}
