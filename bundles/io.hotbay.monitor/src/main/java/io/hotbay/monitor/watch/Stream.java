package io.hotbay.monitor.watch;

/** What one source sends for one control block. */
abstract class Stream {
    private static final long NS_PER_MS = 1_000_000;

    final String name;
    final Findings findings;
    Carriage carriage;
    long frames;
    long confRev;
    String dataSet = "";

    private long lastNs;
    private long lifeNs;
    private boolean expired;

    Stream(String name, Carriage carriage, Findings findings) {
        this.name = name;
        this.carriage = carriage;
        this.findings = findings;
    }

    /** Notes a frame, and how long the next may take. */
    final void heard(Carriage by, long nextWithinNs) {
        checkLife();
        carriage = by;
        frames++;
        lastNs = findings.nowNs();
        lifeNs = nextWithinNs;
        expired = false;
    }

    final void checkLife() {
        if (frames > 0 && !expired && findings.nowNs() - lastNs > lifeNs) {
            expired = true;
            warn(
                    Warning.EXPIRED,
                    "nothing came from " + carriage.source() + " within " + lifeNs / NS_PER_MS + " ms of "
                            + Findings.timeText(lastNs));
        }
    }

    final void warn(Warning kind, String message) {
        findings.warn(kind, name, message);
    }

    /** Returns the columns that GOOSE and SV share; {@code state} holds unless it has expired. */
    final Row row(String nameColumn, String state) {
        return new Row()
                .with(nameColumn, name)
                .with("state", (expired ? "expired" : state) + (carriage.simulated() ? ", simulated" : ""))
                .with("source", carriage.source())
                .with("destination", carriage.destination())
                .with("appId", Text.appId(carriage.appId()))
                .with("vlan", carriage.vlan())
                .with("frames", frames)
                .with("confRev", confRev)
                .with("dataSet", dataSet);
    }
}
