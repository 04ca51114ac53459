package io.hotbay.goose;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.testing.StateFixtures;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A block 70 ms into the retransmission curve of its third state, and its subscriber. */
class StateFormatTest {
    private static final String COUNT = "PUBLD/GGIO1.IntIn1.stVal";

    private final Stage stage = Stage.whole();

    private static Scratch converse() {
        Stage stage = Stage.whole();
        stage.pass(5000);
        stage.scratch.set(COUNT, "5");
        stage.scratch.set(COUNT, "6");
        stage.pass(70);
        return stage.scratch;
    }

    @BeforeEach
    void loadFormat1() {
        new StateFixtures(new GooseProtocol(), StateFormatTest::converse).load(1, stage.scratch);
        stage.take(Stage.TRIP);
        stage.scratch.handOver();
    }

    @Test
    void theCurveGoesOnWithTheSameStateAndTime() {
        List<String> seen = new ArrayList<>();
        for (int ms = 70; ms <= 510; ms++) {
            for (Frame frame : stage.take(Stage.TRIP)) {
                seen.add(frame.counters() + "@" + ms + "/" + frame.number(0x81));
                assertThat(frame.hex(0x84)).isEqualTo("70dbd8850000001f");
                assertThat(frame.hex(0xab)).isEqualTo("830100" + "8403030000" + "850106");
            }
            stage.pass(1);
        }
        assertThat(seen).containsExactly("3.5@124/500", "3.6@252/512", "3.7@508/1024");
    }

    @Test
    void theNextChangeIsTheNextStateAndKeepsTheOtherMembers() {
        stage.scratch.set("PUBLD/GGIO1.Ind1.stVal", "true");
        assertThat(stage.take(Stage.TRIP))
                .map(frame -> frame.counters() + " " + frame.hex(0xab))
                .containsExactly("4.0 830101" + "8403030000" + "850106");
    }

    @Test
    void theSubscriberKnowsWhatItHeardLast() {
        assertThat(stage.row("in", Stage.TRIP)).containsEntry("stNum", "3").containsEntry("sqNum", "4");
        stage.pass(54);
        assertThat(stage.row("in", Stage.TRIP))
                .containsEntry("sqNum", "5")
                .containsEntry("messages", "19")
                .containsEntry("drops", "");
    }
}
