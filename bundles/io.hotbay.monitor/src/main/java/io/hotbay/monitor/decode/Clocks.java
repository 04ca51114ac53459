package io.hotbay.monitor.decode;

import io.hotbay.monitor.watch.Findings;
import io.hotbay.monitor.watch.Register;
import io.hotbay.monitor.watch.Row;
import io.hotbay.monitor.watch.Warning;
import java.util.List;
import java.util.Map;

/** Where the station's time comes from: PTP (IEEE 1588-2008, 13.5) and NTP (RFC 5905, 7.3). */
final class Clocks {
    private static final int PTP_VERSION = 2;
    private static final int PTP_HEADER = 34;
    private static final int ANNOUNCE = 0xb;
    private static final int ANNOUNCE_LENGTH = 64;
    private static final int TIME_TRACEABLE = 0x10;
    private static final int NTP_SERVER = 4;
    private static final int NTP_BROADCAST = 5;
    private static final int NTP_LENGTH = 48;
    private static final int NTP_ALARM = 3;

    private static final int LONGEST_LOG_INTERVAL = 4;

    /** The default announceReceiptTimeout, in intervals. */
    private static final int ANNOUNCE_TIMEOUT = 3;

    /** A domain's grandmaster, as its last Announce told it. */
    private static final class Domain {
        private final Row row;
        private String grandmaster = "";
        private String sender = "";
        private String rank = "";
        private long validUntilNs;

        Domain(int number) {
            row = new Row().with("domain", number);
        }
    }

    private final Findings findings;
    private final Arrival arrival;
    private final Register<Domain> grandmasters;
    private final Register<Row> servers;

    Clocks(Findings findings, Arrival arrival) {
        this.findings = findings;
        this.arrival = arrival;
        grandmasters = findings.register("ptp");
        servers = findings.register("ntp");
    }

    void onPtp(Span message, String source) throws Malformed {
        Span header = message.part(0, PTP_HEADER);
        if ((header.u8(1) & 0xf) != PTP_VERSION || (header.u8(0) & 0xf) != ANNOUNCE || arrival.copy) {
            return;
        }
        Span announce = message.part(0, ANNOUNCE_LENGTH);
        int domain = header.u8(4);
        String identity = announce.part(53, 8).hex();
        Domain known = grandmasters.entry(domain, () -> new Domain(domain));
        if (known == null) {
            return;
        }
        Row row = known.row;
        String before = known.grandmaster;
        String sender = header.part(20, 10).hex();
        // From priority1 to the identity, the fields lie in the order in which clocks compare them (9.3.4).
        String rank = announce.part(47, 14).hex();
        boolean changed = !before.isEmpty() && !before.equals(identity);
        if (changed
                && rank.compareTo(known.rank) > 0
                && !sender.equals(known.sender)
                && findings.nowNs() < known.validUntilNs) {
            row.with("outranked", identity);
            return;
        }
        known.grandmaster = identity;
        known.sender = sender;
        known.rank = rank;
        int logInterval = Math.min((byte) header.u8(33), LONGEST_LOG_INTERVAL);
        known.validUntilNs = findings.nowNs() + (long) Math.scalb(ANNOUNCE_TIMEOUT * 1e9, logInterval);
        if (changed) {
            findings.warn(
                    Warning.GRANDMASTER_CHANGED,
                    "domain " + domain,
                    "from " + before + " to " + identity + ", by " + source);
        }
        row.with("grandmaster", identity).with("source", source).with("priority1", announce.u8(47));
        row.with("clockClass", announce.u8(48))
                .with("accuracy", "0x" + announce.part(49, 1).hex());
        row.with("priority2", announce.u8(52)).with("stepsRemoved", announce.u16(61));
        row.with("utcOffset", (int) (short) announce.u16(44)).with("traceable", (header.u8(7) & TIME_TRACEABLE) != 0);
        row.count("announces").add("changes", changed ? 1 : 0);
        row.with("outranked", row.cells().getOrDefault("outranked", ""));
    }

    void onNtp(Span message, String source) throws Malformed {
        int mode = message.u8(0) & 7;
        if ((mode != NTP_SERVER && mode != NTP_BROADCAST) || arrival.copy) {
            return;
        }
        Span answer = message.part(0, NTP_LENGTH);
        int stratum = answer.u8(1);
        Row row = servers.entry(source, () -> new Row().with("server", source));
        if (row != null) {
            row.with("stratum", stratum).with("synchronised", answer.u8(0) >> 6 != NTP_ALARM && stratum > 0);
            row.with(
                    "reference",
                    stratum > 1
                            ? answer.ipAddress(12, Span.IPV4)
                            : answer.part(12, 4).text());
            row.count("answers");
        }
    }

    void describe(Map<String, List<Map<String, Object>>> tables) {
        grandmasters.describe(tables, domain -> domain.row);
        servers.describe(tables, row -> row);
    }
}
