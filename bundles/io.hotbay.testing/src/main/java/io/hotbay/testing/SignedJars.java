package io.hotbay.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;

/** Signs jars with the JDK's {@code jarsigner}, and tampers with them. */
public final class SignedJars {
    private SignedJars() {}

    /** Returns a signed copy. The key store is one of {@link Authority#keyStore}. */
    public static Path sign(Path jar, Path keyStore) throws IOException, InterruptedException {
        Path copy = copy(jar);
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/jarsigner")
                                .toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-keystore",
                        keyStore.toString(),
                        "-storepass",
                        "signer",
                        "-sigfile",
                        String.valueOf(keyStore.getFileName()).replaceFirst("\\..*", ""),
                        copy.toString(),
                        "signer")
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(output);
        }
        return copy;
    }

    /** Returns a copy in which one entry has this text, or is removed if that is empty. */
    public static Path with(Path jar, String entry, String text) throws IOException {
        Path copy = copy(jar);
        edit(copy, Map.of(entry, text));
        return copy;
    }

    /** Sets entries as {@link #with} does, in the jar itself. */
    public static void edit(Path jar, Map<String, String> entries) throws IOException {
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                if (entry.getValue().isEmpty()) {
                    Files.delete(inside.getPath(entry.getKey()));
                } else {
                    Files.writeString(inside.getPath(entry.getKey()), entry.getValue());
                }
            }
        }
    }

    private static Path copy(Path jar) throws IOException {
        Path copy = Files.createTempFile(jar.toAbsolutePath().getParent(), "copy", ".jar");
        return Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
    }
}
