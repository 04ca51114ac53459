package io.hotbay.itests.lab;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** Waits for another process. The limit only ends a test that has failed; it is no statement about speed. */
public final class Await {
    public static final Duration LIMIT = Duration.ofSeconds(Long.getLong("hotbay.patience", 90));

    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(25);

    private Await() {}

    /** Returns the first value that satisfies {@code condition}. */
    public static <T> T until(Callable<T> value, Predicate<T> condition) {
        long deadline = System.nanoTime() + LIMIT.toNanos();
        try {
            while (true) {
                T latest = value.call();
                if (condition.test(latest)) {
                    return latest;
                }
                if (System.nanoTime() > deadline) {
                    throw new AssertionError("gave up waiting; the last value was " + latest);
                }
                LockSupport.parkNanos(POLL_NS);
            }
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
