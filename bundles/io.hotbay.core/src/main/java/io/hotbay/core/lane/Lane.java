package io.hotbay.core.lane;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.port.Poller;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One thread that runs jobs to completion, in the order in which they were woken. Its lock is held only to queue a job,
 * never while one runs. A lane that has not been started is driven by {@link ManualTime}. Any thread may call it.
 */
public final class Lane {
    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);
    private static final long CLOSING_WAIT_MS = 2000;

    private final String name;
    private final Clock clock;
    private final Deadlines deadlines = new Deadlines();
    private @Nullable Job first;
    private @Nullable Job last;
    private boolean parked;
    private volatile @Nullable Poller poller;
    private volatile @Nullable Job running;
    private volatile Fence.@Nullable Worker worker;
    private volatile boolean closed;

    public Lane(String name, Clock clock) {
        this.name = name;
        this.clock = clock;
    }

    public Clock clock() {
        return clock;
    }

    /** Returns a job that runs {@code work} each time it is woken. */
    public Job job(Runnable work) {
        return new Job(this, work);
    }

    /** Runs {@code work} once, soon. */
    public void execute(Runnable work) {
        job(work).wake();
    }

    /** Runs {@code work} between two jobs, and waits for its result. */
    public <T> T call(Supplier<T> work) {
        if (worker == null || closed || Thread.currentThread().equals(worker)) {
            return work.get();
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        AtomicBoolean started = new AtomicBoolean();
        execute(() -> {
            // A job that was running when its thread was fenced off runs again.
            if (started.getAndSet(true)) {
                result.completeExceptionally(new IllegalStateException("the call hung on the " + name + " thread"));
                return;
            }
            try {
                result.complete(work.get());
            } catch (RuntimeException | LinkageError e) {
                result.completeExceptionally(e);
            }
        });
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Runs {@code work} between two jobs, and waits for it. */
    public void await(Runnable work) {
        call(() -> {
            work.run();
            return Boolean.TRUE;
        });
    }

    /** Has its thread poll between jobs, and wait in {@code next}, until another is named or this one's port stops. */
    public void pollWith(Poller next) {
        Poller before;
        synchronized (this) {
            before = poller;
            poller = next;
        }
        rouse(before);
    }

    /** Starts its thread. */
    public void start() {
        startWorker(() -> {});
    }

    /** Lets the present job finish, and ends the thread. */
    public void close() throws InterruptedException {
        closed = true;
        Thread thread = worker;
        if (thread != null) {
            rouse(poller);
            thread.join(CLOSING_WAIT_MS);
        }
    }

    Fence.@Nullable Worker worker() {
        return worker;
    }

    /** Carries on with a fresh thread if the present one is still in {@code call}. */
    void abandon(long call) {
        Fence.Worker hung = worker;
        Suspect blamed = hung == null ? null : hung.fence(call);
        if (hung != null && blamed != null) {
            LOG.error("The {} thread hangs and is replaced: {}", name, Arrays.toString(hung.getStackTrace()));
            Job interrupted = running;
            if (interrupted != null) {
                interrupted.wake();
            }
            hung.interrupt();
            startWorker(blamed::onHang);
        }
    }

    private void startWorker(Runnable firstWork) {
        Job opening = job(firstWork);
        synchronized (this) {
            opening.ready = true;
            opening.next = first;
            last = first == null ? opening : last;
            first = opening;
        }
        Fence.Worker thread = new Fence.Worker("hotbay-" + name, this::work);
        worker = thread;
        thread.start();
    }

    private void work() {
        while (!closed) {
            try {
                Poller source = poller;
                if (source != null) {
                    source.poll();
                }
                if (!runNext()) {
                    park();
                }
            } catch (Fence.Crossed e) {
                return;
            } catch (RuntimeException | Error e) {
                LOG.error("A job failed on the {} thread", name, e);
            }
        }
    }

    private void park() {
        long deadlineNs;
        Poller source;
        synchronized (this) {
            deadlineNs = deadlines.earliestNs();
            // Another thread may have added either since the last look.
            if (first != null || deadlineNs <= clock.nowNs() || closed) {
                return;
            }
            parked = true;
            source = poller;
        }
        // Replaceable code may have left the interrupt flag set, which would turn parking into spinning.
        Thread.interrupted();
        long timeoutNs = Math.min(deadlineNs - clock.nowNs(), TimeUnit.HOURS.toNanos(1));
        boolean stopped = false;
        if (source == null) {
            LockSupport.parkNanos(timeoutNs);
        } else {
            stopped = !source.await(timeoutNs);
        }
        synchronized (this) {
            // Before it polls, or each frame would have it wake itself.
            parked = false;
            if (stopped && Objects.equals(poller, source)) {
                poller = null;
            }
        }
    }

    private void rouse(@Nullable Poller waitingIn) {
        if (waitingIn == null) {
            LockSupport.unpark(worker);
        } else {
            waitingIn.wake();
        }
    }

    boolean runNext() {
        Job job = take();
        if (job == null) {
            return false;
        }
        running = job;
        job.work.run();
        running = null;
        return true;
    }

    private synchronized @Nullable Job take() {
        long nowNs = clock.nowNs();
        while (deadlines.earliestNs() <= nowNs) {
            enqueue(deadlines.takeEarliest());
        }
        Job job = first;
        if (job != null) {
            first = job.next;
            last = first == null ? null : last;
            job.next = null;
            job.ready = false;
        }
        return job;
    }

    synchronized long nextDeadlineNs() {
        return deadlines.earliestNs();
    }

    void wake(Job job) {
        boolean asleep;
        synchronized (this) {
            enqueue(job);
            asleep = parked;
            parked = false;
        }
        if (asleep) {
            rouse(poller);
        }
    }

    void schedule(Job job, long deadlineNs) {
        boolean asleep = false;
        synchronized (this) {
            deadlines.remove(job);
            if (deadlineNs != Long.MAX_VALUE) {
                deadlines.add(job, deadlineNs);
                asleep = parked;
                parked = false;
            }
        }
        if (asleep) {
            rouse(poller);
        }
    }

    private void enqueue(Job job) {
        if (job.ready) {
            return;
        }
        job.ready = true;
        if (last == null) {
            first = job;
        } else {
            last.next = job;
        }
        last = job;
    }
}
