package io.hotbay.host.swap;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The bundles that were swapped in or deployed, in the home's {@code bundles/}. A jar is copied in first, and counts only
 * once the index names it; the index is replaced in one step, so a power cut leaves the old version or the new. The
 * format is in docs/swap.md.
 */
public final class BundleStore {
    private static final Logger LOG = LoggerFactory.getLogger(BundleStore.class);
    private static final String FORMAT_KEY = "format";
    private static final String FORMAT = "1";
    private static final String REPLACES = "replaces.";
    private static final String ADDS = "adds.";
    private static final String STAGED = "staged.";
    private static final String PREVIOUS = "previous.";
    private static final String OF_DISTRIBUTION = "";
    private static final String DEPLOYED = "deployed.";

    private final Path folder;
    private final Path indexFile;
    /** Where the distribution keeps each bundle that has been replaced. */
    private final Map<String, Path> shippedJars = new HashMap<>();

    private SortedMap<String, String> index;

    public BundleStore(Path home) {
        folder = home.resolve("bundles");
        indexFile = folder.resolve("index.properties");
        index = DurableFiles.readProperties(indexFile);
        if (!index.getOrDefault(FORMAT_KEY, FORMAT).equals(FORMAT)) {
            throw new ConfigurationException(
                    indexFile + " was written by a later release: run that one, or use another home");
        }
    }

    Path folder() {
        return folder;
    }

    /** Returns the jars to launch with, each staged one in place of the distribution's. */
    public synchronized List<Path> withStaged(List<Path> shipped) {
        if (index.keySet().stream().noneMatch(key -> key.startsWith(STAGED))) {
            return shipped;
        }
        return shipped.stream()
                .map(jar -> Optional.ofNullable(
                                index.get(STAGED + BundleJar.read(jar).symbolicName()))
                        .map(folder::resolve)
                        .orElse(jar))
                .toList();
    }

    /** Puts the recorded bundles in place of, or beside, those of the distribution; returns what could not be. */
    public synchronized List<String> restore(BundleContext context) {
        deleteUnnamed();
        List<String> warnings = new ArrayList<>();
        Map<Bundle, Optional<Bundle>> installed = new LinkedHashMap<>();
        index.forEach((key, file) -> {
            Optional<Bundle> shipped = Bundles.named(context, key.substring(key.indexOf('.') + 1));
            // A replacement belongs to its feature, which this configuration may not need.
            if (key.startsWith(ADDS) || (key.startsWith(REPLACES) && shipped.isPresent())) {
                try {
                    shipped.ifPresent(this::noteShipped);
                    installed.put(Bundles.install(context, folder.resolve(file)), shipped);
                } catch (BundleException e) {
                    warnings.add(folder.resolve(file) + " does not install: " + Bundles.reasonOf(e));
                }
            }
        });
        // All are installed before any starts, since one may be a library of another.
        installed.forEach((bundle, shipped) -> {
            try {
                start(bundle, shipped.orElse(null));
            } catch (ConfigurationException e) {
                warnings.add(bundle.getSymbolicName() + " in " + folder + " does not start: " + e.getMessage());
            } catch (BundleException e) {
                warnings.add(bundle.getSymbolicName() + " in " + folder + " does not start: " + Bundles.reasonOf(e));
            }
        });
        return warnings;
    }

    /** Starts a bundle of the distribution that has just been installed, or the one recorded in its place. */
    synchronized void startReplacementOr(BundleContext context, Bundle shipped) throws BundleException {
        String file = index.get(REPLACES + shipped.getSymbolicName());
        if (file == null) {
            shipped.start();
        } else {
            noteShipped(shipped);
            start(Bundles.install(context, folder.resolve(file)), shipped);
        }
    }

    private static void start(Bundle bundle, @Nullable Bundle shipped) throws BundleException {
        try {
            Deadline.DEFAULT.start(bundle);
        } catch (ConfigurationException e) {
            if (shipped != null && !Deadline.isMissed(e)) {
                bundle.uninstall();
            }
            throw e;
        }
        if (shipped != null) {
            shipped.uninstall();
        }
    }

