package io.hotbay.host.slot;

import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Named lists of messages as a ledger has them. A record says which messages have gone, from anywhere, and which have
 * been added at the end, so a queue costs the disk only what passes through it. For one thread.
 *
 * <pre>
 * record:  | count: 4 | list ... |
 * list:    | name: text | count: 4 | for each run that stays: start: 4, length: 4 | count: 4 | added message ... |
 * message: | length: 4 | octets |
 * </pre>
 */
final class StoredLists {
    private static final int CHUNK = 4096;

    private final Map<String, List<byte[]>> lists = new HashMap<>();

    static @Nullable Map<String, List<byte[]>> copyOrNull(@Nullable Map<String, List<byte[]>> lists) {
        return lists == null ? null : copyOf(lists);
    }

    /** Returns a copy that is made of the JDK's types, without the empty lists. */
    private static Map<String, List<byte[]>> copyOf(Map<String, List<byte[]>> lists) {
        Map<String, List<byte[]>> copy = new HashMap<>();
        lists.forEach((name, list) -> {
            if (!list.isEmpty()) {
                copy.put(name, List.copyOf(list));
            }
        });
        return Map.copyOf(copy);
    }

    Map<String, List<byte[]>> lists() {
        return copyOf(lists);
    }

    boolean differFrom(Map<String, List<byte[]>> present) {
        return !changedIn(present).isEmpty();
    }

    private Set<String> changedIn(Map<String, List<byte[]>> present) {
        Set<String> names = new TreeSet<>(lists.keySet());
        names.addAll(present.keySet());
        names.removeIf(name -> areEqual(lists.getOrDefault(name, List.of()), present.getOrDefault(name, List.of())));
        return names;
    }

    private static boolean areEqual(List<byte[]> one, List<byte[]> other) {
        return one.size() == other.size()
                && IntStream.range(0, one.size()).allMatch(i -> Arrays.equals(one.get(i), other.get(i)));
    }

    /** Writes the record that leads to {@code present}, from what it has or from nothing, and has that from now on. */
    void write(DataOutput out, Map<String, List<byte[]>> present, boolean everything) throws IOException {
        if (everything) {
            lists.clear();
        }
        Set<String> names = changedIn(present);
        out.writeInt(names.size());
        for (String name : names) {
            List<byte[]> list = present.getOrDefault(name, List.of());
            out.writeUTF(name);
            writeChanges(out, lists.getOrDefault(name, List.of()), list);
            lists.put(name, list);
        }
    }

    private static void writeChanges(DataOutput out, List<byte[]> before, List<byte[]> after) throws IOException {
        List<int[]> runs = new ArrayList<>();
        int[] run = {-1, 0};
        int kept = 0;
        for (int old = 0; old < before.size() && kept < after.size(); old++) {
            if (Arrays.equals(before.get(old), after.get(kept))) {
                if (run[0] + run[1] != old) {
                    run = new int[] {old, 0};
                    runs.add(run);
                }
                run[1]++;
                kept++;
            }
        }
        out.writeInt(runs.size());
        for (int[] each : runs) {
            out.writeInt(each[0]);
            out.writeInt(each[1]);
        }
        out.writeInt(after.size() - kept);
        for (byte[] message : after.subList(kept, after.size())) {
            out.writeInt(message.length);
            out.write(message);
        }
    }

    /** Applies one record. */
    void read(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            List<byte[]> before = lists.getOrDefault(name, List.of());
            List<byte[]> after = new ArrayList<>();
            int end = 0;
            for (int runs = in.readInt(); runs > 0; runs--) {
                int start = in.readInt();
                int length = in.readInt();
                if (start < end || length < 0 || length > before.size() - start) {
                    throw new IOException("it is damaged");
                }
                end = start + length;
                after.addAll(before.subList(start, end));
            }
            for (int added = in.readInt(); added > 0; added--) {
                after.add(readMessage(in));
            }
            lists.put(name, after);
        }
    }

    /** It grows with what is really there, so a wrong length takes no memory. */
    private static byte[] readMessage(DataInput in) throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int left = in.readInt(); left > 0; left -= CHUNK) {
            byte[] chunk = new byte[Math.min(left, CHUNK)];
            in.readFully(chunk);
            message.writeBytes(chunk);
        }
        return message.toByteArray();
    }
}
