package io.hotbay.core.lane;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a hung thread off from the device. Calls into replaceable code stand between {@link #enter} and {@link #leave};
 * whatever sends or commits calls {@link #check} first. On a thread that is no lane's, all three do nothing.
 */
public final class Fence {
    private static final Suspect FENCED = () -> {};

    private Fence() {}

    /** Unwinds a fenced thread that has come back to life. */
    static final class Crossed extends Error {
        private static final long serialVersionUID = 1L;

        Crossed() {
            super("this thread hung and has been replaced", null, false, false);
        }
    }

    /** The thread of a lane. */
    static final class Worker extends Thread {
        private final AtomicReference<@Nullable Suspect> suspect = new AtomicReference<>();
        private final AtomicLong calls = new AtomicLong();

        Worker(String name, Runnable work) {
            super(null, work, name, 0, false);
            setDaemon(true);
            setContextClassLoader(null);
        }

        /** Returns a number that stays the same for as long as one guarded call lasts, or 0 outside any. */
        long guardedCall() {
            return suspect.get() == null ? 0 : calls.get();
        }

        /** Fences it off if it is still in {@code call}, and returns who is to blame; or else null. */
        @Nullable
        Suspect fence(long call) {
            Suspect blamed = suspect.get();
            return blamed != null && calls.get() == call && suspect.compareAndSet(blamed, FENCED) ? blamed : null;
        }

        private void replace(@Nullable Suspect expected, @Nullable Suspect next) {
            if (expected == FENCED || !suspect.compareAndSet(expected, next)) {
                throw new Crossed();
            }
        }
    }

    /** Starts a call into {@code suspect}, and returns what {@link #leave} needs. Calls may nest. */
    public static @Nullable Suspect enter(Suspect suspect) {
        if (!(Thread.currentThread() instanceof Worker worker)) {
            return null;
        }
        Suspect outer = worker.suspect.get();
        if (outer == null) {
            worker.calls.incrementAndGet();
        }
        worker.replace(outer, suspect);
        return outer;
    }

    /** Ends the call. A fenced thread does not return from here. */
    public static void leave(@Nullable Suspect outer) {
        if (Thread.currentThread() instanceof Worker worker) {
            worker.replace(worker.suspect.get(), outer);
        }
    }

    /** Does not return on a fenced thread. */
    public static void check() {
        if (Thread.currentThread() instanceof Worker worker && worker.suspect.get() == FENCED) {
            throw new Crossed();
        }
    }

    /** Returns an error as text: keeping the object would keep the class loader of the bundle that threw it. */
    public static String describe(Throwable error) {
        StackTraceElement[] trace = error.getStackTrace();
        return trace.length == 0 ? error.toString() : error + " at " + trace[0];
    }
}
