package io.hotbay.host.access;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.host.manage.AuditEntry;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One rotating series of the audit log's files; the format is in docs/security.md. One thread uses it at a time. */
final class AuditFile {
    private static final String HEADER = "format\t1\n";
    private static final int OLDER_FILES = 4;
    private static final int COLUMNS = 8;

    private final Path folder;
    private final String name;
    private final long fileOctets;

    AuditFile(Path folder, String name, long fileOctets) {
        this.folder = folder;
        this.name = name;
        this.fileOctets = fileOctets;
    }

    private Path file(int age) {
        return folder.resolve(name + (age == 0 ? "" : "." + age) + ".tsv");
    }

    void append(AuditEntry entry, boolean sync) {
        String line = String.join(
                "\t",
                Long.toString(entry.number()),
                entry.time().toString(),
                entry.user(),
                entry.route(),
                entry.from(),
                entry.kind().word(),
                entry.outcome().word(),
                entry.details());
        PrivateFolder.create(folder);
        try {
            if (file(0).toFile().length() >= fileOctets) {
                rotate();
            }
            // Not a channel, which an interrupted command would close in mid-line.
            try (RandomAccessFile out = new RandomAccessFile(file(0).toFile(), "rw")) {
                out.seek(Math.max(0, out.length() - 1));
                int last = out.read();
                // A power cut may have left half a line.
                String before = last < 0 ? HEADER : last == '\n' ? "" : "\n";
                out.write((before + line + '\n').getBytes(StandardCharsets.UTF_8));
                if (sync) {
                    out.getFD().sync();
                }
            }
        } catch (IOException e) {
            throw DurableFiles.failure("write", file(0), e);
        }
    }

    private void rotate() throws IOException {
        for (int age = OLDER_FILES; age > 0; age--) {
            if (Files.exists(file(age - 1))) {
                Files.move(file(age - 1), file(age), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** Returns the latest entries, newest first. */
    List<AuditEntry> latest(int count) {
        List<AuditEntry> entries = new ArrayList<>();
        for (int age = 0; age <= OLDER_FILES && entries.size() < count; age++) {
            if (Files.exists(file(age))) {
                List<String> lines = new String(DurableFiles.read(file(age)), StandardCharsets.UTF_8)
                        .lines()
                        .toList();
                for (int i = lines.size() - 1; i > 0 && entries.size() < count; i--) {
                    parse(lines.get(i)).ifPresent(entries::add);
                }
            }
        }
        return entries;
    }

    private static Optional<AuditEntry> parse(String line) {
        String[] cells = line.split("\t", -1);
        try {
            return cells.length < COLUMNS
                    ? Optional.empty()
                    : Optional.of(new AuditEntry(
                            Long.parseLong(cells[0]),
                            Instant.parse(cells[1]),
                            cells[2],
                            cells[3],
                            cells[4],
                            AuditEntry.Kind.valueOf(cells[5].toUpperCase(Locale.ROOT)),
                            AuditEntry.Outcome.valueOf(cells[6].toUpperCase(Locale.ROOT)),
                            cells[7]));
        } catch (IllegalArgumentException | DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
