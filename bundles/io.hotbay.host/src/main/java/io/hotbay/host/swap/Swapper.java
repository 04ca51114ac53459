package io.hotbay.host.swap;

import io.hotbay.host.manage.Swaps;
import io.hotbay.host.signing.Signing;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;

/** Every route by which a bundle changes, each recorded in the store and in the history. */
public final class Swapper implements Swaps {
    private final BundleStore store;
    private final Replacement replacement;
    private final Signing signing;
    private final History history;
    private final Cancellation cancellation = new Cancellation();

    public Swapper(BundleStore store, Replacement replacement, Signing signing, Clock clock) {
        this.signing = signing;
        this.store = store;
        this.replacement = replacement;
        history = new History(store.folder().resolve("history.tsv"), clock);
    }

    @Override
    public synchronized String swap(Path file) {
        BundleJar jar = BundleJar.read(file);
        return replace("swap", jar, swappable(jar.symbolicName()));
    }

    @Override
    public synchronized String dryRun(Path file) {
        BundleJar jar = BundleJar.read(file);
        Bundle old = swappable(jar.symbolicName());
        try {
            return jar.symbolicName() + ' ' + jar.version() + " resolves and would replace " + old.getVersion()
                    + ", touching no other bundle: " + replacement.preview(old, store.copyIn(jar));
        } catch (ConfigurationException e) {
            throw new ConfigurationException(jar.symbolicName() + " would not be swapped: " + e.getMessage());
        } finally {
            store.deleteUnnamed();
        }
    }

    @Override
    public synchronized String stage(Path file) {
        BundleJar jar = BundleJar.read(file);
        Bundle old = running(jar.symbolicName());
        if (Bundles.isSwappable(old)) {
            throw new ConfigurationException(jar.symbolicName() + " needs no restart: swap it without --stage");
        }
        return attempt("stage", jar, old.getVersion().toString(), () -> {
            Path copy = store.copyIn(jar);
            signing.check(copy);
            cancellation.commit();
            store.recordStaged(jar.symbolicName(), copy);
            return "it runs from the next start";
        });
    }

    @Override
    public synchronized String rollback(String symbolicName) {
        String name = symbolicName.isEmpty() ? lastChanged() : symbolicName;
        if (store.unstage(name)) {
            history.add("unstage", name, "", "", true, "the distribution's version runs from the next start");
            return "the staged " + name + " is dropped, and the distribution's runs from the next start";
        }
        Bundle old = running(name);
        Path previous = store.previous(name)
                .orElseThrow(() -> new ConfigurationException(name + " has no earlier version here"));
        return attempt(
                "rollback",
                BundleJar.read(previous),
                old.getVersion().toString(),
                () -> replacement.replace(old, previous, () -> record(name, previous, old)));
    }

    private String lastChanged() {
        return history.events().stream()
                .filter(Event::succeeded)
                .reduce((earlier, later) -> later)
                .map(Event::bundle)
                .orElseThrow(
                        () -> new ConfigurationException("nothing has been swapped, so there is nothing to roll back"));
    }

    @Override
    public List<Event> history() {
        return history.events();
    }

    /** Gives up the change that is under way, unless it is being recorded; waits for that, and refuses any more. */
    public void close() {
        cancellation.cancel();
        synchronized (this) {
            store.deleteUnnamed();
        }
    }

    /** Swaps a jar in, or installs it if nothing has its symbolic name. */
    synchronized void deploy(BundleJar jar) {
        if (replacement.running(jar.symbolicName()).isPresent()) {
            replace("deploy", jar, swappable(jar.symbolicName()));
        } else {
            attempt("install", jar, "", () -> {
                Path copy = store.copyIn(jar);
                replacement.add(copy, () -> record(jar.symbolicName(), copy, null));
                return "from the deploy folder";
            });
        }
    }

    /** Uninstalls a bundle that {@link #deploy} installed; one of the distribution stays. */
    synchronized void undeploy(String symbolicName) {
        if (store.forget(symbolicName)) {
            Optional<Bundle> bundle = replacement.running(symbolicName);
            String version = bundle.map(each -> each.getVersion().toString()).orElse("");
            bundle.ifPresent(replacement::retire);
            history.add("uninstall", symbolicName, version, "", true, "its jar left the deploy folder");
            store.deleteUnnamed();
        }
    }

    private String replace(String action, BundleJar jar, Bundle old) {
        return attempt(action, jar, old.getVersion().toString(), () -> {
            Path copy = store.copyIn(jar);
            return replacement.replace(old, copy, () -> record(jar.symbolicName(), copy, old));
        });
    }

    private void record(String symbolicName, Path jar, @Nullable Bundle old) {
        cancellation.commit();
        store.record(symbolicName, jar, old);
    }

    private String attempt(String action, BundleJar jar, String from, Supplier<String> change) {
        String name = jar.symbolicName();
        try {
            String details = cancellation.run(change);
            history.add(action, name, from, jar.version(), true, details);
            return name + ' ' + from + " -> " + jar.version() + ": " + details;
        } catch (ConfigurationException e) {
            history.add(action, name, from, jar.version(), false, String.valueOf(e.getMessage()));
            throw new ConfigurationException(name + ' ' + jar.version() + " was refused"
                    + (from.isEmpty() ? "" : ", and " + from + " stays") + ": " + e.getMessage());
        } finally {
            store.deleteUnnamed();
        }
    }

    private Bundle running(String name) {
        return replacement
                .running(name)
                .orElseThrow(
                        () -> new ConfigurationException(
                                "no bundle " + name
                                        + " is running, so there is nothing to replace; a new application goes into the home's deploy folder"));
    }

    private Bundle swappable(String name) {
        Bundle old = running(name);
        if (!Bundles.isSwappable(old)) {
            throw new ConfigurationException(
                    name
                            + " cannot be swapped in service, since other bundles rest on it; 'hotbay:swap --stage' has the next start use it");
        }
        return old;
    }
}
