package io.hotbay.monitor.watch;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Where the monitor stands, and what it has warned of. Warnings of one kind about one subject are one, with a count. */
public final class Findings {
    /** For each kind, so that a flood of one kind hides no other. */
    private static final int SUBJECTS = 512;

    private record Key(Warning kind, String subject) {}

    private final Map<Key, Row> warnings = new LinkedHashMap<>();
    private final Map<Warning, Integer> subjects = new HashMap<>();
    private final Consumer<String> onNew;
    private long frame;
    private long nowNs;

    /** Starts with none; {@code onNew} is told of the first of each kind and subject. */
    public Findings(Consumer<String> onNew) {
        this.onNew = onNew;
    }

    public void moveTo(long frameNumber, long epochNs) {
        frame = frameNumber;
        nowNs = epochNs;
    }

    /** Returns the number of the last frame, counted from 1. */
    public long frame() {
        return frame;
    }

    public long nowNs() {
        return nowNs;
    }

    /** Returns a new table, which warns here when it is full. */
    public <V> Register<V> register(String name) {
        return new Register<>(name, this);
    }

    /** Notes a warning. Subject and message are printable already. */
    public void warn(Warning kind, String subject, String message) {
        Key key = new Key(kind, subject);
        if (!warnings.containsKey(key) && subjects.getOrDefault(kind, 0) >= SUBJECTS) {
            key = new Key(kind, "(others)");
        }
        Row row = warnings.get(key);
        if (row == null) {
            row = new Row().with("kind", kind.word()).with("subject", key.subject);
            row.with("count", 0L).with("frame", frame).with("time", timeText(nowNs));
            warnings.put(key, row.with("message", message));
            subjects.merge(kind, 1, Integer::sum);
            onNew.accept(kind.word() + ": " + key.subject + ": " + message);
        }
        row.count("count");
    }

    /** Returns the warnings in the order in which they first arose, each as it was then. */
    public List<Map<String, Object>> rows() {
        return warnings.values().stream().map(Row::cells).toList();
    }

    public static String timeText(long epochNs) {
        return Instant.ofEpochSecond(0, epochNs).toString();
    }
}
