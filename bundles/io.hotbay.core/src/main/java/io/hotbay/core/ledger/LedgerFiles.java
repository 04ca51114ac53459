package io.hotbay.core.ledger;

import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.OpenFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * The two files of a ledger. The first record of each says everything, and the later ones what has changed. A new
 * generation goes into the other file, and only once the present one's first record is synced, so neither a torn write
 * nor a power cut spoils what was safe before. One thread writes; another may {@link #sync}.
 *
 * <pre>
 * file:    | kind: 4 letters | version: 2 | generation: 8 | record ... |
 * record:  | length of the body: 4 | CRC-32C of the generation and the body: 4 | body |
 * </pre>
 */
final class LedgerFiles {
    /** How far a ledger has been written. */
    record Position(long generation, long size) {
        static final Position EMPTY = new Position(0, 0);
        static final Position UNKNOWN = new Position(-1, -1);
    }

    private record Generation(int file, long number) {}

    private static final short VERSION = 1;
    private static final int SIGNATURE = 6;
    private static final int HEADER = SIGNATURE + Long.BYTES;
    private static final int FRAME = 2 * Integer.BYTES;
    private static final int SMALLEST_REWRITE = 256 * 1024;
    private static final int GROWTH = 3;
    private static final String SET_ASIDE = ".set-aside";

    private final Folder folder;
    private final String name;
    private final byte[] signature;
    private volatile Generation present = new Generation(1, 0);
    private volatile long syncedGeneration;
    private long highestGeneration;
    private long size;
    private long firstSize;

    LedgerFiles(Folder folder, String name, String kind) {
        this.folder = folder;
        this.name = name;
        signature = ByteBuffer.allocate(SIGNATURE)
                .put(kind.getBytes(StandardCharsets.US_ASCII))
                .putShort(VERSION)
                .array();
    }

    /**
     * Returns the records of the newest generation that has any, up to the first that is torn or damaged.
     *
     * @param atStop where the last run is known to have left it, which tells damage from a write that a crash has torn
     */
    List<byte[]> load(Position atStop, Consumer<String> warn) throws IOException {
        List<byte[]> newest = List.of();
        boolean warned = false;
        for (int file = 0; file < 2; file++) {
            byte[] content = folder.read(nameOf(file)).orElse(new byte[0]);
            if (content.length < HEADER) {
                continue;
            }
            if (!Arrays.equals(content, 0, SIGNATURE, signature, 0, SIGNATURE)) {
                String kept = nameOf(file) + SET_ASIDE;
                folder.rename(nameOf(file), kept);
                warn.accept("a file is damaged or of a later release, and is kept as state/" + kept);
                warned = true;
                continue;
            }
            long number = ByteBuffer.wrap(content).getLong(SIGNATURE);
            List<byte[]> records = recordsOf(content, number);
            highestGeneration = Math.max(highestGeneration, records.isEmpty() ? 0 : number);
            if (!records.isEmpty() && number > present.number) {
                newest = records;
                present = new Generation(file, number);
                size = HEADER
                        + records.stream()
                                .mapToLong(body -> FRAME + body.length)
                                .sum();
            }
        }
        // A generation whose first record was torn may have left later ones, which must not pass for the next one's.
        highestGeneration++;
        if (!warned && atStop.generation > 0 && !atStop.equals(position())) {
            keepDamaged(warn);
        }
        return newest;
    }

    /** The next writes would overwrite them. If both are gone, the user has asked for a fresh start. */
    private void keepDamaged(Consumer<String> warn) {
        String problem = "state/" + name + " has been damaged since the stop, so older values may be in force";
        try {
            List<String> kept = new ArrayList<>();
            for (int file = 0; file < 2; file++) {
                byte[] content = folder.read(nameOf(file)).orElse(null);
                if (content != null) {
                    folder.replace(nameOf(file) + SET_ASIDE, content);
                    kept.add("state/" + nameOf(file) + SET_ASIDE);
                }
            }
            if (!kept.isEmpty()) {
                warn.accept(problem + "; it is kept as " + String.join(" and ", kept));
            }
        } catch (IOException e) {
            warn.accept(problem + "; it could not be kept: " + Ledgers.reasonOf(e));
        }
    }

    private static List<byte[]> recordsOf(byte[] content, long generation) {
        List<byte[]> records = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(content).position(HEADER);
        while (in.remaining() >= FRAME) {
            int length = in.getInt();
            int checksum = in.getInt();
            if (length < 0 || length > in.remaining()) {
                break;
            }
            byte[] body = new byte[length];
            in.get(body);
            if (checksum != checksum(generation, body)) {
                break;
            }
            records.add(body);
        }
        return records;
    }

    Position position() {
        return new Position(present.number, size);
    }

    /** Starts a generation with a record that says everything. If that fails, the present one still holds. */
    void begin(byte[] body) throws IOException {
        if (syncedGeneration != present.number) {
            sync();
        }
        Generation next = new Generation(1 - present.file, ++highestGeneration);
        byte[] header =
                ByteBuffer.allocate(HEADER).put(signature).putLong(next.number).array();
        try (OpenFile file = folder.openOrCreate(nameOf(next.file))) {
            file.truncate(0);
            file.append(framed(header, next.number, body));
        }
        present = next;
        size = (long) HEADER + FRAME + body.length;
        firstSize = size;
    }

    /** Adds a record of changes. If that fails, only {@link #begin} may follow. */
    void append(byte[] body) throws IOException {
        try (OpenFile file = folder.openOrCreate(nameOf(present.file))) {
            if (file.size() != size) {
                throw new IOException("the file has been changed by someone else");
            }
            file.append(framed(new byte[0], present.number, body));
        }
        size += FRAME + body.length;
    }

    /** Returns whether a new generation would free enough room, and could begin without waiting for the disk. */
    boolean isWorthRewriting() {
        return size > Math.max(SMALLEST_REWRITE, GROWTH * firstSize) && syncedGeneration == present.number;
    }

    void sync() throws IOException {
        Generation generation = present;
        if (generation.number != 0) {
            // It is made if it has vanished, so that the next generation can begin.
            try (OpenFile file = folder.openOrCreate(nameOf(generation.file))) {
                file.sync();
            }
            syncedGeneration = generation.number;
        }
    }

    /** Copies the present file to {@link #asideName}. */
    void keepCopy() throws IOException {
        folder.replace(asideName(), folder.read(nameOf(present.file)).orElse(new byte[0]));
    }

    String asideName() {
        return name + SET_ASIDE;
    }

    private String nameOf(int file) {
        return name + '.' + file;
    }

    private static byte[] framed(byte[] header, long generation, byte[] body) {
        return ByteBuffer.allocate(header.length + FRAME + body.length)
                .put(header)
                .putInt(body.length)
                .putInt(checksum(generation, body))
                .put(body)
                .array();
    }

    private static int checksum(long generation, byte[] body) {
        CRC32C crc = new CRC32C();
        crc.update(ByteBuffer.allocate(Long.BYTES).putLong(generation).array());
        crc.update(body);
        return (int) crc.getValue();
    }
}
