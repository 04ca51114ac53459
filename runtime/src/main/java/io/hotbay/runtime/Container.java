package io.hotbay.runtime;

import io.hotbay.host.signing.InstallGuard;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** The OSGi framework, with a fresh cache at each start: what lasts is recorded by the host, not by the framework. */
final class Container {
    private static final String STARTUP = "(hotbay.role=startup)";

    /** Also in features/common.bnd. jSerialComm's native library can be loaded by one class loader only. */
    private static final String CLASS_PATH_PACKAGES =
            "org.slf4j;version=2.0.17,org.slf4j;version=1.7.36,org.slf4j.helpers;version=1.7.36,"
                    + "org.slf4j.event;version=2.0.17,com.fazecast.jSerialComm;version=2.11.4";

    private final Framework framework;
    private final Home home;

    Container(Path frameworkJar, Home home) throws IOException {
        this.home = home;
        // Felix would run a framework extension as it installs, before its signature is checked.
        System.setProperty("felix.extensions.disable", "true");
        // Otherwise Netty loads the flight recorder, to see whether it is there.
        System.getProperties().putIfAbsent("io.netty.jfr.enabled", "false");
        ClassLoader loader =
                new URLClassLoader(new URL[] {frameworkJar.toUri().toURL()}, Container.class.getClassLoader());
        framework = ServiceLoader.load(FrameworkFactory.class, loader)
                .findFirst()
                .orElseThrow()
                .newFramework(withWeb(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        home.cache().resolve("framework").toString(),
                        Constants.FRAMEWORK_STORAGE_CLEAN,
                        Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT,
                        // Two versions stand side by side during a swap, and they may have the same number.
                        Constants.FRAMEWORK_BSNVERSION,
                        Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        CLASS_PATH_PACKAGES,
                        // Otherwise Gogo reads standard input, and stops the framework when that closes.
                        "gosh.args",
                        "--nointeractive --noshutdown",
                        // An entry in the log service's history would keep a retired bundle's class loader.
                        "org.apache.felix.log.maxSize",
                        "0",
                        // For so few bundles, handing work to other threads takes longer than doing it.
                        "felix.resolver.parallelism",
                        "1",
                        "hotbay.home",
                        home.path().toString())));
    }

    private static Map<String, String> withWeb(Map<String, String> properties) {
        Map<String, String> all = new HashMap<>(properties);
        all.putAll(WebOptions.FRAMEWORK_PROPERTIES);
        return all;
    }

    void start(List<Path> jars, Map<String, String> settings) throws BundleException {
        framework.start();
        InstallGuard guard = new InstallGuard(
                framework.getBundleContext(),
                settings,
                home.path(),
                Distribution.folder().resolve("bundles"));
        // For the host, when a setting that is changed later needs another feature.
        Function<Map<String, String>, List<Path>> features = Container::bundlesFor;
        framework
                .getBundleContext()
                .registerService(
                        Function.class.getName(),
                        features,
                        FrameworkUtil.asDictionary(Map.of("hotbay.role", "features")));
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : jars) {
            bundles.add(guard.install(jar));
        }
        // Quicker than one by one. A bundle that cannot resolve says why when it is started.
        framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
        for (Bundle bundle : bundles) {
            // A vendor's native code may come as a fragment, which has no life of its own.
            if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
                bundle.start();
            }
        }
    }

    /** The host's {@code ConfigurationException} is another class than the launcher's, so a refusal crosses as the JDK's. */
    private static List<Path> bundlesFor(Map<String, String> settings) {
        try {
            return Distribution.bundlesFor(settings, List.of());
        } catch (ConfigurationException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Tries a device without starting it; see the host's {@code Trial} for what goes in and comes out. */
    @SuppressWarnings("unchecked") // The role says which function it is.
    Map<String, List<String>> tryDevice(Map<String, String> settings, List<Path> vendorJars)
            throws InvalidSyntaxException {
        BundleContext context = framework.getBundleContext();
        ServiceReference<?> trial = context.getServiceReferences(BiFunction.class.getName(), "(hotbay.role=trial)")[0];
        return ((BiFunction<Map<String, String>, List<Path>, Map<String, List<String>>>) context.getService(trial))
                .apply(settings, vendorJars);
    }

    /** Starts the device; see the host's {@code Startup} for what goes in and comes out. */
    @SuppressWarnings("unchecked") // The role says which function it is.
    Map<String, List<String>> startDevice(Map<String, String> settings) throws InvalidSyntaxException {
        BundleContext context = framework.getBundleContext();
        ServiceReference<?>[] found = context.getServiceReferences(Function.class.getName(), STARTUP);
        if (found == null) {
            return Map.of("failure", List.of("the host bundle has not started; the log in the home says why"));
        }
        return ((Function<Map<String, String>, Map<String, List<String>>>) context.getService(found[0]))
                .apply(settings);
    }

    /** Returns what names the threads of the started device that have run nothing since it was last asked. */
    @SuppressWarnings("unchecked") // The role says which function it is.
    Supplier<List<String>> stalledThreads() throws InvalidSyntaxException {
        BundleContext context = framework.getBundleContext();
        ServiceReference<?> pulse = context.getServiceReferences(Supplier.class.getName(), "(hotbay.role=pulse)")[0];
        return (Supplier<List<String>>) context.getService(pulse);
    }

    /** Returns what the web console has to say, if it runs. */
    @SuppressWarnings("unchecked") // The role says which function it is.
    List<String> announceWeb(boolean isDemo) throws InvalidSyntaxException {
        BundleContext context = framework.getBundleContext();
        ServiceReference<?>[] found = context.getServiceReferences(Function.class.getName(), "(hotbay.role=web)");
        return found == null
                ? List.of()
                : ((Function<Boolean, List<String>>) context.getService(found[0])).apply(isDemo);
    }

    /** Waits until the host has stopped, with the framework or alone; either way the device no longer serves. */
    void awaitStop() throws InterruptedException {
        CountDownLatch stopped = new CountDownLatch(1);
        framework.getBundleContext().addBundleListener((SynchronousBundleListener) event -> {
            if (event.getType() == BundleEvent.STOPPED
                    && "io.hotbay.host".equals(event.getBundle().getSymbolicName())) {
                stopped.countDown();
            }
        });
        stopped.await();
    }

    /** Stops the device while its ports are still there to close, and then the framework. */
    void stop() throws Exception {
        BundleContext context = framework.getBundleContext();
        if (context != null && framework.getState() == Bundle.ACTIVE) {
            for (ServiceReference<AutoCloseable> device : context.getServiceReferences(AutoCloseable.class, STARTUP)) {
                context.getService(device).close();
            }
        }
        framework.stop();
        framework.waitForStop(0);
    }
}
