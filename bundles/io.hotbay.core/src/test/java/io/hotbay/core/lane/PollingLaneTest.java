package io.hotbay.core.lane;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.port.Poller;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The poller here ignores its time-out, so a wake that is lost stops the test. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PollingLaneTest {
    private final Lane lane = new Lane("test", new SystemClock());
    private final Semaphore bell = new Semaphore(0);
    private final Semaphore waits = new Semaphore(0);
    private volatile Thread polling;
    private volatile boolean stopped;

    @BeforeEach
    void start() {
        lane.start();
        lane.pollWith(new Poller() {
            @Override
            public void poll() {
                polling = Thread.currentThread();
            }

            @Override
            public boolean await(long timeoutNs) {
                waits.release();
                if (!stopped) {
                    bell.acquireUninterruptibly();
                    bell.drainPermits();
                }
                return !stopped;
            }

            @Override
            public void wake() {
                bell.release();
            }
        });
        waits.acquireUninterruptibly();
    }

    @AfterEach
    void stop() throws InterruptedException {
        Thread thread = lane.worker();
        lane.close();
        thread.join();
    }

    @Test
    void eachJobAndDeadlineFromAnotherThreadEndsTheWait() throws InterruptedException {
        Semaphore ran = new Semaphore(0);
        Job job = lane.job(ran::release);
        for (int i = 0; i < 500; i++) {
            job.wake();
            ran.acquire();
            job.wakeAt(0);
            ran.acquire();
        }
        assertThat(polling).isEqualTo(lane.worker());
    }

    @Test
    void itCarriesOnByItselfOnceThePortHasStopped() throws Exception {
        stopped = true;
        bell.release();
        CompletableFuture<Boolean> timer = new CompletableFuture<>();
        lane.job(() -> timer.complete(true)).wakeAt(lane.clock().nowNs() + TimeUnit.MILLISECONDS.toNanos(20));

        assertThat(timer.get()).isTrue();
        assertThat(waits.availablePermits()).isLessThanOrEqualTo(1);
    }

    @Test
    void theThreadThatReplacesAHungOnePolls() throws Exception {
        CompletableFuture<Thread> hung = new CompletableFuture<>();
        Semaphore release = new Semaphore(0);
        lane.execute(() -> {
            if (!hung.isDone()) {
                Suspect outer = Fence.enter(() -> {});
                hung.complete(Thread.currentThread());
                release.acquireUninterruptibly();
                Fence.leave(outer);
            }
        });
        Thread first = hung.get();
        lane.abandon(lane.worker().guardedCall());
        release.release();
        first.join();

        assertThat(lane.call(() -> polling)).isEqualTo(lane.worker()).isNotEqualTo(first);
    }
}
