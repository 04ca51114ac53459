package io.hotbay.runtime;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.runtime.image.Description;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The folder that this program was started from: its bundles, features and frameworks. */
final class Distribution {
    private static final List<String> ALWAYS = List.of("base", "console", "mms", "goose", "sv", "monitor");

    /** What no image does without. */
    private static final List<String> ESSENTIAL = List.of("base", "console");

    /** The features that start when a setting is given. */
    private static final Map<String, String> BY_SETTING = Map.ofEntries(
            Map.entry("io.hotbay.ethernet.interface", "ethernet"),
            Map.entry("io.hotbay.ethernet.subNetworks", "ethernet"),
            Map.entry("io.hotbay.redundancy.prp", "redundancy"),
            Map.entry("io.hotbay.redundancy.hsr", "redundancy"),
            Map.entry("io.hotbay.redundancy.tap", "redundancy"),
            Map.entry("io.hotbay.iec101.serial", "iec101"),
            Map.entry("io.hotbay.iec104.tlsPort", "iec104"),
            Map.entry("io.hotbay.ssh.port", "ssh"),
            Map.entry("io.hotbay.iec104.port", "iec104"),
            Map.entry(WebOptions.PORT, "web"));

    private Distribution() {}

    static Path folder() {
        return Path.of(Objects.requireNonNull(System.getProperty("hotbay.distribution"), "start it with bin/hotbay"));
    }

    static Path bundle(String symbolicName) {
        return folder().resolve("bundles")
                .resolve(symbolicName + '-' + Main.class.getPackage().getImplementationVersion() + ".jar");
    }

    /** Returns whether this is a firmware image, which holds only the parts that its maker chose. */
    static boolean isImage() {
        return Files.exists(folder().resolve(Description.FILE_NAME));
    }

    static RunOptions.Framework defaultFramework() {
        return Files.exists(jarOf(RunOptions.Framework.FELIX))
                ? RunOptions.Framework.FELIX
                : RunOptions.Framework.EQUINOX;
    }

    static Path frameworkJar(RunOptions.Framework framework) {
        Path jar = jarOf(framework);
        if (!Files.exists(jar)) {
            throw new ConfigurationException(folder() + " was made without that framework: leave out --framework");
        }
        return jar;
    }

    private static Path jarOf(RunOptions.Framework framework) {
        return folder().resolve("frameworks").resolve(framework.name().toLowerCase(Locale.ROOT) + ".jar");
    }

    /** Returns the bundles of the features that these settings need and of those asked for. An image starts all of its own. */
    static List<Path> bundlesFor(Map<String, String> settings, List<String> asked) {
        if (isImage()) {
            requireAmong(knownFeatures(), settings);
        }
        return bundlesOf(isImage() ? union(knownFeatures(), asked) : featuresFor(settings, asked));
    }

    /** Returns the features of a new image: those that are chosen, or else those that {@code run} would start. */
    static Set<String> featuresOfImage(Map<String, String> settings, List<String> chosen) {
        Set<String> features = chosen.isEmpty() ? featuresFor(settings, chosen) : union(ESSENTIAL, chosen);
        features.forEach(Distribution::requireKnown);
        requireAmong(features, settings);
        return features;
    }

    private static Set<String> featuresFor(Map<String, String> settings, List<String> asked) {
        Set<String> features = union(ALWAYS, asked);
        features.addAll(neededBy(settings).values());
        return features;
    }

    private static Map<String, String> neededBy(Map<String, String> settings) {
        Map<String, String> features = new TreeMap<>(BY_SETTING);
        features.keySet().removeIf(setting -> settings.getOrDefault(setting, "").isBlank());
        return features;
    }

    private static void requireAmong(Collection<String> features, Map<String, String> settings) {
        neededBy(settings).forEach((setting, feature) -> {
            if (!features.contains(feature)) {
                throw leftOut(setting, feature);
            }
        });
    }

    static ConfigurationException leftOut(String setting, String feature) {
        return new ConfigurationException(setting + " needs the feature " + feature
                + ", which the image leaves out: build it with --feature " + feature);
    }

    private static Set<String> union(List<String> some, List<String> others) {
        Set<String> all = new TreeSet<>(some);
        all.addAll(others);
        return all;
    }

    /** Returns the bundles of some features, libraries first. */
    static List<Path> bundlesOf(Set<String> features) {
        return features.stream()
                .flatMap(Distribution::jarsOf)
                .distinct()
                .sorted(Comparator.<String, Boolean>comparing(jar -> jar.startsWith("io.hotbay."))
                        .thenComparing(Comparator.naturalOrder()))
                .map(folder().resolve("bundles")::resolve)
                .toList();
    }

    static List<String> knownFeatures() {
        return Stream.of(Objects.requireNonNull(
                        folder().resolve("features").toFile().list()))
                .sorted()
                .toList();
    }

    private static void requireKnown(String feature) {
        List<String> known = knownFeatures();
        if (!known.contains(feature)) {
            throw new ConfigurationException(
                    "there is no feature " + feature + "; choose from " + String.join(", ", known));
        }
    }

    private static Stream<String> jarsOf(String feature) {
        requireKnown(feature);
        return new String(DurableFiles.read(folder().resolve("features").resolve(feature)), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank());
    }
}
