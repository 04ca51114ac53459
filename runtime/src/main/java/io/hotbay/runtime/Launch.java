package io.hotbay.runtime;

import ch.qos.logback.classic.LoggerContext;
import io.hotbay.console.wire.Printable;
import io.hotbay.host.swap.BundleStore;
import io.hotbay.runtime.systemd.Supervisor;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;
import picocli.CommandLine.ExitCode;

/** One life of a device: from claiming the home to the exit status. */
final class Launch {
    static final String SCL = "io.hotbay.station.scl";
    static final String READY = "hotbay: ready";

    /** With the time to say why and to halt, within the 15 s that are promised. */
    private static final long STOP_WAIT_SECONDS = 13;

    private static final int WARNINGS_SHOWN = 8;

    private final RunOptions options;
    private final Path frameworkJar;
    private final Path scl;
    private final Map<String, String> defaults;
    private final AtomicInteger status = new AtomicInteger(ExitCode.OK);
    private final Supervisor supervisor = Supervisor.ofProcess(problem -> Main.complain("warning: " + problem));
    private volatile @Nullable Container container;
    private volatile boolean stopping;

    /** Prepares a launch; {@code defaults} yield to the home's settings, and those to the command line. */
    Launch(RunOptions options, Path scl, Map<String, String> defaults) {
        this.options = options;
        frameworkJar = Distribution.frameworkJar(options.framework);
        this.scl = scl;
        this.defaults = defaults;
    }

    /** Runs until the framework stops, and returns the exit status. */
    int run(Runnable beforeReady) {
        Home home = Home.claim(options.home.path());
        Map<String, String> settings = new TreeMap<>(defaults);
        settings.putAll(home.settings());
        settings.putAll(options.settings(settings));
        settings.put(SCL, scl.toAbsolutePath().normalize().toString());
        List<Path> bundles = Distribution.bundlesFor(settings, options.features);
        List<Path> staged = new BundleStore(home.path()).withStaged(bundles);
        Logger log = LoggerFactory.getLogger(Launch.class);
        // Netty logs through java.util.logging, which would print to standard error.
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        // Only the host knows which values are secret.
        log.info("Starting with the settings {}", settings.keySet());
        HeapFollower heap = new HeapFollower();
        heap.start();
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(home, log), "hotbay-stop"));
            if (announce(startPreferringStaged(home, bundles, staged, settings, log), log)) {
                Objects.requireNonNull(container).announceWeb(options.isDemo).forEach(System.out::println);
                beforeReady.run();
                System.out.println(READY);
                heap.onReady();
                supervisor.ready(Objects.requireNonNull(container).stalledThreads());
                Objects.requireNonNull(container).awaitStop();
                fail("the host bundle was stopped from the console, so the device has stopped", log);
            }
        } catch (ConfigurationException e) {
            fail(String.valueOf(e.getMessage()), log);
        } catch (Exception | Error e) {
            log.error("The runtime does not start", e);
            fail(
                    "the runtime does not start: " + e + "; " + home.path().resolve("logs/hotbay.log")
                            + " has the details",
                    log);
        }
        return status.get();
    }

    /** A device must start, so if it does not with the bundles that were staged, it does with the distribution's. */
    private Map<String, List<String>> startPreferringStaged(
            Home home, List<Path> shipped, List<Path> staged, Map<String, String> settings, Logger log)
            throws Exception {
        if (staged.equals(shipped)) {
            return start(home, shipped, settings);
        }
        String reason;
        try {
            Map<String, List<String>> result = start(home, staged, settings);
            if (!result.containsKey("failure")) {
                return result;
            }
            reason = String.join("; ", result.get("failure"));
        } catch (BundleException | RuntimeException | LinkageError e) {
            log.error("The staged bundles do not start", e);
            reason = e.toString();
        }
        Objects.requireNonNull(container).stop();
        Map<String, List<String>> result = new HashMap<>(start(home, shipped, settings));
        if (!result.containsKey("failure")) {
            String warning =
                    "the staged bundles do not start, so the distribution's run; hotbay:rollback drops one: " + reason;
            result.merge(
                    "warnings",
                    List.of(warning),
                    (others, own) ->
                            Stream.concat(own.stream(), others.stream()).toList());
        }
        return result;
    }

    private Map<String, List<String>> start(Home home, List<Path> bundles, Map<String, String> settings)
            throws IOException, BundleException, InvalidSyntaxException {
        Container started = new Container(frameworkJar, home);
        container = started;
        started.start(bundles, settings);
        return started.startDevice(settings);
    }

    /** Prints the result of starting, and returns whether the device runs. */
    private boolean announce(Map<String, List<String>> result, Logger log) {
        result.getOrDefault("failure", List.of()).forEach(failure -> fail(failure, log));
        List<String> warnings = result.getOrDefault("warnings", List.of());
        warnings.forEach(warning -> log.warn("{}", warning));
        warnings.stream().limit(WARNINGS_SHOWN).forEach(warning -> Main.complain("warning: " + warning));
        if (warnings.size() > WARNINGS_SHOWN) {
            Main.complain("warning: " + (warnings.size() - WARNINGS_SHOWN) + " more; hotbay:status lists them all");
        }
        result.getOrDefault("serving", List.of()).forEach(line -> System.out.println(Printable.of(line)));
        return !result.containsKey("failure") && !stopping;
    }

    /** Reports a failure, unless it only follows from being told to stop. */
    private void fail(String message, Logger log) {
        if (!stopping) {
            log.error("{}", message);
            Main.complain(message);
            status.set(ExitCode.SOFTWARE);
        }
    }

    private void stop(Home home, Logger log) {
        stopping = true;
        supervisor.stopping();
        FutureTask<Void> orderly = new FutureTask<>(() -> {
            Container running = container;
            if (running != null) {
                running.stop();
            }
            home.release();
            return null;
        });
        Thread thread = new Thread(orderly, "hotbay-stopping");
        thread.start();
        try {
            orderly.get(STOP_WAIT_SECONDS, TimeUnit.SECONDS);
            log.info("Stopped");
        } catch (ExecutionException | InterruptedException | TimeoutException e) {
            log.error("The runtime did not stop cleanly; it was at {}", Arrays.toString(thread.getStackTrace()), e);
            Main.complain("a bundle did not stop cleanly; " + home.path().resolve("logs/hotbay.log") + " shows which");
            status.set(ExitCode.SOFTWARE);
        }
        ((LoggerContext) LoggerFactory.getILoggerFactory()).stop();
        // Otherwise a clean stop on SIGTERM would exit with 143.
        Runtime.getRuntime().halt(status.get());
    }
}
