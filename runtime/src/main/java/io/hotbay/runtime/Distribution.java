package io.hotbay.runtime;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The folder that this program was started from: its bundles, features and frameworks. */
final class Distribution {
    private static final List<String> ALWAYS = List.of("base", "console", "mms", "goose", "sv");

    /** The features that start when a setting is given. */
    private static final Map<String, String> BY_SETTING = Map.of(
            "io.hotbay.ethernet.interface",
            "ethernet",
            "io.hotbay.ethernet.subNetworks",
            "ethernet",
            "io.hotbay.redundancy.prp",
            "redundancy",
            "io.hotbay.redundancy.hsr",
            "redundancy",
            "io.hotbay.redundancy.tap",
            "redundancy",
            "io.hotbay.iec101.serial",
            "iec101",
            "io.hotbay.iec104.port",
            "iec104");

    private Distribution() {}

    static Path folder() {
        return Path.of(Objects.requireNonNull(System.getProperty("hotbay.distribution"), "start it with bin/hotbay"));
    }

    static Path bundle(String symbolicName) {
        return folder().resolve("bundles")
                .resolve(symbolicName + '-' + Main.class.getPackage().getImplementationVersion() + ".jar");
    }

    static Path frameworkJar(RunOptions.Framework framework) {
        return folder().resolve("frameworks").resolve(framework.name().toLowerCase(Locale.ROOT) + ".jar");
    }

    /** Returns the bundles of the features that these settings need and of those asked for, libraries first. */
    static List<Path> bundlesFor(Map<String, String> settings, List<String> asked) {
        Set<String> features = new TreeSet<>(ALWAYS);
        features.addAll(asked);
        BY_SETTING.forEach((setting, feature) -> {
            if (!settings.getOrDefault(setting, "").isBlank()) {
                features.add(feature);
            }
        });
        return features.stream()
                .flatMap(Distribution::jarsOf)
                .distinct()
                .sorted(Comparator.<String, Boolean>comparing(jar -> jar.startsWith("io.hotbay."))
                        .thenComparing(Comparator.naturalOrder()))
                .map(folder().resolve("bundles")::resolve)
                .toList();
    }

    private static Stream<String> jarsOf(String feature) {
        Path features = folder().resolve("features");
        List<String> known = Stream.of(Objects.requireNonNull(features.toFile().list()))
                .sorted()
                .toList();
        if (!known.contains(feature)) {
            throw new ConfigurationException(
                    "there is no feature " + feature + "; choose from " + String.join(", ", known));
        }
        return new String(DurableFiles.read(features.resolve(feature)), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank());
    }
}
