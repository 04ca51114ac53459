package io.hotbay.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.testing.StateFixtures;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A started connection with k = 3, on which three events have gone unacknowledged for 4 s and two more wait. */
class StateFormatTest {
    private static final String HOST = "127.0.0.1";

    private final Scratch stage = start();
    private final Master master = new Master(stage, HOST);

    private static Scratch start() {
        return Master.serve(new Scratch(new Iec104Protocol()), "k=3");
    }

    private static Scratch converse() {
        Scratch stage = start();
        Master.started(stage, HOST).ask("66 01 05 00 01 00 01 00 00");
        for (String value : List.of("true", "false", "true", "false", "true")) {
            stage.set("ALD/GGIO1.Ind1.stVal", value);
        }
        stage.advance(Duration.ofSeconds(4));
        return stage;
    }

    @BeforeEach
    void loadFormat1() {
        new StateFixtures(new Iec104Protocol(), StateFormatTest::converse).load(1, stage);
        stage.handOver();
    }

    @Test
    void anAcknowledgementReleasesTheWaitingEventsUnderTheNextNumbers() {
        assertThat(master.connection.take()).isEmpty();
        master.connection.send(Master.HEX.parseHex("68 04 01 00 0c 00"));
        assertThat(master.connection.take())
                .map(Master.HEX::formatHex)
                .containsExactly("68 20 0c 00 02 00 1e 02 03 00 01 00" + " 02 00 00 00 00 00 00 00 41 01 1e"
                        + " 02 00 00 01 00 00 00 00 41 01 1e");
    }

    @Test
    void t1RunsOnAndTheNextConnectionGetsEveryUnacknowledgedEvent() {
        stage.advance(Duration.ofMillis(10_999));
        assertThat(master.connection.isClosed()).isFalse();
        stage.advance(Duration.ofMillis(1));
        assertThat(master.connection.isClosed()).isTrue();
        assertThat(Master.events(new Master(stage, HOST).start())).isEqualTo("10101");
    }
}
