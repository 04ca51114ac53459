package io.hotbay.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.storage.MemoryFolder;
import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Events over a restart, at which the input returns to 0. A restart without a stop is a kill. */
class RestartTest {
    private static final Duration WRITTEN = Duration.ofMillis(100);
    private static final String FIRST = "127.0.0.1";
    private static final String SECOND = "127.0.0.2";
    private static final String OVERFLOW = "1e 01 03 00 01 00 01 68 00 ";

    private final MemoryFolder home = new MemoryFolder(new ManualTime());
    private Scratch stage = start();
    private boolean input;

    private Scratch start() {
        input = false;
        return Master.serve(new Scratch(new Iec104Protocol(), home), "k=3");
    }

    private void toggle(int times) {
        for (int i = 0; i < times; i++) {
            input = !input;
            stage.set("ALD/GGIO1.Ind1.stVal", Boolean.toString(input));
        }
    }

    private static String inputs(List<String> frames) {
        return Master.events(
                frames.stream().filter(asdu -> !asdu.contains(" 00 01 68 00 ")).toList());
    }

    private static String overflow(List<String> frames) {
        return Master.events(
                frames.stream().filter(asdu -> asdu.startsWith(OVERFLOW)).toList());
    }

    @Test
    void afterAStopTheUnacknowledgedAndTheWaitingFollowTheInitialisationAndThenThePresentValue() {
        Master master = Master.started(stage, FIRST);
        toggle(2);
        master.drain();
        toggle(5);
        stage.stop();
        stage = start();

        List<String> frames = new Master(stage, FIRST).start();
        assertThat(frames.get(1)).startsWith("46 01 04");
        assertThat(inputs(frames)).isEqualTo("101010");
        assertThat(overflow(frames)).isEmpty();
    }

    @Test
    void afterAKillTheOverflowPointComesOnAndGoesOff() {
        toggle(2);
        stage.advance(WRITTEN);
        toggle(1);
        stage = start();

        List<String> frames = new Master(stage, FIRST).start();
        assertThat(inputs(frames)).isEqualTo("10");
        assertThat(overflow(frames)).isEqualTo("10");
    }

    @Test
    void anOverflowIsOwedUntilItHasBeenAcknowledged() {
        stage = start();
        Master deaf = new Master(stage, FIRST);
        assertThat(overflow(deaf.raw(Master.START))).isEqualTo("1");
        stage.stop();
        stage = start();
        assertThat(overflow(new Master(stage, FIRST).start())).isEqualTo("10");
        stage.stop();
        stage = start();

        assertThat(overflow(new Master(stage, FIRST).start())).isEmpty();
    }

    @Test
    void whatHasBeenAcknowledgedIsNotRepeated() {
        Master master = Master.started(stage, FIRST);
        toggle(4);
        stage.advance(WRITTEN);
        master.drain();
        stage.advance(WRITTEN);
        stage = start();

        assertThat(inputs(new Master(stage, FIRST).start())).isEmpty();
    }

    @Test
    void eachMasterGetsItsOwnQueueBackWhoeverComesFirst() {
        Master first = Master.started(stage, FIRST);
        Master.started(stage, SECOND).connection.close();
        toggle(2);
        first.drain();
        stage.stop();
        stage = start();
        toggle(1);

        assertThat(inputs(new Master(stage, SECOND).start())).isEqualTo("101");
        assertThat(inputs(new Master(stage, FIRST).start())).isEqualTo("1");
    }

    @Test
    void aSwapAndItsRollbackNeitherRestoreAgainNorStopTheStoring() {
        toggle(2);
        stage.stop();
        stage = start();
        stage.handOver(new Iec104Protocol());
        stage.runner().handOver(stage.plan(new Iec104Protocol()));
        toggle(1);
        stage.advance(WRITTEN);
        stage.runner().failProbation("it was told to");
        assertThat(stage.runner().endProbation(() -> {})).isNotNull();
        toggle(1);
        stage.advance(WRITTEN);
        stage = start();

        assertThat(inputs(new Master(stage, FIRST).start())).isEqualTo("1010");
    }

    @Test
    void aStopWhileTheBundleIsAwayIsFlagged() {
        toggle(2);
        stage.advance(WRITTEN);
        stage.suspend();
        toggle(1);
        stage.stop();
        stage = start();

        List<String> frames = new Master(stage, FIRST).start();
        assertThat(inputs(frames)).isEqualTo("10");
        assertThat(overflow(frames)).isEqualTo("10");
    }

    @Test
    void aFullQueueCostsTheDiskOnlyWhatChanges() {
        toggle(2100);
        stage.advance(WRITTEN);
        long before = storedOctets();
        toggle(1);
        stage.advance(WRITTEN);

        assertThat(storedOctets() - before).isBetween(35L, 100L);
    }

    private long storedOctets() {
        return home.list().stream()
                .filter(file -> file.name().startsWith("state/queues/"))
                .mapToLong(file -> file.size())
                .sum();
    }
}
