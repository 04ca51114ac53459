package io.hotbay.core.lane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneTest {
    private static final int LONG_LIMIT_TICKS = 20;

    @Test
    void runsJobsAtTheirLastDeadlineInOrder() {
        Random random = new Random(61850);
        ManualTime time = new ManualTime();
        long start = time.nowNs();
        Map<Integer, Long> expected = new HashMap<>();
        Map<Integer, Long> ran = new HashMap<>();
        List<Job> jobs = IntStream.range(0, 200)
                .mapToObj(i -> time.lane().job(() -> ran.merge(i, time.nowNs(), Long::sum)))
                .toList();
        for (int step = 0; step < 2000; step++) {
            int job = random.nextInt(jobs.size());
            if (random.nextInt(4) == 0) {
                jobs.get(job).cancel();
                expected.remove(job);
            } else {
                expected.put(job, start + random.nextInt(1_000_000));
                jobs.get(job).wakeAt(expected.get(job));
            }
        }
        time.advance(Duration.ofSeconds(1));
        assertThat(ran).isEqualTo(expected);
    }

    @Test
    void severalWakesBeforeATurnCountAsOne() {
        ManualTime time = new ManualTime();
        List<String> order = new ArrayList<>();
        Job first = time.lane().job(() -> order.add("first"));
        first.wake();
        time.lane().execute(() -> order.add("second"));
        first.wake();
        time.settle();
        assertThat(order).containsExactly("first", "second");
    }

    @Test
    void hungThreadIsReplacedAndCanNeverActAgain() throws Exception {
        Lane lane = new Lane("test", new SystemClock());
        Watchdog watchdog = new Watchdog(3 * Watchdog.TICK_MS);
        watchdog.watch(lane);
        lane.start();
        CompletableFuture<Thread> hung = new CompletableFuture<>();
        Semaphore release = new Semaphore(0);
        List<String> events = new CopyOnWriteArrayList<>();
        lane.execute(() -> {
            if (hung.isDone()) {
                events.add("run again");
                return;
            }
            Fence.enter(() -> events.add("blamed"));
            hung.complete(Thread.currentThread());
            release.acquireUninterruptibly();
            Fence.check();
            events.add("acted");
        });
        hung.join();

        IntStream.range(0, 3).forEach(tick -> watchdog.tick());
        assertThat(events).isEmpty();
        watchdog.tick();
        assertThat(lane.call(Thread::currentThread)).isNotSameAs(hung.join());
        release.release();
        hung.join().join();
        assertThat(events).containsExactly("blamed", "run again");
        lane.close();
    }

    @Test
    void callThatWaitsOrSpinsIsEndedByTheShorterLimit() throws Exception {
        Semaphore release = new Semaphore(0);
        assertThat(ticksUntilBlamed(release::acquireUninterruptibly, Thread.State.WAITING))
                .isEqualTo(3);
        release.release();

        AtomicBoolean spinning = new AtomicBoolean(true);
        try {
            Runnable spin = () -> {
                while (spinning.get()) {
                    Thread.onSpinWait();
                }
            };
            assertThat(ticksUntilBlamed(spin, Thread.State.RUNNABLE)).isLessThan(LONG_LIMIT_TICKS);
        } finally {
            spinning.set(false);
        }
    }

    @Test
    void callThatIsKeptFromRunningHasTheLongerLimit() throws Exception {
        Object held = new Object();
        synchronized (held) {
            Runnable blocked = () -> {
                synchronized (held) {
                    Fence.check();
                }
            };
            assertThat(ticksUntilBlamed(blocked, Thread.State.BLOCKED)).isEqualTo(LONG_LIMIT_TICKS + 1);
        }
    }

    /** Ticks a watchdog over one call. A thread that spins is let compute for a tick's worth between two. */
    private static int ticksUntilBlamed(Runnable call, Thread.State state) throws Exception {
        Lane lane = new Lane("test", new SystemClock());
        Watchdog watchdog = new Watchdog(LONG_LIMIT_TICKS * Watchdog.TICK_MS);
        watchdog.watch(lane, 2 * Watchdog.TICK_MS);
        lane.start();
        CompletableFuture<Thread> entered = new CompletableFuture<>();
        lane.execute(() -> {
            if (!entered.isDone()) {
                Suspect outer = Fence.enter(() -> {});
                entered.complete(Thread.currentThread());
                call.run();
                Fence.leave(outer);
            }
        });
        Thread first = entered.join();
        int ticks = 0;
        for (; lane.worker() == first; ticks++) {
            long untilNs = cpuNs(first) + (state == Thread.State.RUNNABLE ? Watchdog.TICK_MS * 1_000_000 : 0);
            while (first.getState() != state || cpuNs(first) < untilNs) {
                Thread.yield();
            }
            watchdog.tick();
        }
        lane.close();
        return ticks;
    }

    private static long cpuNs(Thread thread) {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
    }

    @Test
    void callPassesOnWhatItsWorkThrows() throws Exception {
        Lane lane = new Lane("test", new SystemClock());
        lane.start();
        assertThatThrownBy(() -> lane.await(() -> Integer.parseInt("x"))).isInstanceOf(NumberFormatException.class);
        assertThat(lane.call(() -> Thread.currentThread().getName())).isEqualTo("hotbay-test");
        lane.close();
    }
}
