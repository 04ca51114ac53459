package io.hotbay.host.time;

import io.hotbay.core.lane.TimeReading;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A probe with what it has said lately. The time thread asks; any thread may look. */
final class Channel {
    private static final Logger LOG = LoggerFactory.getLogger(Channel.class);
    /** A source is lost at the third request in a row that it leaves unanswered. */
    private static final int TRIES = 3;
    /** For requests that wait their time out, and for the other probes' turns. */
    private static final long SLACK_NS = TimeUnit.SECONDS.toNanos(5);

    private static final long WORST_ERROR_NS = TimeUnit.SECONDS.toNanos(1);

    final Probe probe;
    private volatile @Nullable TimeReading last;
    private volatile String problem = "not asked yet";
    private int misses;
    private long dueNs;

    Channel(Probe probe) {
        this.probe = probe;
    }

    /** Asks if that is due, and returns what it has just been told, if anything. */
    @Nullable
    TimeReading poll(long nowNs) {
        if (nowNs < dueNs) {
            return null;
        }
        try {
            TimeReading reading = probe.read(TRIES * probe.intervalNs() + SLACK_NS);
            requireNear(reading);
            last = reading;
            misses = 0;
            note("");
            return reading;
        } catch (IOException e) {
            if (e instanceof Probe.NoTime || ++misses >= TRIES || last == null) {
                last = null;
                note(Objects.requireNonNullElse(e.getMessage(), e.toString()));
            }
            return null;
        } finally {
            dueNs = nowNs + probe.intervalNs();
        }
    }

    private static void requireNear(TimeReading reading) throws IOException {
        long errorNs = reading.errorNs() == TimeReading.UNKNOWN ? 0 : reading.errorNs();
        errorNs += reading.source().isHostClock() ? Math.abs(reading.offsetNs()) : 0;
        if (errorNs > WORST_ERROR_NS) {
            throw new Probe.NoTime("its time may be " + TimeUnit.NANOSECONDS.toMillis(errorNs) + " ms off");
        }
    }

    private void note(String now) {
        if (!now.equals(problem)) {
            LOG.info("Time source {} {}: {}", probe.source(), probe.name(), now.isEmpty() ? "live" : now);
        }
        problem = now;
    }

    /** Returns its last reading while it is live. */
    @Nullable
    TimeReading last() {
        return last;
    }

    /** Returns why it is not live, or nothing. */
    String problem() {
        return problem;
    }
}
