package io.hotbay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.DeviceClock;
import io.hotbay.api.Timer;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimerTest extends OnBench {
    private final DeviceClock clock = bench.node(PTOC).clock();
    private final long startNs = clock.nowNs();
    private final List<String> runs = new ArrayList<>();

    private Timer timer(String version) {
        return bench.node(PTOC).timer("delay", () -> runs.add(version + '@' + (clock.nowNs() - startNs) / 1_000_000));
    }

    @Test
    void aStartReplacesTheEarlierOneAndAStopEndsIt() {
        Timer timer = timer("a");
        timer.start(ms(10));
        bench.advance(ms(4));
        assertThat(timer.remainingNs()).isEqualTo(6_000_000);
        timer.start(ms(10));
        bench.advance(ms(50));
        assertThat(timer.isRunning()).isFalse();
        timer.startNs(0);
        timer.stop();
        timer.start(Duration.ofSeconds(Long.MAX_VALUE));
        bench.advance(ms(50));
        assertThat(runs).containsExactly("a@14");
        assertThat(clock.now()).isEqualTo(bench.now());
    }

    @Test
    void aDeadlinePassesToTheNextVersionAndOneThatHasExpiredDoesNotComeAgain() {
        timer("a").start(ms(100));
        bench.advance(ms(60));
        bench.bundle().swap(next -> timer("b"));
        bench.advance(ms(60));
        bench.bundle().swap(next -> timer("c").start(ms(100)));
        bench.advance(ms(500));
        assertThat(runs).containsExactly("b@100");
    }

    @Test
    void aRepeatKeepsItsBeatAndANewcomerIsSilentUntilItTakesOver() {
        timer("a").repeat(ms(10));
        bench.bundle().swap(next -> {
            timer("b").repeat(ms(10));
            bench.advance(ms(25));
        });
        bench.advance(ms(20));
        bench.bundle().swap(next -> timer("c").repeat(ms(20)));
        bench.advance(ms(30));
        bench.bundle().stop();
        bench.advance(ms(100));
        assertThat(runs).containsExactly("a@10", "a@20", "b@30", "b@40", "c@50", "c@70");
    }

    @Test
    void anExpiryThatTheNewcomerFailsOnGoesBackToTheOldVersion() {
        Timer old = timer("a");
        Runnable failing = () -> {
            throw new IllegalStateException("broken");
        };
        bench.bundle().handover().passOn("due", () -> {
            old.startNs(0);
            return "";
        });
        assertThatThrownBy(() -> bench.bundle().swap(next -> next.node(PTOC).timer("delay", failing)))
                .hasMessageContaining("broken");
        bench.advance(ms(100));
        assertThat(runs).containsExactly("a@0");
    }

    @Test
    void aRepeatGoesOnAfterAVersionThatStartedItsTimerEachTime() {
        timer("a").start(ms(4));
        bench.bundle().swap(next -> timer("b").repeat(ms(10)));
        bench.advance(ms(25));
        assertThat(runs).containsExactly("b@4", "b@14", "b@24");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRepeatOutlivesWhatAFailedNewcomerDidToItsTimer(boolean startsOnce) {
        timer("a").repeat(ms(10));
        assertThatThrownBy(() -> bench.bundle().swap(next -> {
                    Timer timer = timer("b");
                    next.handover().onTakeOver(state -> {
                        timer.stop();
                        if (startsOnce) {
                            timer.start(ms(10));
                        }
                        throw new IllegalStateException("broken");
                    });
                }))
                .hasMessageContaining("broken");
        bench.advance(ms(35));
        assertThat(runs).containsExactly("a@10", "a@20", "a@30");
    }

    @Test
    void aNameIsTakenUntilItsTimerIsReleased() {
        Timer first = timer("a");
        assertThatThrownBy(() -> timer("b")).hasMessageContaining("has a timer 'delay' already");
        first.release();
        first.startNs(0);
        timer("b").startNs(0);
        bench.advance(ms(1));
        assertThat(runs).containsExactly("b@0");
    }

    @Test
    void startingAgainAllocatesNothing() {
        Timer timer = timer("a");
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        timer.startNs(1);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100_000; i++) {
            timer.stop();
            timer.startNs(i);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    }
}
