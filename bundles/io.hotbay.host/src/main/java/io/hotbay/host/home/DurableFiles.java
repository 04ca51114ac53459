package io.hotbay.host.home;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads and writes whole files so that a power cut leaves either the old content or the new. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Replaces a file, and returns once that is on the disk. */
    public static void write(Path file, byte[] content) {
        write(file, content, false);
    }

    /** Replaces a file with text that only its owner can read. */
    public static void writePrivate(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8), true);
    }

    private static void write(Path file, byte[] content, boolean ownerOnly) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Path partial = folder.resolve(file.getFileName() + ".part");
        try {
            Files.createDirectories(folder);
            if (ownerOnly) {
                Files.deleteIfExists(partial);
                Files.createFile(
                        partial, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            Files.write(partial, content);
            sync(partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            sync(folder);
        } catch (IOException e) {
            throw failure("write", file, e);
        }
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    public static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw failure("read", file, e);
        }
    }

    /** Reads a properties file in UTF-8; one that does not exist is empty. */
    public static SortedMap<String, String> readProperties(Path file) {
        SortedMap<String, String> entries = new TreeMap<>();
        if (Files.exists(file)) {
            Properties properties = new Properties();
            try {
                properties.load(new StringReader(new String(read(file), StandardCharsets.UTF_8)));
            } catch (IOException | IllegalArgumentException e) {
                throw new ConfigurationException(
                        file + " is damaged (" + e.getMessage() + "): correct or delete it", e);
            }
            properties.forEach((key, value) -> entries.put(key.toString(), value.toString()));
        }
        return entries;
    }

    public static void writeProperties(Path file, Map<String, String> entries) {
        write(file, propertiesText(entries).getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the lines of a properties file, sorted. */
    public static String propertiesText(Map<String, String> entries) {
        Properties properties = new Properties();
        properties.putAll(entries);
        StringWriter text = new StringWriter();
        try {
            properties.store(text, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .sorted()
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Returns a failure of the file system in a user's words. */
    public static ConfigurationException failure(String verb, Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file; check the path"
                : cause instanceof AccessDeniedException
                        ? "permission is denied; check its owner and mode"
                        : cause.getMessage();
        return new ConfigurationException("cannot " + verb + ' ' + file + ": " + reason, cause);
    }
}
