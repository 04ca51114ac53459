package io.hotbay.host.swap;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The home's {@code deploy/}. A jar that is new there, whole and no longer growing is installed or swapped in; removing
 * the last jar of a bundle that came this way uninstalls it. One thread scans it.
 */
public final class DeployFolder {
    private static final Logger LOG = LoggerFactory.getLogger(DeployFolder.class);

    private record Look(long size, FileTime modified) {}

    private final Path folder;
    private final BundleStore store;
    private final Swapper swapper;
    private final Map<String, Look> lastSeen = new HashMap<>();
    private final Map<String, Look> handled = new HashMap<>();
    private final Map<String, String> refusals = new ConcurrentSkipListMap<>();

    public DeployFolder(Path home, BundleStore store, Swapper swapper) {
        folder = home.resolve("deploy");
        this.store = store;
        this.swapper = swapper;
    }

    /** Returns why each jar that is there but was not taken was refused. */
    public List<String> refusals() {
        return List.copyOf(refusals.values());
    }

    /** Looks once. A file is taken at the first look that finds it as the one before did. */
    public void scan() {
        Map<String, Look> present;
        try {
            present = look();
        } catch (IOException e) {
            // A file went between listing and looking; the next scan sees the result.
            return;
        }
        present.forEach((name, look) -> {
            if (look.equals(lastSeen.get(name)) && !look.equals(handled.put(name, look))) {
                take(name);
            }
        });
        // Only in a quiet folder: a jar that is being replaced by one of another name is a swap, not a removal.
        if (present.equals(lastSeen)) {
            store.deployed().forEach((name, note) -> {
                if (!present.containsKey(name)) {
                    drop(name, symbolicNameIn(note));
                }
            });
        }
        lastSeen.clear();
        lastSeen.putAll(present);
        handled.keySet().retainAll(present.keySet());
        refusals.keySet().retainAll(present.keySet());
    }

    private Map<String, Look> look() throws IOException {
        Files.createDirectories(folder);
        Map<String, Look> present = new TreeMap<>();
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path jar : jars) {
                present.put(
                        String.valueOf(jar.getFileName()), new Look(Files.size(jar), Files.getLastModifiedTime(jar)));
            }
        }
        return present;
    }

    private void take(String name) {
        refusals.remove(name);
        try {
            BundleJar jar = BundleJar.read(folder.resolve(name));
            String note = jar.symbolicName() + ' ' + jar.digest();
            // What was taken once is not taken again at a restart, when it would undo a later swap.
            if (!note.equals(store.deployed().get(name))) {
                swapper.deploy(jar);
                store.noteDeployed(name, note);
            }
        } catch (ConfigurationException e) {
            LOG.warn("deploy/{}: {}", name, e.getMessage());
            refusals.put(name, "deploy/" + name + ": " + e.getMessage());
        }
    }

    private void drop(String name, String symbolicName) {
        // A refused or unfinished jar may be the successor that was meant, and the old version must then keep serving.
        if (refusals.isEmpty()) {
            store.noteDeployed(name, null);
            if (store.deployed().values().stream()
                    .map(DeployFolder::symbolicNameIn)
                    .noneMatch(symbolicName::equals)) {
                swapper.undeploy(symbolicName);
            }
        }
    }

    private static String symbolicNameIn(String note) {
        return note.replaceFirst(" .*", "");
    }
}
