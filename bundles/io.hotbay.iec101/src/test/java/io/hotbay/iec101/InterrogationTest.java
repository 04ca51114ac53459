package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Measurement;
import io.hotbay.host.scratch.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterrogationTest {
    private static final String STATION = "64 01 06 01 00 00 14";
    private static final String CONFIRMED = "64 01 07 01 00 00 14";
    private static final String TERMINATED = "64 01 0a 01 00 00 14";
    private static final int LAST_MEASURAND = 0x4000 + 100;

    private final Scratch stage = Bay.of(100);
    private final Measurement last = stage.node("QLD/GGIO100").measurement("AnIn");

    @Test
    void repliesHaveNoTimeTagsAndRunOnWhereAddressesDo() {
        Scratch small = new Scratch(new Iec101Protocol());
        small.set("ALD/GGIO1.Ind1.stVal", "true");
        small.set("ALD/CSWI1.Pos.stVal", "off");
        small.set("ALD/GGIO1.AnIn1.mag.f", "-2");
        assertThat(Master.connected(small).ask(STATION))
                .containsExactly(
                        CONFIRMED,
                        "01 82 14 01 02 00 01 00",
                        "03 01 14 01 01 00 01",
                        "0d 01 14 01 01 40 00 00 00 c0 00",
                        TERMINATED);
    }

    @Test
    void everyPointIsSentOnceInAsFewFramesAsFit() {
        List<String> asdus = Master.connected(stage).ask(STATION);
        assertThat(asdus)
                .extracting(asdu -> asdu.substring(0, 5))
                .containsExactly("64 01", "01 ff", "01 ca", "01 01", "03 82", "0d b1", "0d b1", "0d 85", "64 01");
        assertThat(Reading.of(asdus))
                .extracting(Reading::address)
                .doesNotHaveDuplicates()
                .hasSize(307);
    }

    @Test
    void scatteredAddressesShareAFrameAroundALongRun() {
        String rows = IntStream.concat(IntStream.of(1, 5, 6, 90), IntStream.range(20, 40))
                .mapToObj(address -> address + ",M_SP_NA_1,QLD/GGIO" + address + ".Ind\n")
                .collect(Collectors.joining());
        assertThat(Master.listing(stage, rows).ask(STATION))
                .containsExactly(
                        CONFIRMED,
                        "01 04 14 01 01 00 00 05 00 00 06 00 00 5a 00 00",
                        "01 94 14 01 14 00" + " 00".repeat(20),
                        TERMINATED);
    }

    @Test
    void aGroupIsAnsweredWithTheCauseOfItsQualifier() {
        Master master = Master.listing(stage, "1,M_SP_TB_1,QLD/GGIO1.Ind,3\n2,M_SP_NA_1,QLD/GGIO2.Ind,4");
        assertThat(master.ask("64 01 06 01 00 00 17"))
                .containsExactly("64 01 07 01 00 00 17", "01 01 17 01 01 00 00", "64 01 0a 01 00 00 17");
        assertThat(master.ask("64 01 06 01 00 00 24"))
                .containsExactly("64 01 07 01 00 00 24", "01 01 24 01 01 68 00", "64 01 0a 01 00 00 24");
        assertThat(master.ask("64 01 06 01 00 00 25")).containsExactly("64 01 47 01 00 00 25");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBroadcastIsAnsweredUnderEachStationsOwnAddress(boolean toEveryLinkAddress) {
        Master master = Master.connected(new Scratch(new Iec101Protocol()));
        String reply =
                master.raw(Master.variable((toEveryLinkAddress ? "44 ff" : master.next(3)) + " 64 01 06 ff 00 00 14"));
        assertThat(reply.isEmpty()).isEqualTo(toEveryLinkAddress);
        assertThat(master.drain())
                .extracting(asdu -> asdu.substring(6, 11))
                .containsExactly(
                        "07 01", "07 02", "14 01", "14 01", "14 01", "0a 01", "14 02", "14 02", "14 02", "0a 02");
    }

    @Test
    void severalIedsMayShareACommonAddress() {
        Master master = Master.listing(
                new Scratch(new Iec101Protocol()), "1,M_SP_NA_1,ALD/GGIO1.Ind1,,,,9\n2,M_SP_NA_1,BLD/GGIO1.Ind1,,,,9");
        assertThat(master.ask("64 01 06 ff 00 00 14"))
                .containsExactly("64 01 07 09 00 00 14", "01 82 14 09 01 00 00 00", "64 01 0a 09 00 00 14");
    }

    @Test
    void aReplyNeverFollowsANewerEventWithAnOlderValue() {
        Master master = Master.connected(stage);
        master.send(STATION);
        master.poll();
        master.poll();
        last.set(7);
        List<Reading> readings = Reading.of(master.drain());
        assertThat(readings.stream().filter(reading -> reading.address() == LAST_MEASURAND))
                .containsExactly(
                        new Reading(36, 3, 1, LAST_MEASURAND, 7, 0), new Reading(13, 20, 1, LAST_MEASURAND, 7, 0));
    }

    @Test
    void endsUnderAFloodWithoutOvertakingOlderEventsOrLosingAny() {
        Master master = Master.connected(stage);
        int value = 0;
        while (value < 300) {
            last.set(++value);
        }
        master.send(STATION);
        List<String> asdus = new ArrayList<>();
        while (!asdus.contains(TERMINATED)) {
            assertThat(asdus).hasSizeLessThan(60);
            for (int i = 0; i < 17; i++) {
                last.set(++value);
            }
            asdus.add(master.poll());
        }
        asdus.addAll(master.drain());
        List<Reading> readings = Reading.of(asdus);
        assertThat(Reading.valuesAt(LAST_MEASURAND, readings)).isSorted().hasSize(value + 1);
    }

    @Test
    void aDeactivationEndsIt() {
        Master master = Master.connected(stage);
        master.send(STATION);
        master.poll();
        master.poll();
        assertThat(master.ask("64 01 08 01 00 00 14")).containsExactly("64 01 09 01 00 00 14");
        assertThat(master.ask("64 01 08 01 00 00 14")).containsExactly("64 01 49 01 00 00 14");
        assertThat(Reading.of(master.ask("64 01 06 01 00 00 16")))
                .extracting(Reading::address)
                .containsExactly(0x1001);
    }

    @Test
    void aRepeatedRequestBeginsAgainAndEndsOnce() {
        Master master = Master.connected(stage);
        List<String> whole = master.ask(STATION);
        master.send(STATION);
        master.poll();
        master.poll();
        assertThat(master.ask(STATION)).isEqualTo(whole);
    }

    @Test
    void afterALinkResetNoValueFromBeforeItPassesAsCurrent() {
        Master master = Master.connected(stage);
        master.send(STATION);
        master.poll();
        assertThat(Reading.valuesAt(4, Reading.of(master.poll()))).containsExactly(0.0);
        stage.set("QLD/GGIO1.Ind.stVal", "true");
        master.reset();
        List<String> asdus = master.drain();
        assertThat(Reading.valuesAt(4, Reading.of(asdus))).containsExactly(1.0, 1.0);
        assertThat(asdus).endsWith(TERMINATED);
    }

    @Test
    void answersCarryTheOriginatorAndTheTestFlagInWideFields() {
        Master master = Master.listing(
                stage,
                "0x030201,M_SP_NA_1,QLD/GGIO1.Ind",
                "causeSize=2",
                "commonAddressSize=2",
                "objectAddressSize=3",
                "commonAddress=770");
        assertThat(master.ask("64 01 86 2a ff ff 00 00 00 14"))
                .containsExactly(
                        "64 01 87 2a 02 03 00 00 00 14",
                        "01 01 94 2a 02 03 01 02 03 00",
                        "64 01 8a 2a 02 03 00 00 00 14");
    }
}
