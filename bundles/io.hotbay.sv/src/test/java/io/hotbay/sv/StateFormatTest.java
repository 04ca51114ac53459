package io.hotbay.sv;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.testing.StateFixtures;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A stream of 4000 Hz that has just sent sample 2500 of its second, and its subscriber. */
class StateFormatTest {
    private final Scratch stage = new Plant().start(Map.of());

    private static Scratch converse() {
        Scratch stage = new Plant().start(Map.of());
        stage.advance(Duration.ofMillis(625));
        return stage;
    }

    @BeforeEach
    void loadFormat1() {
        new StateFixtures(new SvProtocol(), StateFormatTest::converse).load(1, stage);
        stage.ethernet().take();
    }

    /** Without the pause, the clock alone would give the same count. */
    @Test
    void theSamplesThatFellDueInAPauseAreCaughtUp() {
        stage.advance(Duration.ofMillis(1));
        stage.handOver();
        assertThat(stage.ethernet().take())
                .as("svID and smpCnt")
                .map(frame -> HexFormat.of().formatHex(frame, 35, 44))
                .containsExactly(
                        "80034d5531820209c5", "80034d5531820209c6", "80034d5531820209c7", "80034d5531820209c8");
        assertThat(Plant.row(stage, "in")).containsEntry("smpCnt", "2504").containsEntry("missing", "0");
    }

    @Test
    void nothingIsSentTwiceAndTheSubscriberKnowsWhatItHeardLast() {
        stage.handOver();
        assertThat(stage.ethernet().take()).isEmpty();
        assertThat(Plant.row(stage, "in")).containsEntry("smpCnt", "2500").containsEntry("messages", "2501");
    }
}
