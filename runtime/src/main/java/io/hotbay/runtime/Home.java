package io.hotbay.runtime;

import io.hotbay.host.config.SettingsFile;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;

/** A home that this process has to itself, until it ends. */
final class Home {
    private final Path path;
    private final FileChannel lock;

    private Home(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Creates and locks the home, and directs the logs and every temporary file into it. */
    static Home claim(Path path) {
        try {
            Files.createDirectories(path);
            Path lockFile = path.resolve("lock");
            FileChannel lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                String holder = Files.readString(lockFile).strip();
                throw new ConfigurationException("the home " + path + " is in use by process " + holder
                        + ": stop that device, or give this one another --home");
            }
            lock.truncate(0)
                    .write(StandardCharsets.UTF_8.encode(ProcessHandle.current().pid() + "\n"));
            Home home = new Home(path, lock);
            home.redirect();
            return home;
        } catch (IOException e) {
            String reason = e instanceof FileAlreadyExistsException
                    ? "it is a file"
                    : e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
            throw new ConfigurationException(
                    "cannot use " + path + " as the home: " + reason + "; give --home a folder that you can write to",
                    e);
        }
    }

    private void redirect() throws IOException {
        Path temporary = cache().resolve("tmp");
        if (Files.exists(temporary)) {
            TemporaryFolder.delete(temporary);
        }
        Files.createDirectories(temporary);
        // Configuration Admin keeps its copy of the secrets there.
        Files.setPosixFilePermissions(cache(), PosixFilePermissions.fromString("rwx------"));
        Files.createDirectories(path.resolve("deploy"));
        // The native libraries unpack themselves under one of these.
        for (String property : List.of("java.io.tmpdir", "jna.tmpdir", "user.home")) {
            System.setProperty(property, temporary.toString());
        }
        System.setProperty(LogSetup.FOLDER, path.resolve("logs").toString());
    }

    Path path() {
        return path;
    }

    /** Returns the folder of what is made anew at each start. */
    Path cache() {
        return path.resolve("cache");
    }

    Map<String, String> settings() {
        return new SettingsFile(path).read();
    }

    void release() throws IOException {
        lock.close();
    }
}
