package io.hotbay.runtime.image;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Has jlink make the Java runtime of an image. */
final class JavaRuntime {
    static final String LICENCE = "GPL-2.0-only WITH Classpath-exception-2.0";

    /**
     * All of Java SE, since a bundle that is swapped in later may use any of it; and what no import reveals: the
     * encodings of SCL files, elliptic curves for TLS, and what libraries reach by reflection.
     */
    private static final Set<String> MODULES = Set.of(
            "java.se", "jdk.charsets", "jdk.crypto.ec", "jdk.management", "jdk.net", "jdk.unsupported", "jdk.zipfs");

    private JavaRuntime() {}

    /**
     * Links a runtime into a new folder, and returns its version.
     *
     * @param imports the packages that the image's bundles import
     * @param jmods the modules of a JDK for another machine, or null for this JDK's
     */
    static String link(Path folder, Set<String> imports, @Nullable Path jmods) throws IOException {
        Path jlink = Path.of(System.getProperty("java.home"), "bin", "jlink");
        if (!Files.isExecutable(jlink)) {
            throw new ConfigurationException("--with-java needs " + jlink + ": set JAVA_HOME to a full JDK");
        }
        List<String> command = new ArrayList<>(List.of(
                jlink.toString(),
                "--no-header-files",
                "--no-man-pages",
                "--add-modules",
                modulesFor(imports),
                "--output",
                folder.toString()));
        if (jmods != null) {
            // Otherwise jlink would quietly take this machine's.
            if (!Files.isRegularFile(jmods.resolve("java.base.jmod"))) {
                throw new ConfigurationException(jmods + " has no java.base.jmod: name the jmods folder of a JDK");
            }
            command.addAll(List.of("--module-path", jmods.toString()));
        }
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new ConfigurationException(
                    "jlink has failed: " + output.lines().findFirst().orElse(""));
        }
        return DurableFiles.readProperties(folder.resolve("release"))
                .getOrDefault("JAVA_VERSION", "")
                .replace("\"", "");
    }

    private static String modulesFor(Set<String> imports) {
        return ModuleFinder.ofSystem().findAll().stream()
                .map(ModuleReference::descriptor)
                .filter(module -> MODULES.contains(module.name())
                        || module.exports().stream()
                                .anyMatch(export -> !export.isQualified() && imports.contains(export.source())))
                .map(ModuleDescriptor::name)
                .sorted()
                .collect(Collectors.joining(","));
    }
}
