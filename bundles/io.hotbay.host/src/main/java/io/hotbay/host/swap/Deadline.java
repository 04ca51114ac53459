package io.hotbay.host.swap;

import io.hotbay.core.lane.Fence;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Runs a newcomer's code on a thread of its own, so that neither a hang nor a thread local outlasts the attempt. */
final class Deadline {
    private static final long LIMIT_SECONDS = 30;

    private Deadline() {}

    /**
     * Returns the result of {@code code}.
     *
     * @param activity what it does, to follow "it failed" or "it hung"
     * @throws ConfigurationException with the failure as text alone, which holds no class of the newcomer
     */
    static <T> T call(String activity, Supplier<T> code) {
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
            thread.join(TimeUnit.SECONDS.toMillis(LIMIT_SECONDS));
        } catch (InterruptedException e) {
            failure.set("it was interrupted " + activity);
            Thread.currentThread().interrupt();
        }
        if (!result.isDone()) {
            thread.interrupt();
            throw new ConfigurationException(String.valueOf(failure.get()));
        }
        return result.join();
    }
}
