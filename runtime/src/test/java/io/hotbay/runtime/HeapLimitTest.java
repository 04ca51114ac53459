package io.hotbay.runtime;

import static io.hotbay.runtime.HeapLimit.MEGABYTE;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapLimitTest {
    private final HeapLimit limit = new HeapLimit(2048 * MEGABYTE);

    @Test
    void growsWithTheModelAndShrinksOnceItIsLoaded() {
        assertThat(limit.whileStarting(16 * MEGABYTE)).isEqualTo(128 * MEGABYTE);
        assertThat(limit.whileStarting(600 * MEGABYTE)).isEqualTo(900 * MEGABYTE);
        assertThat(limit.whileStarting(300 * MEGABYTE)).isEqualTo(450 * MEGABYTE);
    }

    @Test
    void aBusyDeviceGetsRoomUntilItsCollectionsAreTenSecondsApart() {
        long used = 20 * MEGABYTE;
        double garbagePerSecond = 50 * MEGABYTE;
        long size = limit.whileStarting(used);
        for (int collection = 0; collection < 20; collection++) {
            size = limit.inService(used, (size - used) / garbagePerSecond);
        }
        assertThat((size - used) / garbagePerSecond).isBetween(10.0, 20.0);
    }

    @Test
    void neverPassesTheGreatestHeapAndGivesTheRoomBackWhenIdle() {
        long size = 0;
        for (int collection = 0; collection < 100; collection++) {
            size = limit.inService(16 * MEGABYTE, 0.1);
        }
        assertThat(size).isEqualTo(2048 * MEGABYTE);
        for (int collection = 0; collection < 5; collection++) {
            size = limit.inService(16 * MEGABYTE, 300);
        }
        assertThat(size).isEqualTo(128 * MEGABYTE);
    }
}
