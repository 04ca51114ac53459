package io.hotbay.monitor.watch;

import java.util.LinkedHashMap;
import java.util.Map;

/** One line of a summary's table, which is one object in its JSON. A value is text, a number, a flag or counts. */
public final class Row {
    private final Map<String, Object> cells = new LinkedHashMap<>();

    public Row with(String column, Object value) {
        cells.put(column, value);
        return this;
    }

    /** Adds one to a count. */
    public Row count(String column) {
        return add(column, 1);
    }

    public Row add(String column, long amount) {
        cells.merge(column, amount, (before, added) -> (Long) before + amount);
        return this;
    }

    /** Returns a copy of the cells. */
    public Map<String, Object> cells() {
        return new LinkedHashMap<>(cells);
    }
}
