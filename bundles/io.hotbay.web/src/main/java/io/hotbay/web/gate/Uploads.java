package io.hotbay.web.gate;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Holds an uploaded jar for as long as one action takes. */
record Uploads(Path folder) {
    static final int MOST_MEGABYTES = 64;
    private static final int LONGEST_NAME = 120;

    /** Stores the content under a name like the client's, which messages and the audit log then show. */
    String with(String clientsName, InputStream content, Function<Path, String> action) {
        String name = clientsName.replaceAll("[^A-Za-z0-9._-]", "_");
        try {
            Path own = Files.createTempDirectory(Files.createDirectories(folder), "");
            Path file = own.resolve(name.matches("\\w.*") && name.length() <= LONGEST_NAME ? name : "upload.jar");
            try {
                copy(content, file);
                return action.apply(file);
            } catch (ConfigurationException e) {
                throw new ConfigurationException(String.valueOf(e.getMessage()).replace(own + "/", ""), e);
            } finally {
                Files.deleteIfExists(file);
                Files.delete(own);
            }
        } catch (IOException e) {
            throw DurableFiles.failure("store the upload in", folder, e);
        }
    }

    private static void copy(InputStream content, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int megabytes = 0; megabytes < MOST_MEGABYTES; megabytes++) {
                out.write(content.readNBytes(1 << 20));
            }
        }
        if (content.read() >= 0) {
            throw new ConfigurationException("an upload may have " + MOST_MEGABYTES + " MB at most");
        }
    }
}
