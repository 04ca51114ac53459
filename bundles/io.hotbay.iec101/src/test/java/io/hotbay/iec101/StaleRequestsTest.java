package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that come late or as a test, and answers that have grown old. */
class StaleRequestsTest {
    private final Scratch stage = Plant.stage();
    private final Master master = Master.connected(stage, "points=plant.csv");

    @Test
    void aReadThatWasNotAcknowledgedIsAnsweredAfreshAfterAnOutage() {
        master.send("66 01 05 01 06 00");
        master.poll();
        stage.set("TLD/GGIO1.AnIn.mag.f", "0.5");
        master.reset();
        assertThat(master.drain()).containsExactly("0d 01 05 01 06 00 00 00 00 3f 00");
    }

    @ParameterizedTest
    @CsvSource({"1, 07, true", "5, 47, false"})
    void aHeldCommandToASettingIsCarriedOutOnlyWhileItIsFresh(int seconds, String cause, boolean written) {
        stage.suspend();
        master.raw(Master.variable(master.next(3) + " 32 01 06 01 29 00 00 00 20 41 00"));
        stage.advance(Duration.ofSeconds(seconds));
        stage.handOver();
        master.heard();
        assertThat(master.drain()).startsWith("32 01 " + cause + " 01 29 00 00 00 20 41 00");
        assertThat(stage.get("TLD/GGIO1.Lim.setMag.f").equals("10.0")).isEqualTo(written);
    }

    @Test
    void aTestLoadsNoParameter() {
        assertThat(master.ask("70 01 86 01 06 00 00 00 20 41 01")).containsExactly("70 01 c7 01 06 00 00 00 80 3f 01");
        stage.set("TLD/GGIO1.AnIn.mag.f", "2");
        assertThat(master.drain()).hasSize(1);
    }

    @Test
    void aTestDeletesNoFile() throws IOException {
        stage.putIedFile("T", "telecontrol/7-1", new byte[3]);
        assertThat(master.ask("7a 01 8d 01 07 00 01 00 00 04")).containsExactly("7a 01 cd 01 07 00 01 00 00 04");
        assertThat(master.ask("7a 01 0d 01 07 00 01 00 00 01")).containsExactly("78 01 0d 01 07 00 01 00 03 00 00 00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2e 01 06 01 22 00 02", "2e 01 08 01 22 00 82"})
    void aSelectThatHasEndedIsNotCancelledAgain(String end) {
        master.ask("2e 01 06 01 22 00 82");
        master.ask(end);
        stage.suspend();
        assertThat(stage.suspendedSlots())
                .allMatch(slot -> slot.state().table("commands.selects").isEmpty());
    }
}
