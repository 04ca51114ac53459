package io.hotbay.host.time;

import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import io.hotbay.spi.device.Clock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Reads the state of ptp4l through {@code pmc}, which sends nothing on any network here.
 *
 * @param hostEpochNs gives the time of day on the host's clock
 * @param ownSocket where pmc may make its end of the conversation
 */
record PtpProbe(
        Clock clock, LongSupplier hostEpochNs, Program pmc, Path socket, int domain, Path ownSocket, long intervalNs)
        implements Probe {
    /** The classes of a grandmaster that is locked to a primary reference, or holds over within its accuracy. */
    private static final List<String> TRACEABLE_CLASSES = List.of("6", "7");

    /** What clockAccuracy stands for, from 0x17 on (IEEE 1588-2019, table 5). */
    private static final long[] ACCURACY_NS = {
        1,
        1,
        1,
        1,
        1,
        1,
        1,
        3,
        10,
        25,
        100,
        250,
        1000,
        2500,
        10_000,
        25_000,
        100_000,
        250_000,
        1_000_000,
        2_500_000,
        10_000_000,
        25_000_000,
        100_000_000,
        250_000_000,
        1_000_000_000
    };

    private static final int FIRST_ACCURACY = 0x17;
    /** How much older than two intervals the last Sync may look, for the time that pmc takes. */
    private static final long SYNC_SLACK_NS = TimeUnit.SECONDS.toNanos(2);

    private static final double NS_PER_SECOND = 1e9;

    @Override
    public TimeSource source() {
        return TimeSource.PTP;
    }

    @Override
    public String name() {
        return socket.toString();
    }

    @Override
    public TimeReading read(long lifeNs) throws IOException {
        Map<String, String> fields = fieldsOf(pmc.run(List.of(
                "-u",
                "-b",
                "0",
                "-d",
                Integer.toString(domain),
                "-s",
                socket.toString(),
                "-i",
                ownSocket.toString(),
                "GET TIME_STATUS_NP",
                "GET PARENT_DATA_SET",
                "GET TIME_PROPERTIES_DATA_SET",
                "GET PORT_DATA_SET",
                "GET PORT_PROPERTIES_NP")));
        String state = field(fields, "portState");
        if (!state.equals("SLAVE")) {
            throw new NoTime("ptp4l follows no grandmaster: its port is " + state);
        }
        try {
            requireHostInStep(fields);
            String identity = field(fields, "gmIdentity");
            boolean traceable = TRACEABLE_CLASSES.contains(field(fields, "gm.ClockClass"));
            return new TimeReading(
                    source(),
                    identity,
                    clock.nowNs(),
                    -Long.parseLong(field(fields, "master_offset")),
                    // A local grandmaster is right by definition: its followers need only agree.
                    traceable ? accuracyNs(Integer.decode(field(fields, "gm.ClockAccuracy"))) : 0,
                    lifeNs,
                    traceable ? TimeReading.Reach.TRACEABLE : TimeReading.Reach.LOCAL,
                    HexFormat.fromHexDigitsToLong(identity.replace(".", "")));
        } catch (IllegalArgumentException e) {
            throw new IOException("pmc's report is not understood: " + e.getMessage(), e);
        }
    }

    /** With hardware time stamps ptp4l steers the interface's clock, and it takes phc2sys to steer the host's. */
    private void requireHostInStep(Map<String, String> fields) throws IOException {
        // Software time stamps are the host's own, and so in UTC.
        boolean inTai = field(fields, "ptpTimescale").equals("1") && !"SOFTWARE".equals(fields.get("timestamping"));
        long leapSeconds = inTai ? Long.parseLong(field(fields, "currentUtcOffset")) : 0;
        long syncNs = Long.parseLong(field(fields, "ingress_time")) - TimeUnit.SECONDS.toNanos(leapSeconds);
        long ageNs = hostEpochNs.getAsLong() - syncNs;
        long syncIntervalNs = (long) Math.scalb(NS_PER_SECOND, Integer.parseInt(field(fields, "logSyncInterval")));
        if (ageNs < 0 || ageNs > 2 * syncIntervalNs + SYNC_SLACK_NS) {
            throw new NoTime("the host's clock is " + TimeUnit.NANOSECONDS.toMillis(ageNs)
                    + " ms from the last Sync of ptp4l: does phc2sys run?");
        }
    }

    private static long accuracyNs(int code) {
        int index = code - FIRST_ACCURACY;
        return index >= 0 && index < ACCURACY_NS.length ? ACCURACY_NS[index] : TimeReading.UNKNOWN;
    }

    /** Returns each line's second word by its first. Of several ports, the one that follows the grandmaster counts. */
    private static Map<String, String> fieldsOf(String output) {
        Map<String, String> fields = new HashMap<>();
        output.lines()
                .map(line -> line.strip().split("\\s+", -1))
                .filter(words -> words.length == 2)
                .forEach(words ->
                        fields.merge(words[0], words[1], (first, next) -> next.equals("SLAVE") ? next : first));
        return fields;
    }

    private String field(Map<String, String> fields, String name) throws IOException {
        String value = fields.get(name);
        if (value == null) {
            throw new IOException("ptp4l does not answer at " + socket + " in domain " + domain);
        }
        return value;
    }
}
