package io.hotbay.host.device;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.SystemClock;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PulseTest {
    private final Pulse pulse = new Pulse();
    private final Lane lane = new Lane("test", new SystemClock());
    private final Semaphore gate = new Semaphore(0);

    @BeforeEach
    void holdTheLaneUp() {
        lane.start();
        lane.execute(gate::acquireUninterruptibly);
    }

    @AfterEach
    void close() throws InterruptedException {
        gate.release();
        lane.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"process", "protocol-mms", "reports", "watchdog"})
    void aLaneIsStalledUntilItRunsAJobAgain(String name) {
        Map<String, Lane> lanes = Map.of(name, lane);
        assertThat(pulse.stalled(lanes)).isEmpty();
        assertThat(pulse.stalled(lanes)).containsExactly("hotbay-" + name);
        assertThat(pulse.stalled(lanes)).containsExactly("hotbay-" + name);
        gate.release();
        lane.await(() -> {});
        assertThat(pulse.stalled(lanes)).isEmpty();
    }

    @Test
    void aSlowDiskOrSwapIsNoStall() {
        Map<String, Lane> lanes = Map.of("storage", lane, "files", lane, "housekeeping", lane);
        pulse.stalled(lanes);
        assertThat(pulse.stalled(lanes)).isEmpty();
    }
}
