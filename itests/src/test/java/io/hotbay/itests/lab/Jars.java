package io.hotbay.itests.lab;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** The distribution's bundles, and other versions of them. */
public final class Jars {
    private Jars() {}

    public static Path shipped(String symbolicName) throws IOException {
        try (DirectoryStream<Path> jars =
                Files.newDirectoryStream(Hotbay.DISTRIBUTION.resolve("bundles"), symbolicName + "-*.jar")) {
            return jars.iterator().next();
        }
    }

    public static Path version(Path folder, String symbolicName, String version) throws IOException {
        return withHeaders(folder, symbolicName, Map.of("Bundle-Version", version));
    }

    public static Path withHeaders(Path folder, String symbolicName, Map<String, String> headers) throws IOException {
        Path copy = Files.createTempFile(folder, symbolicName, ".jar");
        try (JarInputStream in = new JarInputStream(Files.newInputStream(shipped(symbolicName)))) {
            Manifest manifest = in.getManifest();
            headers.forEach(manifest.getMainAttributes()::putValue);
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(copy), manifest)) {
                for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
                    out.putNextEntry(new JarEntry(entry.getName()));
                    in.transferTo(out);
                }
            }
        }
        return copy;
    }
}
