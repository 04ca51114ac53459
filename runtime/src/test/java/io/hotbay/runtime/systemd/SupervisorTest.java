package io.hotbay.runtime.systemd;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupervisorTest {
    private final List<String> sent = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Supervisor supervisor = new Supervisor(sent::add, 0, warnings::add);

    @Test
    void theWatchdogIsFedOnlyWhileNoLaneIsStalled() {
        supervisor.ready(List::of);
        supervisor.beat(List.of());
        supervisor.beat(List.of("hotbay-process"));
        supervisor.beat(List.of("hotbay-process"));
        supervisor.beat(List.of());
        assertThat(sent)
                .containsExactly(
                        "READY=1\nSTATUS=Serving",
                        "WATCHDOG=1",
                        "STATUS=Stalled: hotbay-process",
                        "WATCHDOG=1\nSTATUS=Serving");
    }

    @Test
    void nothingFollowsStopping() {
        supervisor.stopping();
        supervisor.ready(List::of);
        supervisor.beat(List.of());
        assertThat(sent).containsExactly("STOPPING=1\nSTATUS=Stopping");
    }

    @Test
    void itBeatsFourTimesInATimeoutAndAtLeastEachSecond() {
        assertThat(Supervisor.beatUs(Map.of("WATCHDOG_USEC", "2000000"), 7)).isEqualTo(500_000);
        assertThat(Supervisor.beatUs(Map.of("WATCHDOG_USEC", "60000000", "WATCHDOG_PID", "7"), 7))
                .isEqualTo(1_000_000);
    }

    @Test
    void itLeavesAloneAWatchdogThatIsAbsentGarbledOrAnothers() {
        assertThat(Supervisor.beatUs(Map.of(), 7)).isZero();
        assertThat(Supervisor.beatUs(Map.of("WATCHDOG_USEC", "soon"), 7)).isZero();
        assertThat(Supervisor.beatUs(Map.of("WATCHDOG_USEC", "2000000", "WATCHDOG_PID", "8"), 7))
                .isZero();
    }

    @Test
    void aSocketThatIsNotThereEarnsOneWarning(@TempDir Path folder) {
        Supervisor unheard = new Supervisor(new NotifySocket(folder + "/absent"), 0, warnings::add);
        unheard.ready(List::of);
        unheard.beat(List.of());
        assertThat(warnings).singleElement().asString().contains("NOTIFY_SOCKET", "[2]");
    }
}
