package io.hotbay.itests.lab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** The distribution's bundles, other versions of them, and applications of one class. */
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

    /** Returns a bundle of one class, with the XML that makes it a component. */
    public static Path application(Path folder, String symbolicName, String version, Class<?> type, String component)
            throws IOException {
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version", "1.0",
                        "Bundle-ManifestVersion", "2",
                        "Bundle-SymbolicName", symbolicName,
                        "Bundle-Version", version,
                        "Import-Package", "io.hotbay.api",
                        "Service-Component", "OSGI-INF/component.xml")
                .forEach(manifest.getMainAttributes()::putValue);
        Path jar = Files.createTempFile(folder, symbolicName, ".jar");
        String classFile = type.getName().replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream code = type.getResourceAsStream("/" + classFile)) {
            out.putNextEntry(new JarEntry("OSGI-INF/component.xml"));
            out.write(component.getBytes(StandardCharsets.UTF_8));
            out.putNextEntry(new JarEntry(classFile));
            code.transferTo(out);
        }
        return jar;
    }

    /** Makes a new home run such an application from its first start, and returns that home. */
    public static Path preinstall(Path home, String symbolicName, Class<?> type, String component) throws IOException {
        Path index = Files.createDirectories(home.resolve("bundles")).resolve("index.properties");
        if (!Files.exists(index)) {
            Path jar = application(index.getParent(), symbolicName, "1.0.0", type, component);
            Files.writeString(index, "format=1\nadds." + symbolicName + "=" + jar.getFileName() + "\n");
        }
        return home;
    }
}
