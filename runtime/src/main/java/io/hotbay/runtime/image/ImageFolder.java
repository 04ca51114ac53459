package io.hotbay.runtime.image;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An image while it is put together: a distribution with only some of its parts, and with the vendor's. */
public final class ImageFolder {
    /** The feature that lists the vendor's bundles. */
    private static final String VENDOR = "vendor";

    /** The libraries that are on the class path only for bundles, by the start of their file name, with their package. */
    private static final Map<String, String> FOR_BUNDLES = Map.of("jSerialComm-", "com.fazecast.jSerialComm");

    private final Path distribution;
    private final Path folder;
    private final Contents contents = new Contents();
    private final Set<String> features = new TreeSet<>();
    private final Set<String> imports = new HashSet<>();
    private final Set<Path> secrets = new HashSet<>();
    private final Map<String, Path> bundlesByName = new HashMap<>();

    public ImageFolder(Path distribution, Path folder) {
        this.distribution = distribution;
        this.folder = folder;
    }

    /** Adds features of the distribution, and the jars that they list. */
    public void addFeatures(Set<String> names, List<Path> jars) throws IOException {
        features.addAll(names);
        for (String name : names) {
            copy(distribution.resolve("features").resolve(name), "features/" + name);
        }
        for (Path jar : jars) {
            JarFacts facts = addShipped(jar);
            bundlesByName.put(facts.symbolicName(), jar);
            imports.addAll(facts.imports());
        }
    }

    /** Adds the vendor's bundles, which are named as the distribution's are. */
    public void addVendorBundles(List<Path> jars, Consumer<String> warn) throws IOException {
        Set<String> names = new TreeSet<>();
        for (Path jar : jars) {
            JarFacts facts = JarFacts.read(jar);
            String name = facts.symbolicName() + '-' + facts.version();
            if (!name.matches("\\w[\\w.-]*")) {
                throw new ConfigurationException(jar + " is not a bundle: its manifest has no valid"
                        + " Bundle-SymbolicName; embed a plain library in the bundle that uses it");
            }
            Path other = bundlesByName.putIfAbsent(facts.symbolicName(), jar);
            if (other != null) {
                throw new ConfigurationException(
                        jar + " and " + other + " are both " + facts.symbolicName() + ": an image holds one of them");
            }
            copy(jar, "bundles/" + name + ".jar");
            names.add(name + ".jar");
            imports.addAll(facts.imports());
            if (!contents.addVendors("bundles/" + name + ".jar", facts)) {
                warn.accept(jar + " has no Bundle-License header, so the list of contents states no licence for it");
            }
        }
        if (!names.isEmpty()) {
            Files.write(folder.resolve("features").resolve(VENDOR), names);
        }
    }

    /** Adds what starts the bundles, once those have been added. */
    public void addLauncher(Path frameworkJar) throws IOException {
        addShipped(frameworkJar);
        try (Stream<Path> libraries = Files.list(distribution.resolve("lib"))) {
            for (Path library : libraries.filter(this::isNeeded).toList()) {
                addShipped(library);
            }
        }
        for (String path : List.of("bin/hotbay", "LICENSE", "NOTICE")) {
            copy(distribution.resolve(path), path);
        }
        Files.setPosixFilePermissions(folder.resolve("bin/hotbay"), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private boolean isNeeded(Path library) {
        String name = String.valueOf(library.getFileName());
        return FOR_BUNDLES.entrySet().stream()
                .noneMatch(each -> name.startsWith(each.getKey()) && !imports.contains(each.getValue()));
    }

    private JarFacts addShipped(Path jar) throws IOException {
        String path = distribution.relativize(jar).toString();
        JarFacts facts = JarFacts.read(jar);
        copy(jar, path);
        contents.addShipped(path, facts);
        return facts;
    }

    /**
     * Adds settings, and the files that some of them name.
     *
     * @param mayBeSecret those of {@code files} that stay unreadable for other users, if they are so now
     */
    public void addSettings(Map<String, String> values, Map<String, Path> files, Set<String> mayBeSecret)
            throws IOException {
        Map<String, String> paths = new TreeMap<>();
        Map<Path, String> copied = new HashMap<>();
        for (Map.Entry<String, Path> each : new TreeMap<>(files).entrySet()) {
            Path source = each.getValue().toAbsolutePath().normalize();
            String path = copied.get(source);
            if (path == null) {
                path = freePathFor(source);
                copy(source, path);
                copied.put(source, path);
            }
            paths.put(each.getKey(), path);
            if (mayBeSecret.contains(each.getKey())
                    && Collections.disjoint(
                            Files.getPosixFilePermissions(source),
                            Set.of(PosixFilePermission.GROUP_READ, PosixFilePermission.OTHERS_READ))) {
                secrets.add(folder.resolve(path));
            }
        }
        new Description(values, paths).write(folder);
    }

    private String freePathFor(Path source) {
        String name = String.valueOf(source.getFileName()).replaceAll("[^\\w.-]", "_");
        String path = "etc/" + name;
        for (int number = 2; Files.exists(folder.resolve(path)); number++) {
            path = "etc/" + number + '-' + name;
        }
        return path;
    }

    /** Adds a Java runtime: this JDK's, or that of the given modules. */
    public void addJava(@Nullable Path jmods) throws IOException {
        String version = JavaRuntime.link(folder.resolve("java"), imports, jmods);
        contents.add("java/", "OpenJDK", version, JavaRuntime.LICENCE);
    }

    /** Lists the contents, writes the archive, and returns its SHA-256. */
    public String pack(String name, String release, Path archive) throws IOException {
        contents.write(folder, name, release, new ArrayList<>(features));
        Archive.write(folder, name, secrets, archive);
        return Contents.sha256(archive);
    }

    /** Copies the content alone, so that no mode of this machine's gets into the image. */
    private void copy(Path source, String path) throws IOException {
        Path target = folder.resolve(path);
        Files.createDirectories(target.resolveSibling(""));
        Files.write(target, DurableFiles.read(source));
    }
}
