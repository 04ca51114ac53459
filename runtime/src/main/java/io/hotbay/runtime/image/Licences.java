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
final class Licences {
    /** SPDX's word for a licence that nobody has stated. */
    static final String UNKNOWN = "NOASSERTION";

    private static final String EMBEDDED = "embedded.";

    private static final Map<String, String> BY_PATTERN = Map.of(
            ".*apache.*2\\.0.*", "Apache-2.0",
            ".*/epl-(v20|2\\.0).*", "EPL-2.0",
            ".*/mit(-license)?(\\.\\w+)?/?", "MIT",
            ".*/bsd-3-clause/?", "BSD-3-Clause");

    private final Map<String, String> stated = new TreeMap<>();

    Licences() {
        try (InputStream in = Objects.requireNonNull(Licences.class.getResourceAsStream("licences.properties"))) {
            Properties properties = new Properties();
            properties.load(in);
            properties.forEach((key, value) -> stated.put(key.toString(), value.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the licence of a jar of the distribution. */
    String ofShipped(JarFacts jar) {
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
        stated.forEach((key, value) -> {
            if (key.startsWith(EMBEDDED)
                    && jar.entries().stream().anyMatch(entry -> entry.startsWith(key.substring(EMBEDDED.length())))) {
                int comma = value.indexOf(',');
                libraries.put(
                        value.substring(0, comma), value.substring(comma + 1).strip());
            }
        });
        jar.entries().stream().filter(entry -> entry.endsWith(".jar")).forEach(entry -> libraries.put(entry, UNKNOWN));
        return libraries;
    }
}
