package io.hotbay.host.signing;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks every bundle that reaches the framework, by whatever route. OSGi has no veto on installing, so a revision
 * cannot resolve, and thus runs no code, until it has passed; one that fails is uninstalled, or its update undone. The
 * launcher runs it beneath all bundles, and the host reaches it through {@link Signing}. Any thread may call it.
 */
public final class InstallGuard implements ResolverHook {
    private static final Logger LOG = LoggerFactory.getLogger(InstallGuard.class);

    private final BundleContext system;
    private final Path home;
    private final Path shipped;
    private final Path copies;
    private final Set<BundleRevision> passed =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    /** The bundles whose update is being undone. */
    private final Set<Bundle> undoing = ConcurrentHashMap.newKeySet();
    /** The running bundles that were installed before the trust store was configured, and would not pass. */
    private final Map<Bundle, String> tolerated = new ConcurrentHashMap<>();

    private volatile @Nullable Policy policy;
    private volatile @Nullable String lastRefusal;
    private volatile @Nullable Thread installingShipped;

    /** Starts guarding a framework that has no bundles yet, or throws {@link ConfigurationException}. */
    public InstallGuard(BundleContext system, Map<String, String> settings, Path home, Path shipped) {
        this.system = system;
        this.home = home;
        this.shipped = shipped;
        copies = home.resolve("cache/tmp");
        trust(settings.getOrDefault(Signing.PID + '.' + Signing.TRUST.key(), "").strip());
        system.addBundleListener((SynchronousBundleListener) this::onEvent);
        system.registerService(ResolverHookFactory.class, triggers -> this, null);
        BiFunction<String, String, List<String>> service = this::serve;
        system.registerService(
                BiFunction.class.getName(), service, FrameworkUtil.asDictionary(Map.of("hotbay.role", Signing.ROLE)));
    }

    /** Installs a bundle for the launcher: one of the distribution as it is, and a staged one if it passes. */
    public Bundle install(Path jar) throws BundleException {
        boolean own = jar.startsWith(shipped);
        String problem = own ? null : problemOf(() -> Contents.of(jar), null);
        if (problem != null) {
            throw new BundleException(jar + " is refused: " + problem, BundleException.SECURITY_ERROR);
        }
        installingShipped = own ? Thread.currentThread() : null;
        try {
            return system.installBundle(jar.toUri().toString());
        } finally {
            installingShipped = null;
        }
    }

    /** Answers {@link Signing} with a list of problems. */
    private List<String> serve(String request, String path) {
        List<String> problems = new ArrayList<>();
        try {
            switch (request) {
                case Signing.SET_TRUST -> trust(path);
                case Signing.CHECK -> problems.add(problemOf(() -> Contents.of(Path.of(path)), null));
                default -> {
                    problems.addAll(tolerated.values());
                    problems.add(lastRefusal);
                }
            }
        } catch (ConfigurationException e) {
            problems.add(e.getMessage());
        }
        problems.removeIf(problem -> problem == null);
        return problems;
    }

    private synchronized void trust(String file) {
        Policy next = file.isEmpty() ? null : new Policy(home.resolve(file), shipped);
        if (next != null) {
            next.authorities();
        }
        if (next != null && next.equals(policy)) {
            return;
        }
        policy = next;
        tolerated.clear();
        for (Bundle bundle : system.getBundles()) {
            boolean own = bundle.getBundleId() == 0
                    || bundle.getLocation().startsWith(shipped.toUri().toString());
            String problem = own ? null : problemOf(() -> Contents.of(bundle), bundle);
            if (problem != null) {
                tolerated.put(bundle, bundle.getSymbolicName() + " will be refused at the next start: " + problem);
            }
        }
    }

    /** Returns why some contents may not install, or null. Those that pass are kept for {@code bundle}, if given. */
    private @Nullable String problemOf(Callable<Contents> contents, @Nullable Bundle bundle) {
        Policy present = policy;
        if (present == null) {
            return null;
        }
        if (bundle != null && bundle.getLocation().matches("(?is).*reference:.*")) {
            return "a bundle that is installed by reference could change after its check";
        }
        try {
            Path copy = Files.createTempFile(copies, "checking", ".jar");
            try {
                present.check(contents.call(), copy);
                if (bundle != null) {
                    Files.move(copy, copyOf(bundle), StandardCopyOption.REPLACE_EXISTING);
                }
                return null;
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (ConfigurationException e) {
            return e.getMessage();
        } catch (Exception e) {
            return "its signature cannot be checked: " + e.getMessage();
        }
    }

    private Path copyOf(Bundle bundle) {
        return copies.resolve("passed-" + bundle.getBundleId() + ".jar");
    }

    private void onEvent(BundleEvent event) {
        Bundle bundle = event.getBundle();
        if (event.getType() == BundleEvent.UNINSTALLED) {
            tolerated.remove(bundle);
            copyOf(bundle).toFile().delete();
        } else if (event.getType() == BundleEvent.INSTALLED || event.getType() == BundleEvent.UPDATED) {
            BundleRevision revision = bundle.adapt(BundleRevision.class);
            String problem = Thread.currentThread().equals(installingShipped)
                    ? null
                    : problemOf(() -> Contents.of(bundle), bundle);
            if (problem == null) {
                passed.add(revision);
                tolerated.remove(bundle);
            } else {
                refuse(bundle, problem, event.getType() == BundleEvent.UPDATED);
            }
        }
    }

    private void refuse(Bundle bundle, String problem, boolean updated) {
        String refusal = (bundle.getSymbolicName() + ' ' + bundle.getVersion() + " was refused: " + problem)
                .replaceAll("\\p{Cc}", "?");
        lastRefusal = refusal;
        LOG.error("{}", refusal);
        // A listener cannot throw to whoever installs. Under Gogo, this is that user's terminal.
        System.err.println(refusal);
        if (updated && undoing.add(bundle)) {
            // The framework holds the bundle's lock until the update is over.
            Thread thread = new Thread(() -> undoUpdate(bundle), "hotbay-undo-update");
            thread.setDaemon(true);
            thread.start();
        } else if (!updated) {
            uninstall(bundle);
        }
    }

    private void undoUpdate(Bundle bundle) {
        boolean back = false;
        try (InputStream earlier = Files.exists(copyOf(bundle))
                ? Files.newInputStream(copyOf(bundle))
                : Files.newInputStream(Path.of(URI.create(bundle.getLocation())))) {
            bundle.update(earlier);
            back = passed.contains(bundle.adapt(BundleRevision.class));
            if (back && bundle.adapt(BundleStartLevel.class).isPersistentlyStarted()) {
                bundle.start();
            }
        } catch (IOException | BundleException | RuntimeException e) {
            LOG.error("Cannot go back to what {} was before: {}", bundle.getLocation(), e.toString());
        } finally {
            undoing.remove(bundle);
        }
        if (!back) {
            uninstall(bundle);
        }
    }

    private static void uninstall(Bundle bundle) {
        try {
            bundle.uninstall();
        } catch (BundleException | IllegalStateException e) {
            LOG.error("{} stays installed, but cannot run: {}", bundle.getLocation(), e.toString());
        }
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {
        if (policy != null) {
            candidates.removeIf(each -> each.getBundle().getBundleId() != 0 && !passed.contains(each));
        }
    }

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> candidates) {
        // Signatures have no bearing on it.
    }

    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        // What cannot resolve provides nothing.
    }

    @Override
    public void end() {
        // It keeps nothing for one resolution.
    }
}
