package io.hotbay.release;

import io.hotbay.runtime.image.JarFacts;
import io.hotbay.runtime.image.Licences;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;

/**
 * Says what a shipped jar is and what it embeds. It goes by the jar itself, since Maven's dependencies show neither what
 * bnd has copied nor what a library has shaded. Code that it cannot name is a {@link ConfigurationException}.
 */
final class Inventory {
    static final String OWN_LICENCE = "Apache-2.0";

    private static final String OWN_GROUP = "io.hotbay";
    private static final String TABLE = "licences.properties";

    private final Licences licences = new Licences();
    private final List<Coordinates> declared;
    private final List<String> modules;
    private final String release;

    /** Reads the versions and the names of the bundles from the checkout at {@code root}. */
    Inventory(Path root, String release) throws IOException {
        declared = Coordinates.listedIn(root.resolve("cnf/pom.xml"));
        modules =
                List.of(Objects.requireNonNull(root.resolve("bundles").toFile().list()));
        this.release = release;
    }

    Component describe(String path, JarFacts jar) throws IOException {
        Coordinates artifact = identify(jar);
        boolean own = artifact.group().equals(OWN_GROUP);
        String licence = own ? OWN_LICENCE : licences.ofShipped(jar);
        if (licence.equals(Licences.UNKNOWN)) {
            throw new ConfigurationException(path + " states no licence: add it to " + TABLE);
        }
        List<Licences.Library> libraries = licences.librariesIn(jar);
        requireAllNamed(path, jar, own, libraries);
        List<Component> embedded = new ArrayList<>();
        for (Licences.Library library : libraries) {
            String url = own ? withDeclaredVersion(library) : withStatedVersion(path, jar, library);
            embedded.add(Component.embedded(path, library.name(), url, library.licence()));
        }
        for (String module : modulesIn(jar)) {
            if (!module.equals(artifact.artifact())) {
                embedded.add(Component.embedded(
                        path, module, new Coordinates(OWN_GROUP, module, release).packageUrl(), OWN_LICENCE));
            }
        }
        return Component.jar(path, artifact, licence, jar.sha256(), embedded);
    }

    private Coordinates identify(JarFacts jar) throws IOException {
        String file = String.valueOf(jar.file().getFileName());
        if (file.startsWith(OWN_GROUP + '.')) {
            return new Coordinates(OWN_GROUP, file.replaceFirst("(-\\d.*)?\\.jar$", ""), release);
        }
        List<Coordinates> candidates = new ArrayList<>();
        for (String text : textsOf(jar, "META-INF/maven/.*/pom\\.properties")) {
            Properties pom = new Properties();
            pom.load(new StringReader(text));
            candidates.add(new Coordinates(
                    pom.getProperty("groupId", ""), pom.getProperty("artifactId", ""), pom.getProperty("version", "")));
        }
        candidates.addAll(declared);
        return candidates.stream()
                .filter(each -> file.equals(each.artifact() + '-' + each.version() + ".jar")
                        || (each.artifact().equals(jar.symbolicName())
                                && jar.version().startsWith(each.version())))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        file + " does not say which artifact it is: give it a version in cnf/pom.xml"));
    }

    /** A jar's own classes share the start of their package's name, so a second start is another library. */
    private static void requireAllNamed(String path, JarFacts jar, boolean own, List<Licences.Library> libraries) {
        Set<String> roots = jar.classes().stream()
                .filter(name -> libraries.stream().noneMatch(library -> name.startsWith(library.folder())))
                .map(name -> name.replaceFirst("^([^/]+/([^/]+/)?).*", "$1"))
                .collect(Collectors.toCollection(TreeSet::new));
        if (own) {
            roots.add("io/hotbay/");
        }
        if (roots.size() > 1) {
            throw new ConfigurationException(path + " has classes in " + roots + ": name what it embeds in " + TABLE);
        }
        if (jar.entries().stream().anyMatch(entry -> entry.endsWith(".jar"))) {
            throw new ConfigurationException(path + " holds a jar, which the SBOM would miss: embed its packages");
        }
    }

    private String withDeclaredVersion(Licences.Library library) {
        return declared.stream()
                .filter(each -> library.packageUrl().startsWith("pkg:maven/" + each.group() + '/'))
                .map(each -> library.packageUrl() + '@' + each.version())
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(library.name() + " has no version in cnf/pom.xml"));
    }

    /** The table's version goes stale when the jar is upgraded, so the jar must mention it. */
    private static String withStatedVersion(String path, JarFacts jar, Licences.Library library) throws IOException {
        String url = library.packageUrl();
        if (url.contains("@")) {
            String version = url.replaceFirst(".*@", "");
            List<String> evidence = new ArrayList<>(jar.entries());
            evidence.addAll(textsOf(jar, "META-INF/maven/.*|(?=" + Pattern.quote(library.folder()) + ").*\\.(js|css)"));
            if (evidence.stream()
                    .noneMatch(Pattern.compile("(?<![\\d.])" + Pattern.quote(version) + "(?!\\d)")
                            .asPredicate())) {
                throw new ConfigurationException(
                        path + " shows no sign of " + library.name() + ' ' + version + ": correct " + TABLE);
            }
        }
        return url;
    }

    private Set<String> modulesIn(JarFacts jar) {
        return jar.classes().stream()
                .flatMap(name -> modules.stream()
                        .filter(module -> name.startsWith(module.replace('.', '/') + '/'))
                        .max(Comparator.comparing(String::length))
                        .stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static List<String> textsOf(JarFacts jar, String entryPattern) throws IOException {
        List<String> texts = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.file().toFile())) {
            for (String entry : jar.entries().stream()
                    .filter(Pattern.compile(entryPattern).asMatchPredicate())
                    .toList()) {
                texts.add(new String(zip.getInputStream(zip.getEntry(entry)).readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return texts;
    }
}
