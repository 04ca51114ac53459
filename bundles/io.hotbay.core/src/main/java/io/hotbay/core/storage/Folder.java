package io.hotbay.core.storage;

import io.hotbay.spi.device.FileInfo;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * A tree of files, on the disk or in memory, that no name leads out of. Names have {@code /} between their parts. Calls
 * may block, so they are made at the start or on a storage lane, and never on the process lane.
 */
public interface Folder {
    /** Returns a folder inside this one. It comes into being with its first file. */
    Folder within(String name);

    /** Returns the regular files in and below it, sorted by name. */
    List<FileInfo> list() throws IOException;

    /**
     * Opens a file for reading.
     *
     * @throws NoSuchFileException if there is no regular file of this name
     */
    OpenFile open(String name) throws IOException;

    /** Opens a file for reading and appending, and makes it if need be. */
    OpenFile openOrCreate(String name) throws IOException;

    /** Gives a file another name, in place of any file that has it, and returns once that is on the disk. */
    void rename(String from, String to) throws IOException;

    /** Deletes a file, and returns whether there was one. */
    boolean delete(String name) throws IOException;

    /** Returns a whole file, if there is one. */
    default Optional<byte[]> read(String name) throws IOException {
        try (OpenFile file = open(name)) {
            return Optional.of(file.read(0, (int) Math.min(file.size(), Integer.MAX_VALUE)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Replaces a file so that a power cut leaves the old content or the new, and returns once it is on the disk. */
    default void replace(String name, byte[] content) throws IOException {
        String partial = name + ".part";
        try (OpenFile file = openOrCreate(partial)) {
            file.truncate(0);
            file.append(content);
            file.sync();
        }
        rename(partial, name);
    }

    /** Returns a name from an SCL file as one harmless part of a file name, with {@code %XX} for unusual octets. */
    static String escape(String text) {
        StringBuilder name = new StringBuilder();
        for (byte octet : text.getBytes(StandardCharsets.UTF_8)) {
            if (octet > 0 && (Character.isLetterOrDigit(octet) || octet == '_' || octet == '-')) {
                name.append((char) octet);
            } else {
                name.append('%').append(HexFormat.of().withUpperCase().toHexDigits(octet));
            }
        }
        return name.toString();
    }
}
