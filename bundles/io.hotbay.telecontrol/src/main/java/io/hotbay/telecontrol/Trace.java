package io.hotbay.telecontrol;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.protocol.Slot;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * The last frames of a line or connection, which are decoded only when someone looks. Its state is the slot's; for the
 * slot's thread only.
 *
 * <pre>
 * entry:  | time of day in nanoseconds: 8 | direction | idle | octets ... |
 * </pre>
 */
public final class Trace {
    /** Where octets went. */
    public enum Direction {
        IN,
        OUT,
        DROPPED
    }

    private static final int CAPACITY = 256;
    private static final int MAX_DROPPED_RUN = 64;
    private static final int DIRECTION = Long.BYTES;
    private static final int IDLE = DIRECTION + 1;
    private static final int HEADER_SIZE = IDLE + 1;
    private static final List<Direction> DIRECTIONS = List.of(Direction.values());

    /** How many idle frames in a row are kept: two polls with their answers. */
    private static final int IDLE_KEPT = 4;

    private final Slot slot;
    private final Clock clock;
    private final Deque<byte[]> entries;

    public Trace(Slot slot, Clock clock) {
        this.slot = slot;
        this.clock = clock;
        entries = slot.state().queue("trace");
    }

    /**
     * Adds a frame.
     *
     * @param idle whether it is part of a poll that found nothing; these would soon push out everything else
     */
    public void add(Direction direction, byte[] octets, boolean idle) {
        if (idle && direction == Direction.IN && endsIdle()) {
            entries.removeLast();
            entries.removeLast();
        }
        entries.add(ByteBuffer.allocate(HEADER_SIZE + octets.length)
                .putLong(clock.epochNs())
                .put((byte) DIRECTIONS.indexOf(direction))
                .put((byte) (idle ? 1 : 0))
                .put(octets)
                .array());
        if (entries.size() > CAPACITY) {
            entries.remove();
        }
    }

    private boolean endsIdle() {
        Iterator<byte[]> newest = entries.descendingIterator();
        int count = 0;
        while (count < IDLE_KEPT && newest.hasNext() && newest.next()[IDLE] != 0) {
            count++;
        }
        return count == IDLE_KEPT;
    }

    /** Adds an octet that was of no use, to the run before it if there is one. */
    public void addDropped(int octet) {
        byte[] last = entries.peekLast();
        if (last == null
                || DIRECTIONS.get(last[DIRECTION]) != Direction.DROPPED
                || last.length >= HEADER_SIZE + MAX_DROPPED_RUN) {
            add(Direction.DROPPED, new byte[] {(byte) octet}, false);
            return;
        }
        byte[] longer = Arrays.copyOf(entries.removeLast(), last.length + 1);
        longer[last.length] = (byte) octet;
        entries.add(longer);
    }

    /** Returns a row for each entry, the oldest first. */
    public List<Map<String, String>> describe(Function<byte[], String> decoder) {
        return entries.stream()
                .map(entry -> {
                    Direction direction = DIRECTIONS.get(entry[DIRECTION]);
                    byte[] octets = Arrays.copyOfRange(entry, HEADER_SIZE, entry.length);
                    Map<String, String> row = new LinkedHashMap<>();
                    row.put(
                            "time",
                            new DateTimeFormatterBuilder()
                                    .appendInstant(3)
                                    .toFormatter(Locale.ROOT)
                                    .format(Instant.ofEpochSecond(
                                            0, ByteBuffer.wrap(entry).getLong())));
                    row.put("peer", slot.peer());
                    row.put("direction", direction.name().toLowerCase(Locale.ROOT));
                    row.put("frame", direction == Direction.DROPPED ? "no sound frame" : decoder.apply(octets));
                    row.put("octets", HexFormat.ofDelimiter(" ").formatHex(octets));
                    return row;
                })
                .toList();
    }
}
