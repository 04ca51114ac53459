package io.hotbay.runtime.image;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Packs a folder so that the octets depend on its content alone: not on the time, the user or the umask. */
final class Archive {
    /** Not 1970, of which tar complains. */
    private static final FileTime STAMP = FileTime.from(Instant.parse("2000-01-01T00:00:00Z"));

    private static final int BUFFER = 1 << 16;
    private static final int PROGRAM = 0755;
    private static final int DATA = 0644;
    private static final int SECRET = 0600;

    private Archive() {}

    /** Replaces {@code archive} in one step. It unpacks into the folder {@code name}. */
    static void write(Path folder, String name, Set<Path> secrets, Path archive) throws IOException {
        Path partial = archive.resolveSibling(archive.getFileName() + ".part");
        try {
            try (OutputStream file = Files.newOutputStream(partial);
                    TarArchiveOutputStream tar = new TarArchiveOutputStream(
                            new GZIPOutputStream(file, BUFFER), StandardCharsets.UTF_8.name());
                    Stream<Path> paths = Files.walk(folder)) {
                if (!secrets.isEmpty()) {
                    Files.setPosixFilePermissions(partial, PosixFilePermissions.fromString("rw-------"));
                }
                tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
                for (Path path : paths.sorted().toList()) {
                    add(tar, Path.of(name).resolve(folder.relativize(path)).toString(), path, secrets.contains(path));
                }
            }
            Files.move(partial, archive, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void add(TarArchiveOutputStream tar, String name, Path path, boolean secret) throws IOException {
        TarArchiveEntry entry;
        if (Files.isSymbolicLink(path)) {
            entry = new TarArchiveEntry(name, TarConstants.LF_SYMLINK);
            entry.setLinkName(Files.readSymbolicLink(path).toString());
        } else if (Files.isDirectory(path)) {
            entry = new TarArchiveEntry(name + '/');
            entry.setMode(PROGRAM);
        } else {
            entry = new TarArchiveEntry(name);
            entry.setSize(Files.size(path));
            boolean program = Files.getPosixFilePermissions(path).contains(PosixFilePermission.OWNER_EXECUTE);
            entry.setMode(secret ? SECRET : program ? PROGRAM : DATA);
        }
        entry.setLastModifiedTime(STAMP);
        entry.setIds(0, 0);
        entry.setNames("", "");
        tar.putArchiveEntry(entry);
        if (entry.getSize() > 0) {
            Files.copy(path, tar);
        }
        tar.closeArchiveEntry();
    }
}
