package io.hotbay.scl;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;

/**
 * Loads an SCL file (IEC 61850-6), plain or compressed with gzip. It keeps what can run and reports the rest as
 * {@link Problem}s. Any thread may call it.
 */
public final class SclLoader {
    private SclLoader() {}

    /**
     * Loads a file.
     *
     * @throws ConfigurationException if it cannot be read as SCL at all; its cause is a {@link Refusal}
     */
    public static SclFile load(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new Refusal(0, "it is a folder", "Name the SCL file inside it").naming(name);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return load(in, name);
        } catch (IOException e) {
            throw refusal(e).naming(name);
        }
    }

    /**
     * Loads from a stream, which it leaves open.
     *
     * @param name what messages call the file
     * @throws ConfigurationException if it cannot be read as SCL at all; its cause is a {@link Refusal}
     */
    public static SclFile load(InputStream in, String name) {
        try {
            return read(in);
        } catch (Refusal e) {
            throw e.naming(name);
        } catch (IOException e) {
            throw refusal(e).naming(name);
        } catch (OutOfMemoryError e) {
            // What was built belongs to this call alone, and is garbage by now.
            throw new Refusal(0, "it does not fit in memory", "Raise Java's -Xmx, or export fewer IEDs").naming(name);
        }
    }

    private static SclFile read(InputStream in) throws IOException {
        Problems problems = new Problems();
        try (SclText text = new SclText(in, problems)) {
            return new StationBuilder(new ElementReader(text, problems).read(), problems).build();
        }
    }

    private static Refusal refusal(IOException e) {
        if (e instanceof NoSuchFileException) {
            return new Refusal(0, "there is no such file", "Check the path");
        }
        if (e instanceof AccessDeniedException) {
            return new Refusal(0, "permission to read it is denied", "Give this user read access");
        }
        if (e instanceof ZipException || e instanceof EOFException) {
            return new Refusal(0, "the gzip archive is damaged or cut short", "Copy or compress it again");
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return new Refusal(0, "it cannot be read (" + reason + ")", "Check the path and the disk");
    }
}
