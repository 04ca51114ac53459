package io.hotbay.host.swap;

import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.HostSettings;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Installs a newcomer beside the bundle that it replaces, and retires whichever of the two is not to stay. */
public final class Replacement {
    private static final Logger LOG = LoggerFactory.getLogger(Replacement.class);

    private static final Duration RETRY = Duration.ofSeconds(1);

    private final BundleContext context;
    private final Protocols protocols;
    private final Applications applications;
    private final Configurations configurations;
    /** The ids of bundles that are out of service but still installed, since their code has not returned. */
    private final Set<Long> retiring = ConcurrentHashMap.newKeySet();

    public Replacement(
            BundleContext context, Protocols protocols, Applications applications, Configurations configurations) {
        this.context = context;
        this.protocols = protocols;
        this.applications = applications;
        this.configurations = configurations;
    }

    Optional<Bundle> running(String symbolicName) {
        return Arrays.stream(context.getBundles())
                .filter(each -> symbolicName.equals(each.getSymbolicName()) && !retiring.contains(each.getBundleId()))
                .findFirst();
    }

    /**
     * Replaces {@code old}, and says what was handed over; or throws {@link ConfigurationException} with it serving.
     *
     * @param commit records the newcomer once it has held
     */
    String replace(Bundle old, Path jar, Runnable commit) {
        Probation probation =
                new Probation(configurations.read(HostSettings.SWAP).get(HostSettings.PROBATION_MS));
        Bundle newcomer = installSwappable(jar);
        Bundle loser = newcomer;
        protocols.expect(old.getSymbolicName());
        try {
            checkSettings(newcomer);
            applications.expect(newcomer);
            applications.start(newcomer);
            List<String> problems = new ArrayList<>(applications.problemsOf(newcomer));
            // What the old version waits for too is no reason to keep it.
            problems.removeAll(applications.problemsOf(old));
            if (!problems.isEmpty()) {
                throw new ConfigurationException(String.join("; ", problems));
            }
            String details = protocols.isProtocol(old) || protocols.isProtocol(newcomer)
                    ? protocols.swapIn(newcomer, probation, commit)
                    : applications.swapIn(old, newcomer, probation, commit);
            loser = old;
            return details;
        } finally {
            retire(loser);
            protocols.expect(null);
        }
    }

    /** Resolves the jar beside {@code old}, and says what replacing it would touch. */
    String preview(Bundle old, Path jar) {
        Bundle newcomer = installSwappable(jar);
        try {
            if (!wiring().resolveBundles(List.of(newcomer))) {
                // Only a start says why, and it fails before any code runs.
                applications.start(newcomer);
            }
            checkSettings(newcomer);
            return protocols.isProtocol(old) ? protocols.describeSlots(old) : applications.describeNodes(old);
        } finally {
            retire(newcomer);
        }
    }

    /** Installs and starts a bundle that replaces none. */
    void add(Path jar, Runnable commit) {
        Bundle bundle = install(jar);
        try {
            // Until now nothing had said what types they have.
            checkSettings(bundle).forEach(configurations::write);
            applications.start(bundle);
            commit.run();
        } catch (ConfigurationException e) {
            retire(bundle);
            throw e;
        }
    }

    /** Returns the settings that a newcomer's Metatype describes, or throws if they do not fit it. */
    private List<Settings> checkSettings(Bundle newcomer) {
        wiring().resolveBundles(List.of(newcomer));
        List<Settings> its = configurations.all().stream()
                .filter(each -> configurations.types().describes(newcomer, each.pid()))
                .toList();
        its.forEach(configurations.types()::check);
        return its;
    }

    private Bundle installSwappable(Path jar) {
        Bundle bundle = install(jar);
        if (!Bundles.isSwappable(bundle)) {
            retire(bundle);
            throw new ConfigurationException("it exports packages, so it could never be swapped out again");
        }
        return bundle;
    }

    private Bundle install(Path jar) {
        try {
            return Bundles.install(context, jar);
        } catch (BundleException e) {
            throw new ConfigurationException(Bundles.reasonOf(e));
        }
    }

    /** Uninstalls a bundle. One that hangs stays behind, out of service, until its code returns. */
    void retire(Bundle bundle) {
        String name = bundle.getSymbolicName();
        retiring.add(bundle.getBundleId());
        Deadline deadline =
                applications.hasFailedToStart(bundle) ? new Deadline(RETRY.toMillis()) : Deadline.of(configurations);
        try {
            deadline.call("while stopping", () -> uninstall(bundle));
        } catch (ConfigurationException e) {
            LOG.error("Cannot uninstall {}: {}", name, e.getMessage());
        }
    }

    private FrameworkEvent uninstall(Bundle bundle) {
        while (bundle.getState() != Bundle.UNINSTALLED) {
            try {
                bundle.uninstall();
            } catch (BundleException e) {
                // A hung thread holds the bundle's lock, and the wait for it has run out or been interrupted.
                Thread.interrupted();
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
        retiring.remove(bundle.getBundleId());
        // The framework lets go of the class loader only on a refresh. Nothing is wired to it, so no other restarts.
        CompletableFuture<FrameworkEvent> refreshed = new CompletableFuture<>();
        wiring().refreshBundles(List.of(bundle), refreshed::complete);
        return refreshed.join();
    }

    private FrameworkWiring wiring() {
        return context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(FrameworkWiring.class);
    }
}
