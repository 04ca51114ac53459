package io.hotbay.monitor.decode;

import io.hotbay.monitor.watch.Findings;
import io.hotbay.monitor.watch.Register;
import io.hotbay.monitor.watch.Row;
import io.hotbay.monitor.watch.Warning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts frames by protocol, each frame once for each. Its names are all the monitor's own, which bounds them. */
public final class Tally {
    /** In place of a frame's number: what is decoded now is not counted. */
    static final long NO_FRAME = 0;

    private static final class Count {
        private long frames;
        private long lastFrame;
    }

    private final Findings findings;
    private final Arrival arrival;
    private final Map<String, Count> protocols = new HashMap<>();
    private final Map<String, Long> counters = new TreeMap<>();
    private final Register<Row> others;
    private long frame;
    private String innermost = "";

    Tally(Findings findings, Arrival arrival) {
        this.arrival = arrival;
        this.findings = findings;
        others = findings.register("otherTraffic");
    }

    /** Says which frame is being decoded. */
    void countFor(long frameNumber) {
        frame = frameNumber;
    }

    void mark(String protocol) {
        innermost = protocol;
        if (frame != NO_FRAME) {
            Count count = protocols.computeIfAbsent(protocol, name -> new Count());
            count.frames += count.lastFrame == frame ? 0 : 1;
            count.lastFrame = frame;
        }
    }

    void mark(Catalogue.Entry entry) {
        entry.filterNames().forEach(this::mark);
    }

    /** Notes traffic that a station bus has no need of. */
    void other(String what, String source) {
        if (arrival.copy) {
            return;
        }
        Row row = others.entry(
                List.of(what, source),
                () -> new Row().with("protocol", what).with("source", source).with("frame", findings.frame()));
        if (row != null) {
            row.count("frames");
        }
    }

    /** Counts and notes a protocol that is only named. */
    void recognise(Catalogue.Entry entry, String source) {
        mark(entry);
        other(entry.title(), source);
    }

    /** Counts something that was passed over, under its reason. */
    void note(String counter) {
        counters.merge(counter, 1L, Long::sum);
    }

    /** Warns that the protocol last marked could not be read. */
    void malformed(String source, String reason) {
        malformed(innermost, source, reason);
    }

    void malformed(String protocol, String source, String reason) {
        note("malformed");
        findings.warn(Warning.MALFORMED, protocol + " from " + source, reason);
    }

    public Map<String, Long> protocols() {
        Map<String, Long> frames = new TreeMap<>();
        protocols.forEach((name, count) -> frames.put(name, count.frames));
        return frames;
    }

    public Map<String, Long> counters() {
        return new TreeMap<>(counters);
    }

    void describe(Map<String, List<Map<String, Object>>> tables) {
        others.describe(tables, row -> row);
    }
}
