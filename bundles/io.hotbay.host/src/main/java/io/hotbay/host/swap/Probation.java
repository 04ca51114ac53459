package io.hotbay.host.swap;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;

/** The time for which an old bundle stays ready to take over again. */
record Probation(long milliseconds) {
    /** Waits until the time is up, the newcomer has failed, or the swap is cancelled. */
    void await(CompletableFuture<String> failure) {
        try {
            failure.copy()
                    .completeOnTimeout("", milliseconds, TimeUnit.MILLISECONDS)
                    .get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw new IllegalStateException("a failure is reported as a result", e);
        }
    }
}
