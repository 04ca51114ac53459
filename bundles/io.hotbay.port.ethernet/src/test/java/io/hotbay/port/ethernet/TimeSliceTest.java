package io.hotbay.port.ethernet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class TimeSliceTest {
    private static final Path SCHEDULING = Path.of("/proc/thread-self/sched");

    @Test
    void theThreadThatCarriesTripsHasTheShortestSlice() throws Exception {
        String[] kernel = System.getProperty("os.version").split("\\D+");
        assumeTrue(Integer.parseInt(kernel[0]) * 1000 + Integer.parseInt(kernel[1]) >= 6012, "needs Linux 6.12");
        assumeTrue(Files.exists(SCHEDULING) && System.getProperty("os.arch").matches("amd64|aarch64|riscv64"));
        NativeCode.requireJna();
        FutureTask<String> claimed = new FutureTask<>(() -> {
            new TripThread().claim();
            return Files.readString(SCHEDULING);
        });
        new Thread(claimed).start();

        assertThat(claimed.get()).containsPattern("se\\.slice +: +100000\\n");
    }
}
