package io.hotbay.core.app;

import io.hotbay.api.Driver;
import io.hotbay.api.Output;
import io.hotbay.core.lane.Fence;
import io.hotbay.core.lane.Job;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread of a driver's blocking task. It starts with its application, so that a takeover only has to interrupt it.
 * Each change of service, and each retry, begins a new turn, in which the task runs at most once.
 */
final class DriverThread {
    private static final long PREDECESSOR_WAIT_MS = 2000;

    private final Lease lease;
    private final DriverHandle driver;
    private final Semaphore hardware;
    private final List<Output> inputs;
    private final Driver.Task task;
    private final Job nextTurn;
    private final Thread thread;
    private volatile boolean ended;
    private volatile long turn;

    /** Makes the thread; {@code hardware} is shared with the same task of every other version. */
    DriverThread(Lease lease, DriverHandle driver, Semaphore hardware, List<Output> inputs, Driver.Task task) {
        this.lease = lease;
        this.driver = driver;
        this.hardware = hardware;
        this.inputs = inputs;
        this.task = Objects.requireNonNull(task);
        nextTurn = lease.application().process().job(this::interrupt);
        thread = new Thread(this::work, "hotbay-" + driver);
        thread.setDaemon(true);
    }

    /** Starts it, and returns what ends it. */
    Runnable start() {
        lease.application().resuming().add(nextTurn);
        thread.start();
        return () -> {
            ended = true;
            lease.application().resuming().remove(nextTurn);
            interrupt();
        };
    }

    private synchronized void interrupt() {
        turn = turn + 1;
        thread.interrupt();
    }

    private synchronized long beginTurn() {
        Thread.interrupted();
        return turn;
    }

    private void work() {
        for (long mine = beginTurn(); !ended; mine = beginTurn()) {
            String failure = lease.isActive() ? attempt(mine) : null;
            if (failure != null && turn == mine) {
                nextTurn.wakeAt(lease.application().process().clock().nowNs() + DriverHandle.RETRY_NS);
                driver.fail(this, inputs, failure);
            }
            while (beginTurn() == mine) {
                LockSupport.park();
            }
        }
        nextTurn.cancel();
        driver.recover(this);
    }

    /** Returns why the task ended. */
    private String attempt(long mine) {
        try {
            if (!hardware.tryAcquire(PREDECESSOR_WAIT_MS, TimeUnit.MILLISECONDS)) {
                return "the task of an earlier version has not ended, although it was interrupted";
            }
            try {
                nextTurn.cancel();
                driver.recover(this);
                task.run();
                return "its task has ended";
            } finally {
                hardware.release();
            }
        } catch (IOException | InterruptedException e) {
            return e.toString();
        } catch (RuntimeException | Error e) {
            String failure = Fence.describe(e);
            if (turn == mine) {
                lease.application().failProbation(failure);
            }
            return failure;
        }
    }
}
