package io.hotbay.itests.flawed;

import io.hotbay.itests.lab.Jars;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Builds the bundles that only tests swap in. */
public final class TestBundles {
    public static final String APPLICATION = "example.counting";

    private TestBundles() {}

    /** Returns a protocol's bundle with one of the flaws of {@link FlawedProtocol}. */
    public static Path protocol(Path folder, String name, String flaw) throws IOException {
        String bundle = "io.hotbay." + name;
        Attributes shipped;
        try (JarFile jar = new JarFile(Jars.shipped(bundle).toFile())) {
            shipped = jar.getManifest().getMainAttributes();
        }
        Path copy = Jars.withHeaders(
                folder,
                bundle,
                Map.of(
                        "Bundle-Version",
                        "6.6.6",
                        "Service-Component",
                        "",
                        "Bundle-Activator",
                        FlawedProtocol.class.getName(),
                        "DynamicImport-Package",
                        "io.hotbay.*,org.osgi.framework",
                        "Real",
                        shipped.getValue("Service-Component").replaceAll("^OSGI-INF/|\\.xml$", ""),
                        "Flaw",
                        flaw));
        return addClass(copy, FlawedProtocol.class);
    }

    /** Returns a version of {@link CountingApplication}. */
    public static Path application(Path folder, String version, String flaw) throws IOException {
        Map<String, String> headers = Map.of(
                "Bundle-Version", version, "Bundle-Activator", CountingApplication.class.getName(), "Flaw", flaw);
        return addClass(emptyBundle(folder, APPLICATION, headers), CountingApplication.class);
    }

    /** Returns a bundle of {@link HangingComponent}. */
    public static Path hangingComponent(Path folder) throws IOException {
        Path jar = emptyBundle(folder, "example.hanging", Map.of("Service-Component", "component.xml"));
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            Files.writeString(inside.getPath("component.xml"), HangingComponent.DESCRIPTION);
        }
        return addClass(jar, HangingComponent.class);
    }

    /** Returns a version of {@link SettingsProbe}. */
    public static Path probe(Path folder, String version) throws IOException {
        Map<String, String> headers = Map.of(
                "Bundle-Version",
                version,
                "Bundle-Activator",
                SettingsProbe.class.getName(),
                "Import-Package",
                "org.osgi.framework,org.osgi.service.cm,org.osgi.service.metatype");
        Path jar = emptyBundle(folder, SettingsProbe.NAME, headers);
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            Path descriptions = Files.createDirectories(inside.getPath("OSGI-INF/metatype"));
            Files.writeString(descriptions.resolve("probe.xml"), SettingsProbe.METATYPE);
        }
        return addClass(jar, SettingsProbe.class);
    }

    /** Returns a bundle of {@link Extension}. */
    public static Path extension(Path folder) throws IOException {
        Map<String, String> headers = Map.of(
                "Fragment-Host",
                "system.bundle;extension:=framework",
                "ExtensionBundle-Activator",
                Extension.class.getName(),
                "Import-Package",
                "");
        return addClass(emptyBundle(folder, "example.extension", headers), Extension.class);
    }

    private static Path emptyBundle(Path folder, String name, Map<String, String> headers) throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.putValue("Manifest-Version", "1.0");
        attributes.putValue("Bundle-ManifestVersion", "2");
        attributes.putValue("Bundle-SymbolicName", name);
        attributes.putValue("Import-Package", "io.hotbay.api,org.osgi.framework");
        headers.forEach(attributes::putValue);
        attributes.remove(new Attributes.Name("Import-Package"), "");
        Path jar = Files.createTempFile(folder, name, ".jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }

    private static Path addClass(Path jar, Class<?> type) throws IOException {
        String name = "/" + type.getName().replace('.', '/') + ".class";
        try (FileSystem inside = FileSystems.newFileSystem(jar);
                InputStream code = type.getResourceAsStream(name)) {
            Files.createDirectories(inside.getPath(name).getParent());
            Files.copy(code, inside.getPath(name));
        }
        return jar;
    }
}
