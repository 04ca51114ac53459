package io.hotbay.monitor;

import io.hotbay.monitor.decode.Decoder;
import io.hotbay.monitor.file.Frame;
import io.hotbay.monitor.watch.Findings;
import io.hotbay.monitor.watch.Text;
import io.hotbay.monitor.watch.Warning;
import io.hotbay.spi.model.StreamBlock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Watches frames. It has no I/O and no clock: its time is that of the frames. Any thread may call it. */
public final class Monitor {
    private static final long CHECK_EVERY_NS = 50_000_000L;

    private final Findings findings;
    private final Decoder decoder;
    private long frames;
    private long firstNs;
    private long checkedNs;
    private long dropped;

    /**
     * Starts with nothing heard.
     *
     * @param planned the streams of an SCL file, or null if there is none to compare with
     * @param onWarning told of each warning when it first arises
     */
    public Monitor(@Nullable List<StreamBlock> planned, Consumer<String> onWarning) {
        findings = new Findings(onWarning);
        decoder = new Decoder(findings, planned);
    }

    public synchronized void accept(Frame frame) {
        firstNs = frames++ == 0 ? frame.epochNs() : firstNs;
        moveTo(frame.epochNs());
        decoder.decode(frame);
    }

    /** Lets time pass while no frame comes, so that silence is noticed. Every earlier frame has been given. */
    public synchronized void advance(long epochNs) {
        if (epochNs > findings.nowNs()) {
            moveTo(epochNs);
        }
    }

    private void moveTo(long epochNs) {
        findings.moveTo(frames, epochNs);
        if (Math.abs(epochNs - checkedNs) >= CHECK_EVERY_NS) {
            checkedNs = epochNs;
            decoder.checkTime(false);
        }
    }

    /** Says how many frames in all were lost on their way to the monitor. */
    public synchronized void setDropped(long total) {
        if (total > dropped) {
            dropped = total;
            warnIncomplete("dropped frames", "the monitor did not keep up, so a gap in a stream may be its own");
        }
    }

    /** Warns that part of the traffic was not seen. */
    public synchronized void warnIncomplete(String subject, String message) {
        findings.warn(Warning.INCOMPLETE_CAPTURE, Text.of(subject), Text.of(message));
    }

    /** Ends the capture: nothing that is awaited can come any more. */
    public synchronized Summary finish() {
        decoder.checkTime(true);
        return summary();
    }

    public synchronized Summary summary() {
        Map<String, List<Map<String, Object>>> tables = new LinkedHashMap<>();
        decoder.describe(tables);
        Map<String, Long> counters = decoder.tally().counters();
        if (dropped > 0) {
            counters.put("dropped", dropped);
        }
        return new Summary(
                frames,
                frames == 0 ? "" : Findings.timeText(firstNs),
                frames == 0 ? 0 : (double) (findings.nowNs() - firstNs) / 1e9,
                decoder.tally().protocols(),
                counters,
                tables,
                findings.rows());
    }
}
