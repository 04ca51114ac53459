package io.hotbay.port.ethernet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel's own account of each thread is the witness. */
class TripThreadTest {
    private final TripThread trips = new TripThread();
    private final ExecutorService first = Executors.newSingleThreadExecutor();
    private final ExecutorService second = Executors.newSingleThreadExecutor();

    @AfterEach
    void stop() {
        first.shutdown();
        second.shutdown();
    }

    @Test
    void aSuccessorTakesThePriorityAndTheCpusOver() throws Exception {
        String ordinary = scheduling();
        String cpu = ordinary.split("[ ,-]")[3];
        try {
            trips.tune(tuning(Map.of("priority", "7", "cpus", cpu)));
        } catch (ConfigurationException e) {
            assertThat(e).hasMessageContaining("CAP_SYS_NICE");
            abort(e.getMessage());
        }
        assertThat(scheduling()).isEqualTo(ordinary);

        first.submit(trips::claim).get();
        assertThat(first.submit(TripThreadTest::scheduling).get()).isEqualTo("7 1 on " + cpu);

        second.submit(trips::claim).get();
        assertThat(second.submit(TripThreadTest::scheduling).get()).isEqualTo("7 1 on " + cpu);
        assertThat(first.submit(TripThreadTest::scheduling).get()).isEqualTo(ordinary);

        trips.tune(Tuning.DEFAULT);
        assertThat(second.submit(TripThreadTest::scheduling).get()).isEqualTo(ordinary);
    }

    @Test
    void anAbsentCpuIsRefusedEvenBesideOthers() {
        assertThatThrownBy(() -> trips.tune(tuning(Map.of("cpus", "0-1,1023"))))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("absent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "3-1", "1,", "-1", "1024", "1-2-3"})
    void aListThatNamesNoCpusIsRefused(String text) {
        assertThatThrownBy(() -> tuning(Map.of("cpus", text))).hasMessageContaining("as in 3 or 0,2-3");
    }

    @Test
    void settingsThatDoNotGoTogetherAreRefused() {
        assertThatThrownBy(() -> tuning(Map.of("busyPoll", "true", "priority", "1")))
                .hasMessageContaining("io.hotbay.tuning.cpus");
        assertThatThrownBy(() -> tuning(Map.of("backEnd", "pcap", "priority", "1")))
                .hasMessageContaining("backEnd=auto");
    }

    private static Tuning tuning(Map<String, String> values) {
        return Tuning.of(new Settings(Tuning.PID, values));
    }

    /** Returns the caller's real-time priority, policy and CPUs; see proc(5). */
    private static String scheduling() throws IOException {
        String[] fields = Files.readAllLines(Path.of("/proc/thread-self/stat"))
                .get(0)
                .replaceFirst(".*\\) ", "")
                .split(" ");
        String cpus = Files.readAllLines(Path.of("/proc/thread-self/status")).stream()
                .filter(line -> line.startsWith("Cpus_allowed_list:"))
                .findFirst()
                .orElseThrow()
                .replaceFirst(".*\\s", "");
        return fields[37] + " " + fields[38] + " on " + cpus;
    }
}
