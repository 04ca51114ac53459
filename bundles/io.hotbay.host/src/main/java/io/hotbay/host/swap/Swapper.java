package io.hotbay.host.swap;

import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.HostSettings;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Installs a newcomer beside the bundle that it replaces, and retires whichever of the two is not to stay. */
public final class Swapper {
    private static final Logger LOG = LoggerFactory.getLogger(Swapper.class);
    private static final long REFRESH_WAIT_SECONDS = 10;

    private final BundleContext context;
    private final BundleStore store;
    private final Protocols protocols;
    private final Applications applications;
    private final Configurations configurations;

    public Swapper(
            BundleContext context,
            BundleStore store,
            Protocols protocols,
            Applications applications,
            Configurations configurations) {
        this.context = context;
        this.store = store;
        this.protocols = protocols;
        this.applications = applications;
        this.configurations = configurations;
    }

    /** Replaces the bundle of the jar's symbolic name, and says what was done; or throws with the old one serving. */
    public synchronized String swap(Path file) {
        BundleJar jar = BundleJar.read(file);
        String name = jar.symbolicName();
        return replace(
                jar,
                Bundles.named(context, name)
                        .orElseThrow(
                                () -> new ConfigurationException(
                                        "no bundle " + name
                                                + " is running, so there is nothing to replace; a new application goes into the home's deploy folder")));
    }

    /** Swaps a jar in, or installs it if nothing has its symbolic name. */
    synchronized String deploy(BundleJar jar) {
        Optional<Bundle> old = Bundles.named(context, jar.symbolicName());
        if (old.isPresent()) {
            return replace(jar, old.get());
        }
        Path staged = store.stage(jar);
        Bundle bundle = null;
        try {
            bundle = Bundles.install(context, staged);
            bundle.start();
            store.record(jar.symbolicName(), staged, false);
            return "installed " + jar.symbolicName() + ' ' + bundle.getVersion();
        } catch (BundleException | ConfigurationException e) {
            retire(bundle);
            throw new ConfigurationException(jar.symbolicName() + " was not installed: " + reasonOf(e));
        }
    }

    /** Uninstalls a bundle that {@link #deploy} installed; one of the distribution stays. */
    synchronized void undeploy(String symbolicName) {
        if (store.forget(symbolicName)) {
            retire(Bundles.named(context, symbolicName).orElse(null));
            LOG.info("Uninstalled {}", symbolicName);
        }
    }

    private String replace(BundleJar jar, Bundle old) {
        String name = jar.symbolicName();
        if (!Bundles.isSwappable(old)) {
            throw new ConfigurationException(
                    name + " cannot be swapped in service: only protocols and applications that export nothing can");
        }
        String oldVersion = old.getVersion().toString();
        Probation probation =
                new Probation(configurations.read(HostSettings.SWAP).get(HostSettings.PROBATION_MS));
        Path staged = store.stage(jar);
        Runnable commit = () -> store.record(name, staged, true);
        Bundle loser = null;
        protocols.expect(name);
        try {
            Bundle newcomer = Bundles.install(context, staged);
            loser = newcomer;
            if (!Bundles.isSwappable(newcomer)) {
                throw new ConfigurationException("it exports packages, so it could never be swapped out again");
            }
            applications.expect(newcomer);
            newcomer.start();
            String details = protocols.isProtocol(old) || protocols.isProtocol(newcomer)
                    ? swapInProtocol(newcomer, probation, commit)
                    : applications.swapIn(old, newcomer, probation, commit);
            loser = old;
            String report = "swapped " + name + ' ' + oldVersion + " for " + newcomer.getVersion() + ": " + details;
            LOG.info("{}", report);
            return report;
        } catch (BundleException | ConfigurationException e) {
            String report = name + " was not swapped, and " + oldVersion + " stays: " + reasonOf(e);
            LOG.warn("{}", report);
            throw new ConfigurationException(report);
        } finally {
            protocols.expect(null);
            retire(loser);
        }
    }

    private String swapInProtocol(Bundle newcomer, Probation probation, Runnable commit) {
        List<String> problems = applications.problemsOf(newcomer);
        if (!problems.isEmpty()) {
            throw new ConfigurationException(String.join("; ", problems));
        }
        return protocols.swapIn(newcomer, probation, commit);
    }

    private static String reasonOf(Exception e) {
        return e instanceof BundleException failure ? Bundles.reasonOf(failure) : String.valueOf(e.getMessage());
    }

    private void retire(@Nullable Bundle bundle) {
        try {
            if (bundle != null) {
                bundle.uninstall();
                // The framework lets go of the class loader only on a refresh. Nothing is wired to it, so no other
                // restarts.
                Semaphore refreshed = new Semaphore(0);
                context.getBundle(Constants.SYSTEM_BUNDLE_ID)
                        .adapt(FrameworkWiring.class)
                        .refreshBundles(List.of(bundle), event -> refreshed.release());
                if (!refreshed.tryAcquire(REFRESH_WAIT_SECONDS, TimeUnit.SECONDS)) {
                    LOG.warn("The framework is slow to let go of {}", bundle.getSymbolicName());
                }
            }
        } catch (BundleException | IllegalStateException e) {
            LOG.warn("Cannot uninstall {}: {}", bundle, e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        store.deleteUnnamed();
    }
}
