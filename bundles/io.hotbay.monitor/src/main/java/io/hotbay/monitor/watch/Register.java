package io.hotbay.monitor.watch;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table with a bound. When it is full it keeps what it has, so that a flood cannot push out the station's own
 * devices, and a warning counts what found no place.
 *
 * @param <V> what it keeps for each key
 */
public final class Register<V> {
    /** The most entries of any table. */
    public static final int CAPACITY = 2048;

    private final Map<Object, V> entries = new LinkedHashMap<>();
    private final String name;
    private final Findings findings;

    Register(String name, Findings findings) {
        this.name = name;
        this.findings = findings;
    }

    /** Returns the entry of a key, a new one if need be, or null if there is no room for that. */
    public @Nullable V entry(Object key, Supplier<V> fresh) {
        V found = entries.get(key);
        if (found == null && entries.size() < CAPACITY) {
            found = fresh.get();
            entries.put(key, found);
        } else if (found == null) {
            findings.warn(Warning.TABLE_FULL, name, "it holds " + CAPACITY + " entries; further ones are left out");
        }
        return found;
    }

    @Nullable
    V find(Object key) {
        return entries.get(key);
    }

    Collection<V> values() {
        return entries.values();
    }

    /** Adds its rows to a summary, under its name. */
    public void describe(Map<String, List<Map<String, Object>>> tables, Function<V, Row> rowOf) {
        tables.put(name, values().stream().map(rowOf).map(Row::cells).toList());
    }
}
