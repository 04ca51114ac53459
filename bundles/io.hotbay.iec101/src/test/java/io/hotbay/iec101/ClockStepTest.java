package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.device.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens at a time of day must still happen at it, and once, when the clock is set. */
class ClockStepTest {
    /** Where the milliseconds and the minute of a lone counter's time tag stand in its text. */
    private static final int TAG = 33;

    private final Scratch stage = Plant.stage();

    @ParameterizedTest
    @CsvSource({"300, 30", "300, -30", "300, 400", "300, -200", "901, -2", "899, -2", "300, 86430"})
    void countersFreezeOnTheQuarterHourOfTheNewTime(int stepAt, int stepSeconds) {
        Master master = Plant.listing(stage, "ioa,type,reference\n8,M_IT_NA_1,TLD/GGIO1.Cnt1", "counterMode=A");
        Clock clock = stage.station().clock();
        List<String> minutes = new ArrayList<>();
        for (int second = 0; second < 2200; second++) {
            if (second == stepAt) {
                clock.setEpochNs(
                        clock.epochNs() + Duration.ofSeconds(stepSeconds).toNanos());
            }
            stage.advance(Duration.ofSeconds(1));
            if (second % 100 == 99) {
                master.drain().forEach(asdu -> minutes.add(asdu.substring(TAG, TAG + 8)));
            }
        }
        assertThat(minutes).containsExactly("00 00 0f", "00 00 1e");
    }
}