    /** Writes a copy under a name of its own, which is also its bundle location. */
    Path copyIn(BundleJar jar) {
        Path staged = folder.resolve(jar.symbolicName() + '-' + UUID.randomUUID() + ".jar");
        DurableFiles.write(staged, jar.content());
        return staged;
    }

    /**
     * Makes a jar the one that later starts run, and the one that ran before it the one to roll back to.
     *
     * @param jar from {@link #copyIn} or {@link #previous}
     * @param old the bundle that it replaces, if any
     */
    synchronized void record(String symbolicName, Path jar, @Nullable Bundle old) {
        String key = (old != null && !index.containsKey(ADDS + symbolicName) ? REPLACES : ADDS) + symbolicName;
        Optional<Path> before = Optional.ofNullable(old).flatMap(BundleStore::jarOf);
        boolean wasOurs = before.filter(path -> path.startsWith(folder)).isPresent();
        if (old != null && !wasOurs) {
            noteShipped(old);
        }
        save(next -> {
            if (old != null) {
                next.put(
                        PREVIOUS + symbolicName,
                        wasOurs ? String.valueOf(before.orElseThrow().getFileName()) : OF_DISTRIBUTION);
            }
            next.compute(key, (same, file) -> jar.startsWith(folder) ? String.valueOf(jar.getFileName()) : null);
        });
    }

    private void noteShipped(Bundle bundle) {
        jarOf(bundle).ifPresent(jar -> shippedJars.put(bundle.getSymbolicName(), jar));
    }

    private static Optional<Path> jarOf(Bundle bundle) {
        return Optional.of(bundle.getLocation())
                .filter(location -> location.startsWith("file:///"))
                .map(location -> Path.of(URI.create(location)));
    }

    /** Returns the jar that ran before the present one. */
    synchronized Optional<Path> previous(String symbolicName) {
        return Optional.ofNullable(index.get(PREVIOUS + symbolicName))
                .map(file -> file.equals(OF_DISTRIBUTION) ? shippedJars.get(symbolicName) : folder.resolve(file));
    }

    /** Has the next start use a jar from {@link #copyIn}. */
    synchronized void recordStaged(String symbolicName, Path jar) {
        String key = (index.containsKey(ADDS + symbolicName) ? ADDS : STAGED) + symbolicName;
        save(next -> next.put(key, String.valueOf(jar.getFileName())));
    }

    /** Has the next start use the distribution's bundle again, and returns whether it would have used another. */
    synchronized boolean unstage(String symbolicName) {
        boolean staged = index.containsKey(STAGED + symbolicName);
        if (staged) {
            save(next -> next.remove(STAGED + symbolicName));
        }
        return staged;
    }

    /** Forgets a bundle that is not the distribution's, and returns whether there was one. */
    synchronized boolean forget(String symbolicName) {
        boolean added = index.containsKey(ADDS + symbolicName);
        save(next ->
                next.keySet().removeAll(added ? List.of(ADDS + symbolicName, PREVIOUS + symbolicName) : List.of()));
        return added;
    }

    /** Returns what is known of each file of the deploy folder, by its name. */
    synchronized Map<String, String> deployed() {
        Map<String, String> notes = new TreeMap<>();
        index.tailMap(DEPLOYED).forEach((key, note) -> {
            if (key.startsWith(DEPLOYED)) {
                notes.put(key.substring(DEPLOYED.length()), note);
            }
        });
        return notes;
    }

    synchronized void noteDeployed(String fileName, @Nullable String note) {
        save(next -> next.compute(DEPLOYED + fileName, (key, before) -> note));
    }

    private void save(Consumer<Map<String, String>> change) {
        SortedMap<String, String> next = new TreeMap<>(index);
        change.accept(next);
        next.put(FORMAT_KEY, FORMAT);
        DurableFiles.writeProperties(indexFile, next);
        index = next;
    }

    /** Deletes the jars that the index does not name: retired ones, and those of swaps that failed or were cut off. */
    synchronized void deleteUnnamed() {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.{jar,part}")) {
            for (Path jar : jars) {
                if (!index.containsValue(String.valueOf(jar.getFileName()))) {
                    Files.delete(jar);
                }
            }
        } catch (IOException e) {
            LOG.warn("Cannot tidy {}: {}", folder, e.toString());
        }
    }
}
