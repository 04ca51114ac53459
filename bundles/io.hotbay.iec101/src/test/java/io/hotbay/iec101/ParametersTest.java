package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Quality;
import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ParametersTest {
    private static final String MEASURAND = "TLD/GGIO1.AnIn.mag.f";
    private static final String FLOAT = "ioa,type,reference\n6,M_ME_NC_1,TLD/GGIO1.AnIn";

    private final Scratch stage = Plant.stage();

    @Test
    void aSmoothedMeasurandFollowsAJumpByItsTimeConstantAndArrives() {
        Master master = Plant.listing(stage, FLOAT);
        assertThat(master.ask("70 01 06 01 06 00 00 00 80 40 02")).containsExactly("70 01 07 01 06 00 00 00 80 40 02");
        stage.set(MEASURAND, "100");
        assertThat(master.drain()).isEmpty();
        stage.advance(Duration.ofSeconds(2));
        stage.handOver(new Iec101Protocol());
        stage.advance(Duration.ofSeconds(2));
        assertThat(Reading.valuesAt(6, Reading.of(master.drain())))
                .map(Math::round)
                .containsExactly(22L, 39L, 53L, 63L);
        stage.advance(Duration.ofSeconds(60));
        assertThat(Reading.valuesAt(6, Reading.of(master.drain())))
                .isSorted()
                .hasSize(24)
                .endsWith(100.0);
    }

    @Test
    void aChangeOfQualityIsNotSmoothed() {
        Master master = Plant.listing(stage, FLOAT);
        master.ask("70 01 06 01 06 00 00 00 80 40 02");
        stage.set(MEASURAND, "100");
        stage.node("TLD/GGIO1").measurement("AnIn").setQuality(Quality.QUESTIONABLE);
        stage.advance(Duration.ofSeconds(60));
        assertThat(Reading.of(master.drain())).containsExactly(new Reading(36, 3, 1, 6, 100, 0x40));
    }

    @Test
    void anInterrogationGivesEachParameterThatHasARoleAsItIsInForce() {
        Master master = Plant.listing(stage, """
                ioa,type,reference,role,group,deadband,scale
                6,M_ME_NB_1,TLD/GGIO1.AnIn,,,2,0.5
                7,P_ME_NB_1,TLD/GGIO1.AnIn,threshold,3
                8,P_ME_NB_1,TLD/GGIO1.AnIn,low
                9,P_ME_NB_1,TLD/GGIO1.AnIn,High
                10,P_ME_NB_1,TLD/GGIO1.AnIn
                """);
        assertThat(master.ask("6f 01 06 01 08 00 fd ff 03")).containsExactly("6f 01 07 01 08 00 fd ff 03");
        assertThat(master.ask("6f 01 06 01 08 00 09 00 01"))
                .as("another kind")
                .containsExactly("6f 01 47 01 08 00 04 00 01");
        assertThat(master.ask("64 01 06 01 00 00 14"))
                .containsExactly(
                        "64 01 07 01 00 00 14",
                        "0b 01 14 01 06 00 00 00 00",
                        "6f 01 14 01 07 00 04 00 01",
                        "6f 01 14 01 08 00 fd ff 03",
                        "6f 01 14 01 09 00 ff 7f 04",
                        "64 01 0a 01 00 00 14");
        assertThat(master.ask("64 01 06 01 00 00 17"))
                .containsExactly("64 01 07 01 00 00 17", "6f 01 17 01 07 00 04 00 01", "64 01 0a 01 00 00 17");
    }

    @Test
    void anOffsetAppliesInBothDirections() {
        Master master = Plant.listing(stage, """
                ioa,type,reference,scale,offset
                1,M_ME_NC_1,TLD/GGIO1.AnOut2,2,-40
                2,C_SE_NB_1,TLD/GGIO1.AnOut2,0.5,10
                """);
        assertThat(Reading.valuesAt(1, Reading.of(master.ask("31 01 06 01 02 00 04 00 00"))))
                .containsExactly(26.0);
        assertThat(stage.get("TLD/GGIO1.AnOut2.mxVal.f")).isEqualTo("12.0");
    }
}
