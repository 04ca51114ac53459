package io.hotbay.runtime.image;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.osgi.framework.Constants;

/** What a jar says of itself. */
public record JarFacts(Path file, Attributes headers, List<String> entries) {
    /** Reads a jar to its end, or throws {@link ConfigurationException}. */
    public static JarFacts read(Path file) {
        try (InputStream content = Files.newInputStream(file)) {
            return read(file, content);
        } catch (IOException e) {
            throw DurableFiles.failure("read", file, e);
        }
    }

    /** JarFile needs the directory at the end, which a cut-off file lacks; the stream checks each entry's sum. */
    private static JarFacts read(Path file, InputStream content) {
        try (JarFile jar = new JarFile(file.toFile(), false);
                ZipInputStream stream = new ZipInputStream(content)) {
            List<String> entries = new ArrayList<>();
            for (ZipEntry entry = stream.getNextEntry(); entry != null; entry = stream.getNextEntry()) {
                stream.transferTo(OutputStream.nullOutputStream());
                entries.add(entry.getName());
            }
            Manifest manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
            return new JarFacts(file, manifest.getMainAttributes(), entries);
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException(file + " is not a whole jar: " + e.getMessage(), e);
        }
    }

    /** Returns a header of the manifest, or nothing. */
    public String header(String name) {
        return Objects.requireNonNullElse(headers.getValue(name), "").strip();
    }

    /** Returns its symbolic name, or nothing if it is no bundle. */
    public String symbolicName() {
        return header(Constants.BUNDLE_SYMBOLICNAME).replaceAll(";.*", "").strip();
    }

    public String version() {
        String version = header(Constants.BUNDLE_VERSION);
        return version.isEmpty() ? header("Implementation-Version") : version;
    }

    /** Returns the paths of its classes, whichever Java they are for. */
    public List<String> classes() {
        return entries.stream()
                .filter(entry -> entry.endsWith(".class") && !entry.endsWith("module-info.class"))
                .map(entry -> entry.replaceFirst("^META-INF/versions/\\d+/", ""))
                .toList();
    }

    public String sha256() throws IOException {
        return Contents.sha256(file);
    }

    /** Returns the packages that it imports. */
    public List<String> imports() {
        return clauses(header(Constants.IMPORT_PACKAGE));
    }

    /** Returns the name at the head of each clause of an OSGi header. */
    static List<String> clauses(String header) {
        List<String> names = new ArrayList<>();
        for (String clause : splitOutsideQuotes(header)) {
            String name = clause.replaceAll(";.*", "").replace("\"", "").strip();
            if (!name.isEmpty()) {
                names.add(name);
            }
        }
        return names;
    }

    private static List<String> splitOutsideQuotes(String text) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            quoted ^= text.charAt(i) == '"';
            if (text.charAt(i) == ',' && !quoted) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }
}
