package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Measurement;
import io.hotbay.api.Quality;
import io.hotbay.api.SinglePoint;
import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventTest {
    private static final String ROWS = """
            1,M_SP_NA_1,QLD/GGIO1.Ind
            2,M_DP_NA_1,QLD/CSWI1.Pos
            3,M_ME_NC_1,QLD/GGIO1.AnIn
            """;

    private final Scratch stage = Bay.of(2);
    private final SinglePoint indication = stage.node("QLD/GGIO1").singlePoint("Ind");
    private final Measurement measurement = stage.node("QLD/GGIO1").measurement("AnIn");

    @Test
    void eachChangeIsSentOnceWithItsOwnTime() {
        Master master = Master.listing(stage, ROWS);
        indication.set(true, Quality.GOOD, Instant.parse("2029-12-31T23:59:59.999Z"));
        stage.advance(Duration.ofMillis(61_001));
        stage.set("QLD/CSWI1.Pos.stVal", "on");
        measurement.set(1.5);
        assertThat(master.drain())
                .containsExactly(
                        "1e 01 03 01 01 00 01 5f ea 3b 17 3f 0c 1d",
                        "1f 01 03 01 02 00 02 e9 03 01 00 41 01 1e",
                        "24 01 03 01 03 00 00 00 c0 3f 00 e9 03 01 00 41 01 1e");
    }

    @Test
    void timeTagsFollowTheZoneAndItsSummerTime() {
        Master master = Master.listing(stage, ROWS, "timeZone=Europe/Berlin");
        indication.set(true, Quality.GOOD, Instant.parse("2030-10-27T00:30:00Z"));
        indication.set(false, Quality.GOOD, Instant.parse("2030-10-27T01:30:00Z"));
        assertThat(master.drain())
                .containsExactly("1e 02 03 01 01 00 01 00 00 1e 82 fb 0a 1e 01 00 00 00 00 1e 02 fb 0a 1e");
    }

    @Test
    void aChangeOfQualityIsAnEventAndOtherAttributesAreNot() {
        Master master = Master.listing(stage, ROWS + "4,M_SP_NA_1,QLD/PTRC1.Tr\n5,M_SP_NA_1,QLD/PTRC1.Tr.phsA");
        stage.set("QLD/CSWI1.Pos.stSeld", "true");
        stage.set("QLD/PTRC1.Tr.phsA", "true");
        indication.setQuality(Quality.QUESTIONABLE.with(Quality.Flag.OLD_DATA).with(Quality.Flag.OVERFLOW));
        assertThat(Reading.of(master.drain()))
                .containsExactly(new Reading(30, 3, 1, 5, 1, 0), new Reading(30, 3, 1, 1, 0, 0x40));
    }

    @Test
    void anEventLeavesOnlyWhenAcknowledgedAndSurvivesALinkReset() {
        Master master = Master.listing(stage, ROWS);
        indication.set(true);
        String first = master.poll();
        indication.set(false);
        master.reset();
        master.reset();
        assertThat(master.poll()).isEqualTo(first);
        assertThat(Reading.valuesAt(1, Reading.of(master.drain()))).containsExactly(0.0);
        master.reset();
        assertThat(master.drain()).isEmpty();
    }

    @Test
    void eventsWaitForTheFirstMaster() {
        Master master = new Master(stage);
        indication.set(true);
        master.reset();
        assertThat(master.drain()).extracting(asdu -> asdu.substring(0, 2)).containsExactly("46", "1e");
    }

    @Test
    void aFloodOfMeasurementsNeverPushesOutABreakerEvent() {
        Master master = Master.listing(stage, ROWS, "measurandEvents=20");
        for (int i = 1; i <= 5000; i++) {
            measurement.set(i);
            stage.advance(Duration.ZERO);
            if (i % 1000 == 0) {
                stage.set("QLD/CSWI1.Pos.stVal", i % 2000 == 0 ? "off" : "on");
            }
        }
        List<Reading> readings = Reading.of(master.drain());
        assertThat(Reading.valuesAt(2, readings.subList(1, 6))).containsExactly(2.0, 1.0, 2.0, 1.0, 2.0);
        assertThat(Reading.valuesAt(3, readings)).isSorted().startsWith(1.0).endsWith(5000.0);
        assertThat(stage.counter("lost.measurands")).isEqualTo(4979);
        assertThat(Reading.valuesAt(0x6801, readings)).as("the overflow point").containsExactly(1.0, 0.0);
        assertThat(stage.counter("lost.status")).isZero();
    }

    @Test
    void anOverflowWhileTheBundleIsStoppedIsFlaggedAndEndsWithTheLastValue() {
        Master master = Master.listing(stage, "1,M_SP_NA_1,QLD/GGIO1.Ind", "statusEvents=2");
        stage.suspend();
        IntStream.range(0, 7).forEach(i -> indication.set(i % 2 == 0));
        stage.handOver();

        List<Reading> readings = Reading.of(master.drain());
        assertThat(Reading.valuesAt(1, readings)).containsExactly(1.0, 0.0, 1.0);
        assertThat(Reading.valuesAt(0x6801, readings)).containsExactly(1.0, 0.0);
        assertThat(stage.counter("lost.status")).isEqualTo(5);
    }

    @Test
    void eventsShareFramesUpToTheGreatestLength() {
        Master master = Master.listing(stage, ROWS, "maxFrameLength=106");
        IntStream.range(0, 25).forEach(i -> indication.set(i % 2 == 0));
        assertThat(master.drain()).extracting(asdu -> Reading.of(asdu).size()).containsExactly(10, 10, 5);
    }

    @Test
    void theEventsOfSeveralIedsLeaveOldestFirst() {
        Scratch two = new Scratch(new Iec101Protocol());
        Master master = Master.connected(two, "commonAddress=7");
        two.set("BLD/GGIO1.Ind1.stVal", "true");
        two.advance(Duration.ofMillis(1));
        two.set("ALD/GGIO1.Ind1.stVal", "true");
        assertThat(Reading.of(master.drain()))
                .extracting(Reading::commonAddress)
                .containsExactly(8, 7);
    }

    @Test
    void measurandsAreScaledByTheModelAndByTheList() {
        Master master = Master.listing(stage, """
                1,M_ME_NA_1,QLD/GGIO1.AnIn,,400
                2,M_ME_TB_1,QLD/GGIO1.AnIn,,0.1
                3,M_ME_NC_1,QLD/MMXU1.Hz
                """);
        measurement.set(-100);
        stage.set("QLD/MMXU1.Hz.mag.i", "40");
        assertThat(master.drain())
                .containsExactly(
                        "22 01 03 01 01 00 00 e0 00 00 00 00 00 41 01 1e",
                        "0c 01 03 01 02 00 18 fc 00 00 00 00",
                        "24 01 03 01 03 00 00 00 48 42 00 00 00 00 00 41 01 1e");
    }
}
