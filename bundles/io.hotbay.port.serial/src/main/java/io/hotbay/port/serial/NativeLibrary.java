package io.hotbay.port.serial;

import com.fazecast.jSerialComm.SerialPort;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * Loads jSerialComm's native library, which is unpacked under {@code java.io.tmpdir}. Left to itself, jSerialComm also
 * clears other programs' copies out of {@code ~/.jSerialComm}, and unpacks there if it cannot run its first copy. Any
 * thread may call it.
 */
final class NativeLibrary {
    private static final String FOLDER_PROPERTY = "fazecast.jSerialComm.appid";
    private static final String INSTALLED_PROPERTY = "jSerialComm.library.path";

    private static boolean loaded;
    private static volatile boolean unloading;

    private NativeLibrary() {}

    /** Loads it if need be, or throws {@link ConfigurationException}. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        if (System.getProperty(INSTALLED_PROPERTY) == null) {
            prepareFolder(Path.of(System.getProperty("java.io.tmpdir"), "jSerialComm"));
        }
        System.getProperties().putIfAbsent(FOLDER_PROPERTY, "hotbay");
        try {
            SerialPort.addShutdownHook(new Thread(() -> unloading = true, "hotbay-serial-exit"));
        } catch (LinkageError e) {
            throw new ConfigurationException(
                    "jSerialComm's native library does not load on " + System.getProperty("os.arch")
                            + "; install one built for this machine, and name its folder in the system property "
                            + INSTALLED_PROPERTY,
                    e);
        }
        loaded = true;
    }

    /** Returns whether the JVM is ending, which makes jSerialComm close every device. */
    static boolean isUnloading() {
        return unloading;
    }

    static void prepareFolder(Path folder) {
        String cannot = "the serial driver cannot be unpacked into " + folder;
        try {
            // jSerialComm lets everyone write to its library, and loads it again at the next start.
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            Path probe = Files.createTempFile(folder, "serial", ".probe");
            boolean executable = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
            Files.delete(probe);
            if (!executable) {
                throw new ConfigurationException(
                        cannot + ", whose file system is mounted noexec; choose a --home that allows programs to run");
            }
        } catch (IOException e) {
            throw new ConfigurationException(cannot + ", which cannot be written; choose a writable --home", e);
        }
    }
}
