package io.hotbay.monitor.watch;

import io.hotbay.ber.BerException;
import io.hotbay.sv.wire.Message;

/** The state of a sampled value publisher, as its messages tell it. */
final class SampleStream extends Stream {
    /** Sampled values state no time to live. This is long enough for a capturing PC's own pauses. */
    private static final long LEAST_LIFE_NS = 100_000_000L;

    private static final int INTERVALS_OF_LIFE = 4;

    int sampleLength;
    long statedRate;
    long asdus;

    private final SampleCounter counter = new SampleCounter();
    private final long firstNs;
    private long lastNs;
    private long samples;
    private long missing;
    private long late;
    private int synch;

    SampleStream(String id, Carriage carriage, Findings findings) {
        super(id, carriage, findings);
        firstNs = findings.nowNs();
    }

    void take(Message message, Carriage by) throws BerException {
        lastNs = findings.nowNs();
        // One frame does not tell how slow a stream is.
        heard(
                by,
                frames == 0
                        ? Long.MAX_VALUE
                        : Math.max(LEAST_LIFE_NS, (lastNs - firstNs) / frames * INTERVALS_OF_LIFE));
        asdus = message.asduCount;
        for (message.rewind(); message.next(); samples++) {
            int before = counter.last();
            int gap = counter.advance(message.count);
            if (gap < 0) {
                late++;
            } else if (gap > 0) {
                missing += gap;
                warn(Warning.MISSING_SAMPLES, gap + " missing between smpCnt " + before + " and " + message.count);
            }
            confRev = message.confRev();
            synch = message.synch;
            statedRate = message.sampleRate;
            sampleLength = message.sampleLength;
        }
        dataSet = Text.of(message.dataSetText());
    }

    Row row() {
        double spanNs = (double) (lastNs - firstNs);
        return row("svId", "live")
                .with("smpCnt", counter.last())
                .with("smpSynch", synch)
                .with("samples", samples)
                .with(
                        "perSecond",
                        spanNs > 0 ? Math.round((double) (samples + missing - late - asdus) * 1e9 / spanNs) : 0)
                .with("missing", missing)
                .with("late", late);
    }
}
