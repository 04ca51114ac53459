package io.hotbay.runtime.image;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.osgi.framework.Constants;

/** Finds the licence of a jar, by its SPDX identifier where it is a well-known one. */
public final class Licences {
    /** SPDX's word for a licence that nobody has stated. */
    public static final String UNKNOWN = "NOASSERTION";

    /** A library that other jars embed, known by the start of its entries' names. Its package URL may be empty. */
    public record Library(String folder, String name, String licence, String packageUrl) {}

    private static final String EMBEDDED = "embedded.";

    private static final Map<String, String> BY_PATTERN = Map.of(
            ".*apache.*2\\.0.*", "Apache-2.0",
            ".*/epl-(v20|2\\.0).*", "EPL-2.0",
            ".*/mit(-license)?(\\.\\w+)?/?", "MIT",
            ".*/bsd-3-clause/?", "BSD-3-Clause");

    private final Map<String, String> stated = new TreeMap<>();

    public Licences() {
        try (InputStream in = Objects.requireNonNull(Licences.class.getResourceAsStream("licences.properties"))) {
            Properties properties = new Properties();
            properties.load(in);
            properties.forEach((key, value) -> stated.put(key.toString(), value.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the licence of a jar of the distribution. */
    public String ofShipped(JarFacts jar) {
        String name = String.valueOf(jar.file().getFileName());
        return stated.entrySet().stream()
                .filter(each -> name.startsWith(each.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> declaredBy(jar));
    }

    /** Returns what the manifest declares. It does not say whether several licences are a choice, so they are listed. */
    static String declaredBy(JarFacts jar) {
        // Some write a licence's title, comma and all, where its name belongs.
        List<String> names =
                JarFacts.clauses(jar.header(Constants.BUNDLE_LICENSE).replace(", Version", " Version"));
        return names.isEmpty()
                ? UNKNOWN
                : names.stream().map(Licences::identifier).distinct().collect(Collectors.joining(", "));
    }

    private static String identifier(String name) {
        return BY_PATTERN.entrySet().stream()
                .filter(each -> name.toLowerCase(Locale.ROOT).matches(each.getKey()))
                .map(Map.Entry::getValue)
                .sorted()
                .findFirst()
                .orElse(name);
    }

    /** Returns the licence of each library that a jar holds inside it, by the library's name. */
    Map<String, String> embeddedIn(JarFacts jar) {
        Map<String, String> libraries = new TreeMap<>();
        librariesIn(jar).forEach(library -> libraries.put(library.name(), library.licence()));
        jar.entries().stream().filter(entry -> entry.endsWith(".jar")).forEach(entry -> libraries.put(entry, UNKNOWN));
        return libraries;
    }

    /** Returns the known libraries inside a jar. One whose classes are all of one library is that library. */
    public List<Library> librariesIn(JarFacts jar) {
        List<String> classes = jar.classes();
        return stated.entrySet().stream()
                .filter(each -> each.getKey().startsWith(EMBEDDED))
                .map(each -> library(each.getKey().substring(EMBEDDED.length()), each.getValue()))
                .filter(library -> jar.entries().stream().anyMatch(entry -> entry.startsWith(library.folder())))
                .filter(library ->
                        classes.isEmpty() || !classes.stream().allMatch(name -> name.startsWith(library.folder())))
                .toList();
    }

    private static Library library(String folder, String row) {
        String[] cells = row.split(", *", -1);
        return new Library(folder, cells[0], cells[1], cells.length > 2 ? cells[2] : "");
    }
}
