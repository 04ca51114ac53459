package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.testing.StateFixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A link in a general interrogation, whose last reply was the first data, to a poll with the FCB set. */
class StateFormatTest {
    private static final String POLL_WITH_FCB = "10 7a 01 7b 16";
    private static final String POLL_WITHOUT_FCB = "10 5a 01 5b 16";

    private final Scratch stage = bay();
    private final Master master = new Master(stage);

    private static Scratch bay() {
        Scratch stage = Bay.of(1);
        stage.set("QLD/GGIO1.Ind.stVal", "true");
        stage.set("QLD/GGIO1.AnIn.mag.f", "1.5");
        stage.set("QLD/CSWI1.Pos.stVal", "on");
        return stage;
    }

    private static Scratch converse() {
        Scratch stage = bay();
        Master master = Master.connected(stage);
        master.send("64 01 06 01 00 00 14");
        master.poll();
        master.poll();
        return stage;
    }

    @BeforeEach
    void loadFormat1() {
        new StateFixtures(new Iec101Protocol(), StateFormatTest::converse).load(1, stage);
        stage.handOver();
    }

    @Test
    void theSameFcbGetsTheLastReplyAgain() {
        assertThat(master.raw(POLL_WITH_FCB))
                .isEqualTo("68 12 12 68 28 01 01 04 14 01 03 00 00 04 00 01 05 00 00 01 10 00 61 16");
    }

    @Test
    void theOtherFcbGetsTheRestOfTheInterrogation() {
        assertThat(master.raw(POLL_WITHOUT_FCB)).isEqualTo("68 0a 0a 68 28 01 03 82 14 01 01 00 02 00 c6 16");
        assertThat(master.drain())
                .containsExactly(
                        "0d 84 14 01 01 40 00 00 c0 3f 00 00 00 00 00 00 00 00 00 00 00 00 00 20 42 00",
                        "64 01 0a 01 00 00 14");
    }
}
