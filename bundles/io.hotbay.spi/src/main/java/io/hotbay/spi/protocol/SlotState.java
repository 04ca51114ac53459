package io.hotbay.spi.protocol;

import io.hotbay.spi.model.Values;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a slot remembers, as named containers that no protocol bundle's classes can get into. A machine looks them up
 * when it resumes and then works in them directly, so a handover copies nothing. Each starts zero or empty. A newer
 * version may add containers, but leaves those of its predecessor readable.
 */
public final class SlotState {
    /** The kinds of container. Each has its own names. */
    public enum Kind {
        LONGS,
        OCTETS,
        VALUES,
        QUEUE,
        TABLE
    }

    private final Map<String, long[]> longs = new HashMap<>();
    private final Map<String, Octets> octets = new HashMap<>();
    private final Map<String, Values> values = new HashMap<>();
    private final Map<String, Deque<byte[]>> queues = new HashMap<>();
    private final Map<String, Map<String, byte[]>> tables = new HashMap<>();

    /** Returns at least {@code size} numbers. */
    public long[] longs(String name, int size) {
        long[] found = longs.get(name);
        if (found == null || found.length < size) {
            found = found == null ? new long[size] : Arrays.copyOf(found, size);
            longs.put(name, found);
        }
        return found;
    }

    public Octets octets(String name) {
        return octets.computeIfAbsent(name, absent -> new Octets());
    }

    /** Returns values, which the first call makes with {@code size} leaves. */
    public Values values(String name, int size) {
        return values.computeIfAbsent(name, absent -> new Values(size));
    }

    /** Returns a queue of messages. The protocol bounds it. */
    public Deque<byte[]> queue(String name) {
        return queues.computeIfAbsent(name, absent -> new ArrayDeque<>());
    }

    /** Returns messages by key, in the order of insertion. The protocol bounds it. */
    public Map<String, byte[]> table(String name) {
        return tables.computeIfAbsent(name, absent -> new LinkedHashMap<>());
    }

    /** Returns the names of the containers of one kind that exist now, sorted. */
    public List<String> names(Kind kind) {
        Map<String, ?> containers = switch (kind) {
            case LONGS -> longs;
            case OCTETS -> octets;
            case VALUES -> values;
            case QUEUE -> queues;
            case TABLE -> tables;
        };
        return containers.keySet().stream().sorted().toList();
    }
}
