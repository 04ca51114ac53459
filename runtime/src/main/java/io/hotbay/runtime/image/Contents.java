package io.hotbay.runtime.image;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The list of what an image holds, under which licences, and the checksum of each file. */
final class Contents {
    private static final int FORMAT = 1;

    private record Part(String path, String name, String version, String licence, Map<String, String> embeds) {}

    private record Listing(int format, String name, String hotbay, List<String> features, List<Part> parts) {}

    private final Licences licences = new Licences();
    private final List<Part> parts = new ArrayList<>();

    void addShipped(String path, JarFacts jar) {
        add(path, jar, licences.ofShipped(jar));
    }

    /** Adds a vendor's jar, and returns whether it declares a licence. */
    boolean addVendors(String path, JarFacts jar) {
        String licence = Licences.declaredBy(jar);
        add(path, jar, licence);
        return !licence.equals(Licences.UNKNOWN);
    }

    private void add(String path, JarFacts jar, String licence) {
        String name = jar.symbolicName().isEmpty() ? String.valueOf(jar.file().getFileName()) : jar.symbolicName();
        parts.add(new Part(path, name, jar.version(), licence, licences.embeddedIn(jar)));
    }

    void add(String path, String name, String version, String licence) {
        parts.add(new Part(path, name, version, licence, Map.of()));
    }

    /** Writes the two lists into an image that is otherwise complete. */
    void write(Path image, String name, String release, List<String> features) throws IOException {
        parts.sort(Comparator.comparing(Part::path));
        String json = new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(new Listing(FORMAT, name, release, features, parts));
        Files.writeString(image.resolve("contents.json"), json + '\n');
        StringBuilder sums = new StringBuilder();
        try (Stream<Path> files = Files.walk(image)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                sums.append(sha256(file))
                        .append("  ")
                        .append(image.relativize(file))
                        .append('\n');
            }
        }
        Files.writeString(image.resolve("SHA256SUMS"), sums);
    }

    static String sha256(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
