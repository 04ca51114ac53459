package io.hotbay.host.swap;

import io.hotbay.host.access.AuditLog;
import io.hotbay.host.access.Caller;
import io.hotbay.host.home.DurableFiles;
import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The home's {@code deploy/}. A jar that is new there, whole and no longer growing is installed or swapped in; removing
 * the last jar of a bundle that came this way uninstalls it. One thread scans it.
 */
public final class DeployFolder {
    private static final Logger LOG = LoggerFactory.getLogger(DeployFolder.class);
    private static final Caller UNKNOWN = Caller.local("(unknown)", "deploy");

    private record Look(long size, long modifiedMs) {}

    private final Path folder;
    private final BundleStore store;
    private final Swapper swapper;
    private final AuditLog audit;
    private final Map<String, Look> lastSeen = new HashMap<>();
    private final Map<String, Look> handled = new HashMap<>();
    private final Map<String, String> refusals = new ConcurrentSkipListMap<>();

    private final Set<String> waitingRemovals = ConcurrentHashMap.newKeySet();

    public DeployFolder(Path home, BundleStore store, Swapper swapper, AuditLog audit) {
        this.audit = audit;
        folder = home.resolve("deploy");
        this.store = store;
        this.swapper = swapper;
    }

    /** Returns why each jar that is there was not taken, and which removals wait for that. */
    public List<String> refusals() {
        return Stream.concat(refusals.values().stream(), waitingRemovals.stream())
                .toList();
    }

    /** Looks once. A file is taken at the first look that finds it as the one before did. */
    public void scan() {
        Map<String, Look> present;
        try {
            present = look();
        } catch (IOException e) {
            refusals.put("", DurableFiles.failure("read", folder, e).getMessage());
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
                // Both are 0 for a file that cannot be read, which is then refused with the reason.
                present.put(
                        String.valueOf(jar.getFileName()),
                        new Look(jar.toFile().length(), jar.toFile().lastModified()));
            }
        }
        return present;
    }

    private void take(String name) {
        refusals.remove(name);
        Caller owner = ownerOf(folder.resolve(name));
        try {
            BundleJar jar = BundleJar.read(folder.resolve(name));
            String note = jar.symbolicName() + ' ' + jar.digest();
            // What was taken once is not taken again at a restart, when it would undo a later swap.
            if (!note.equals(store.deployed().get(name))) {
                String what = "deploy/" + name + ": " + jar.symbolicName() + ' ' + jar.version();
                audit.add(owner, Kind.SWAP, Outcome.STARTED, what);
                swapper.deploy(jar);
                audit.add(owner, Kind.SWAP, Outcome.DONE, what);
                store.noteDeployed(name, note);
            }
        } catch (ConfigurationException e) {
            audit.add(owner, Kind.SWAP, Outcome.FAILED, "deploy/" + name + ": " + e.getMessage());
            LOG.warn("deploy/{}: {}", name, e.getMessage());
            refusals.put(name, "deploy/" + name + ": " + e.getMessage());
        }
    }

    private void drop(String name, String symbolicName) {
        // A refused or unfinished jar may be the successor that was meant, and the old version must then keep serving.
        String waiting = symbolicName + " stays although deploy/" + name
                + " is gone, until the refused jars there are mended or removed";
        if (!refusals.isEmpty()) {
            waitingRemovals.add(waiting);
        } else {
            waitingRemovals.clear();
            store.noteDeployed(name, null);
            if (store.deployed().values().stream()
                    .map(DeployFolder::symbolicNameIn)
                    .noneMatch(symbolicName::equals)) {
                swapper.undeploy(symbolicName);
                audit.add(UNKNOWN, Kind.SWAP, Outcome.DONE, "deploy/" + name + " of " + symbolicName + " was removed");
            }
        }
    }

    private static Caller ownerOf(Path jar) {
        try {
            return Caller.local(Files.getOwner(jar).getName(), UNKNOWN.route());
        } catch (IOException e) {
            return UNKNOWN;
        }
    }

    private static String symbolicNameIn(String note) {
        return note.replaceFirst(" .*", "");
    }
}
