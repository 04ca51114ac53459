package io.hotbay.host.slot;

import io.hotbay.spi.protocol.Counter;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Counters by name. Any thread may call it. */
public final class Counters {
    private final Map<String, Counter> byName = new ConcurrentHashMap<>();

    public Counter named(String name) {
        return byName.computeIfAbsent(name, absent -> new Counter());
    }

    /** Returns the counts, sorted by name. */
    public Map<String, Long> snapshot() {
        Map<String, Long> counts = new TreeMap<>();
        byName.forEach((name, counter) -> counts.put(name, counter.get()));
        return counts;
    }
}
