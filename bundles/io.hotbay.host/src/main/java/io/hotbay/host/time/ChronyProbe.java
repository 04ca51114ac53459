package io.hotbay.host.time;

import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import io.hotbay.spi.device.Clock;
import java.io.IOException;
import java.util.List;

/** Reads how chronyd keeps the host's clock, from the CSV reports of {@code chronyc}. */
record ChronyProbe(Clock clock, Program chronyc, int port, long intervalNs) implements Probe {
    // The columns of the tracking report.
    private static final int NAME = 1;
    private static final int CORRECTION = 4;
    private static final int ROOT_DELAY = 10;
    private static final int ROOT_DISPERSION = 11;
    private static final int LEAP_STATUS = 13;

    // Those of a source.
    private static final int STATE = 1;
    private static final int REACH = 5;
    /** Its last four polls. Tracking goes on saying "Normal" long after the source has fallen silent. */
    private static final int RECENT_POLLS = 0xf;

    private static final int OCTAL = 8;
    private static final double NS_PER_SECOND = 1e9;

    @Override
    public TimeSource source() {
        return TimeSource.CHRONY;
    }

    @Override
    public String name() {
        return "port " + port;
    }

    @Override
    public TimeReading read(long lifeNs) throws IOException {
        String output = chronyc.run(List.of(
                "-c", "-n", "-h", "127.0.0.1", "-p", Integer.toString(port), "-m", "retries 0", "tracking", "sources"));
        List<String[]> rows = output.lines().map(line -> line.split(",", -1)).toList();
        if (rows.isEmpty() || rows.get(0).length <= LEAP_STATUS) {
            throw new IOException("chronyc: " + output.strip());
        }
        String[] tracking = rows.get(0);
        try {
            boolean hasSource = rows.stream()
                    .skip(1)
                    .anyMatch(row -> row.length > REACH
                            && row[STATE].equals("*")
                            && (Integer.parseInt(row[REACH], OCTAL) & RECENT_POLLS) != 0);
            if (!hasSource || tracking[LEAP_STATUS].startsWith("Not")) {
                throw new NoTime("chronyd has no source that answers");
            }
            return new TimeReading(
                    source(),
                    tracking[NAME],
                    clock.nowNs(),
                    nanos(tracking[CORRECTION]),
                    nanos(tracking[ROOT_DELAY]) / 2 + nanos(tracking[ROOT_DISPERSION]),
                    lifeNs,
                    TimeReading.Reach.TRACEABLE,
                    0);
        } catch (NumberFormatException e) {
            throw new IOException("chronyc's report is not understood: " + e.getMessage(), e);
        }
    }

    private static long nanos(String seconds) {
        return Math.round(Double.parseDouble(seconds) * NS_PER_SECOND);
    }
}
