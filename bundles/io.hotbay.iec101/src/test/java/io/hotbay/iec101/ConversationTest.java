package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.testing.Conversation;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every function of the {@link Conversation}, over both kinds of link, clean and noisy. */
class ConversationTest {
    private final Scratch stage = Plant.stage();

    @Test
    void worksWithAHandoverAtEveryFrame() throws Exception {
        Master master = new Master(stage, "points=plant.csv");
        master.reset();
        master.useWire(frame -> {
            stage.handOver(new Iec101Protocol());
            return frame;
        });

        Plant.converse(stage, master::send, master::poll);

        assertThat(stage.counter("commands.done")).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void worksOverANoisyUnbalancedLine(long seed) throws Exception {
        Master master = new Master(stage, "points=plant.csv");
        master.useWire(new Wire(seed));
        master.reset();

        Plant.converse(stage, master::send, master::poll);

        assertThat(stage.counter("commands.done")).isEqualTo(10);
        assertThat(stage.counter("link.repetitions")).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void worksOverANoisyBalancedLine(long seed) throws Exception {
        stage.start(Map.of("serial", "line?mode=balanced&retries=50", "points", "plant.csv"));
        BalancedMaster master = new BalancedMaster(stage, new Wire(seed), new Wire(-seed));

        Plant.converse(stage, master::send, () -> {
            for (int turn = 0; turn < 60 && master.received.isEmpty(); turn++) {
                master.listen(1);
            }
            return master.received.isEmpty() ? "" : master.received.remove();
        });

        assertThat(stage.counter("commands.done")).isEqualTo(10);
        assertThat(stage.counter("link.retries")).isGreaterThan(20);
    }
}
