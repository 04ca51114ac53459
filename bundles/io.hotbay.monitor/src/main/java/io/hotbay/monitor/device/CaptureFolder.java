package io.hotbay.monitor.device;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/** The folder of captures in the home. It has a bound, so that captures cannot fill the disk that holds the logs. */
record CaptureFolder(Path folder) {
    static final int MAX_MEGABYTES = 512;
    static final long MEGABYTE = 1_000_000;

    private static final int BUFFER = 1 << 16;
    private static final String EXTENSION = ".pcapng";

    /** Returns where a capture of this name goes. */
    Path fileOf(String name) {
        if (!name.matches("\\w[\\w.-]{0,99}")) {
            throw new ConfigurationException(
                    "'" + name + "' is no name for a capture: use letters, digits, '.', '-' and '_'."
                            + " The file goes to " + folder);
        }
        return folder.resolve(name.endsWith(EXTENSION) ? name : name + EXTENSION);
    }

    /** Creates a file that may grow to a size. Only the owner can read it, since frames may hold passwords. */
    OutputStream create(Path file, long octets) throws IOException {
        Files.createDirectories(folder);
        long used;
        try (Stream<Path> files = Files.list(folder)) {
            used = files.mapToLong(each -> each.toFile().length()).sum();
        }
        if (used + octets > MAX_MEGABYTES * MEGABYTE) {
            throw new ConfigurationException(folder + " holds " + used / MEGABYTE + " of at most " + MAX_MEGABYTES
                    + " MB; delete older captures, or give a smaller --megabytes");
        }
        try {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            // Not a channel, which an interruption would close before the capture's end is written.
            return new BufferedOutputStream(new FileOutputStream(file.toFile()), BUFFER);
        } catch (FileAlreadyExistsException e) {
            throw new ConfigurationException(file + " exists; choose another name", e);
        }
    }
}
