package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What waits for the master when the point list changes. */
class NewListTest {
    private static final String MEASURAND = "TLD/GGIO1.AnIn.mag.f";

    private final Scratch stage = Plant.stage();

    private void change(String list) {
        stage.putFile("new.csv", list.getBytes(StandardCharsets.UTF_8));
        stage.start(Map.of("serial", "line", "points", "new.csv"));
    }

    @Test
    void changesWhileTheBundleWasStoppedAreAllSentOrCounted() {
        Master master =
                Plant.listing(stage, "ioa,type,reference\n1,M_DP_NA_1,TLD/CSWI1.Pos\n5,M_SP_NA_1,TLD/GGIO1.Ind");
        stage.set("TLD/GGIO1.Ind.stVal", "true");
        stage.suspend();
        List.of("false", "true", "false").forEach(value -> stage.set("TLD/GGIO1.Ind.stVal", value));
        stage.set("TLD/CSWI1.Pos.stVal", "on");
        change("ioa,type,reference\n2,M_SP_NA_1,TLD/GGIO1.SPCSO\n5,M_SP_NA_1,TLD/GGIO1.Ind");
        stage.set("TLD/GGIO1.Ind.stVal", "true");
        assertThat(Reading.of(master.drain()))
                .allMatch(reading -> reading.address() == 5)
                .extracting(Reading::value)
                .containsExactly(1.0, 0.0, 1.0, 0.0, 1.0);
        assertThat(stage.counter("lost.pointRemoved")).isOne();
    }

    @Test
    void aNewScaleConvertsWhatIsRepeatedWhatIsQueuedAndTheParameters() {
        String list = "ioa,type,reference,scale\n6,M_ME_NC_1,TLD/GGIO1.AnIn,";
        Master master = Plant.listing(stage, list + 1);
        master.ask("70 01 06 01 06 00 00 00 20 41 01");
        stage.set(MEASURAND, "20");
        master.poll();
        stage.set(MEASURAND, "40");
        change(list + 4);
        master.reset();
        stage.set(MEASURAND, "48");
        stage.set(MEASURAND, "52");
        assertThat(Reading.valuesAt(6, Reading.of(master.drain()))).containsExactly(5.0, 10.0, 13.0);
    }
}
