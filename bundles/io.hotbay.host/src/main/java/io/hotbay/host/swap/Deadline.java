package io.hotbay.host.swap;

import io.hotbay.core.lane.Fence;
import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.HostSettings;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Runs a newcomer's code on a thread of its own, so that neither a hang nor a thread local outlasts the attempt. */
record Deadline(long milliseconds) {
    /** For the start, when no setting has been read yet. */
    static final Deadline DEFAULT = new Deadline(Long.parseLong(HostSettings.START_MS.defaultText()));

    /** Returns whether a failure of {@link #call} is that of code which may still be running. */
    static boolean isMissed(ConfigurationException failure) {
        return failure.getCause() instanceof TimeoutException;
    }

    static Deadline of(Configurations configurations) {
        return new Deadline(configurations.read(HostSettings.SWAP).get(HostSettings.START_MS));
    }

    /** Starts a bundle, with the components that are satisfied at once; or throws {@link ConfigurationException}. */
    void start(Bundle bundle) {
        call("while starting", () -> {
            try {
                bundle.start();
                return bundle;
            } catch (BundleException e) {
                throw new ConfigurationException(Bundles.reasonOf(e));
            }
        });
    }

    void stop(Bundle bundle) {
        call("while stopping", () -> {
            try {
                bundle.stop();
                return bundle;
            } catch (BundleException e) {
                throw new ConfigurationException(Bundles.reasonOf(e));
            }
        });
    }

    /**
     * Returns the result of {@code code}.
     *
     * @param activity what it does, to follow "it failed" or "it hung"
     * @throws ConfigurationException with the failure as text alone, which holds no class of the newcomer
     */
    <T> T call(String activity, Supplier<T> code) {
        CompletableFuture<T> result = new CompletableFuture<>();
        AtomicReference<String> failure = new AtomicReference<>("it hung " + activity);
        Thread thread = new Thread(
                () -> {
                    try {
                        result.complete(code.get());
                    } catch (ConfigurationException e) {
                        failure.set(String.valueOf(e.getMessage()));
                    } catch (RuntimeException | Error e) {
                        failure.set("it failed " + activity + ": " + Fence.describe(e));
                    }
                },
                "hotbay-newcomer");
        thread.setDaemon(true);
        thread.start();
        try {
            thread.join(milliseconds);
        } catch (InterruptedException e) {
            failure.set("it was interrupted " + activity);
            Thread.currentThread().interrupt();
        }
        if (!result.isDone()) {
            String reason = String.valueOf(failure.get());
            boolean running = thread.isAlive();
            thread.interrupt();
            throw running
                    ? new ConfigurationException(reason, new TimeoutException())
                    : new ConfigurationException(reason);
        }
        return result.join();
    }
}
