package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Outcome;
import io.hotbay.api.Position;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.protocol.PrivateTypes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The functions that go by the clock or need a list of their own, on a clean line and on a noisy one. */
class FunctionsTest {
    private static final String COUNTER = "ioa,type,reference\n8,M_IT_NA_1,TLD/GGIO1.Cnt1";

    private final Scratch stage = Plant.stage();

    private static List<String> secondClass(Master master) {
        List<String> asdus = new ArrayList<>();
        for (String reply = master.exchange(Master.fixed(master.next(11)));
                reply.startsWith("68");
                reply = master.exchange(Master.fixed(master.next(11)))) {
            asdus.add(reply.substring(18, reply.length() - 6));
        }
        return asdus;
    }

    private Master listing(boolean noisy, String list, String... settings) {
        Master master = Plant.listing(stage, list, settings);
        if (noisy) {
            master.useWire(new Wire(7));
        }
        return master;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cyclicAndBackgroundDataAreClassTwoAndACycleCanBeStopped(boolean noisy) {
        Master master = listing(
                noisy,
                "ioa,type,reference,cycle\n1,M_SP_NA_1,TLD/GGIO1.Ind\n6,M_ME_NB_1,TLD/GGIO1.AnIn,100",
                "backgroundSeconds=250");
        stage.set("TLD/GGIO1.AnIn.mag.f", "7");
        assertThat(secondClass(master)).isEmpty();
        stage.advance(Duration.ofSeconds(250));
        assertThat(master.drain()).isEmpty();
        assertThat(secondClass(master)).containsExactly("0b 01 01 01 06 00 07 00 00", "01 01 02 01 01 00 00");

        assertThat(master.ask("71 01 08 01 06 00 03")).containsExactly("71 01 09 01 06 00 03");
        stage.advance(Duration.ofSeconds(100));
        assertThat(secondClass(master)).isEmpty();
        master.ask("71 01 06 01 06 00 03");
        stage.advance(Duration.ofSeconds(100));
        assertThat(secondClass(master)).containsExactly("0b 01 01 01 06 00 07 00 00");
    }

    @Test
    void theBackgroundScanPassesOverAPointWhoseEventsWait() {
        Master master = listing(false, "ioa,type,reference\n6,M_ME_NC_1,TLD/GGIO1.AnIn", "backgroundSeconds=1");
        stage.set("TLD/GGIO1.AnIn.mag.f", "1");
        stage.set("TLD/GGIO1.AnIn.mag.f", "2");
        stage.advance(Duration.ofSeconds(1));
        List<String> asdus = new ArrayList<>(secondClass(master));
        asdus.addAll(master.drain());
        assertThat(Reading.valuesAt(6, Reading.of(asdus))).containsExactly(1.0, 2.0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void modeASendsIncrementsAtTheEndOfEachPeriod(boolean noisy) {
        Master master = listing(noisy, COUNTER, "counterMode=A", "counterIncrements=true");
        stage.set("TLD/GGIO1.Cnt1.actVal", "10");
        stage.advance(Duration.ofSeconds(900));
        stage.set("TLD/GGIO1.Cnt1.actVal", "25");
        stage.advance(Duration.ofSeconds(900));
        assertThat(master.drain())
                .containsExactly(
                        "25 02 03 01 08 00 0a 00 00 00 01 00 00 0f 00 41 01 1e 08 00 0f 00 00 00 02 00 00 1e 00 41 01 1e");
        assertThat(master.ask("65 01 06 01 00 00 45")).containsExactly("65 01 47 01 00 00 45");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void modeBKeepsWhatItFrozeUntilItIsAsked(boolean noisy) {
        Master master = listing(noisy, COUNTER, "counterMode=B");
        stage.set("TLD/GGIO1.Cnt1.actVal", "10");
        stage.advance(Duration.ofSeconds(900));
        stage.set("TLD/GGIO1.Cnt1.actVal", "25");
        assertThat(master.ask("65 01 06 01 00 00 05"))
                .containsExactly("65 01 07 01 00 00 05", "0f 01 25 01 08 00 0a 00 00 00 01", "65 01 0a 01 00 00 05");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void modeDSendsWhatTheMasterFreezesWithCarryAndAdjustment(boolean noisy) {
        Master master = listing(noisy, COUNTER, "counterMode=D");
        stage.set("TLD/GGIO1.Cnt1.actVal", "2147483647");
        assertThat(master.ask("65 01 06 01 00 00 45"))
                .hasSize(3)
                .element(1)
                .asString()
                .startsWith("25 01 03 01 08 00 ff ff ff 7f 01");
        stage.set("TLD/GGIO1.Cnt1.actVal", "2147483649");
        assertThat(master.ask("65 01 06 01 00 00 45").get(1)).startsWith("25 01 03 01 08 00 01 00 00 80 22");
        master.ask("65 01 06 01 00 00 c5");
        assertThat(master.ask("65 01 06 01 00 00 45").get(1)).startsWith("25 01 03 01 08 00 00 00 00 00 43");
    }

    @Test
    void theClockIsCorrectedForTheFrameAndTheDelayAndNoTimerMoves() {
        Master master = listing(false, "ioa,type,reference\n22H,C_DC_NA_1,TLD/CSWI1.Pos", "baud=1100");
        master.send("6a 01 06 01 00 00 e8 03");
        stage.advance(Duration.ofMillis(40));
        assertThat(master.drain()).as("16 octets of 10 ms, and 40 ms here").containsExactly("6a 01 07 01 00 00 b0 04");
        master.send("6a 01 03 01 00 00 1e 00");
        master.ask("2e 01 06 01 22 00 82");
        long nowNs = stage.station().clock().nowNs();

        assertThat(master.ask("67 01 06 ff 00 00 00 00 22 0c 4f 07 1f"))
                .containsExactly("67 01 07 01 00 00 28 00 00 00 41 01 1e");

        assertThat(UtcTime.instant(stage.station().clock().timestamp())).isEqualTo("2031-07-15T12:34:00.240Z");
        assertThat(stage.station().clock().nowNs()).isEqualTo(nowNs);
        assertThat(master.ask("2e 01 06 01 22 00 02")).startsWith("2e 01 07 01 22 00 02");
    }

    @Test
    void aMasterMayBeForbiddenToSetTheClock() {
        Master master = listing(false, COUNTER, "clockSync=false");
        assertThat(master.ask("67 01 06 01 00 00 00 00 22 0c 4f 07 1f"))
                .singleElement()
                .asString()
                .startsWith("67 01 47");
        assertThat(UtcTime.instant(stage.station().clock().timestamp())).isEqualTo(ManualTime.START);
    }

    @Test
    void answersLeaveInTheOrderOfThePriorityTable() {
        Master master = Master.connected(stage, "points=plant.csv");
        List.of("7a 01 05 01 00 00 00 00 00 00", "64 01 06 01 00 00 1d", "68 01 06 01 00 00 aa 55")
                .forEach(master::send);
        stage.set("TLD/GGIO1.Ind.stVal", "true");
        master.send("2e 01 06 01 22 00 82");
        assertThat(master.drain())
                .extracting(asdu -> asdu.substring(0, 2))
                .containsExactly("2e", "1e", "68", "64", "0d", "64", "7a");
    }

    @Test
    void theListChoosesTheClassTheFormAndTheValueOfAnEvent() {
        Master master = listing(false, """
                ioa,type,reference,class,events,value
                1,M_SP_NA_1,TLD/GGIO1.Ind,2
                2,M_SP_NA_1,TLD/GGIO1.Ind,,both,0
                3,M_SP_NA_1,TLD/GGIO1.Ind,,none
                4,M_SP_NA_1,TLD/GGIO1.ISCSO,,untagged,5
                5,C_SC_NA_1,TLD/GGIO1.ISCSO,,,5
                """);
        stage.set("TLD/GGIO1.Ind.stVal", "true");
        assertThat(Reading.of(master.drain()))
                .containsExactly(new Reading(1, 3, 1, 2, 0, 0), new Reading(30, 3, 1, 2, 0, 0));
        assertThat(Reading.of(secondClass(master))).containsExactly(new Reading(30, 3, 1, 1, 1, 0));
        assertThat(master.ask("2d 01 06 01 05 00 01")).contains("01 01 0b 01 04 00 01");
    }

    @Test
    void theBreakersOwnPositionShowsTheCommandOfItsController() {
        stage.node("TLD/CSWI1").doubleControl("Pos").onOperate(command -> {
            stage.node("TLD/XCBR1").doublePoint("Pos").set(Position.ON);
            return Outcome.done();
        });
        Master master =
                listing(false, "ioa,type,reference,select\n1,M_DP_NA_1,TLD/XCBR1.Pos\n2,C_DC_NA_1,TLD/CSWI1.Pos,no");
        assertThat(Reading.of(master.ask("2e 01 06 01 02 00 02")))
                .extracting(Reading::cause)
                .containsExactly(11);
        stage.node("TLD/XCBR1").doublePoint("Pos").set(Position.OFF);
        assertThat(Reading.of(master.drain())).extracting(Reading::cause).containsExactly(3);
    }

    @Test
    void protectionEventsCarryTheirPhasesAndTimes() {
        Master master = listing(false, "ioa,type,reference\n1,M_EP_TB_1,TLD/PTOC1.Str\n2,M_EP_TC_1,TLD/PTOC1.Op");
        stage.set("TLD/PTOC1.Str.general", "true");
        stage.set("TLD/PTOC1.Str.phsB", "true");
        stage.set("TLD/PTOC1.Str.dirGeneral", "2");
        stage.advance(Duration.ofMillis(300));
        stage.set("TLD/PTOC1.Op.general", "true");
        stage.advance(Duration.ofMillis(50));
        stage.set("TLD/PTOC1.Str.general", "false");
        assertThat(master.drain())
                .endsWith(
                        "12 01 03 01 01 00 25 00 00 00 00 00 00",
                        "13 01 03 01 02 00 01 00 2c 01 2c 01 00",
                        "12 01 03 01 01 00 24 00 5e 01 5e 01 00");
    }

    @Test
    void aMasterCanEmptyTheEventBuffer() {
        Master master = Master.connected(stage, "points=plant.csv");
        stage.set("TLD/GGIO1.Ind.stVal", "true");
        assertThat(master.ask("69 01 06 01 00 00 02")).containsExactly("69 01 07 01 00 00 02");
        assertThat(master.ask("66 01 05 01 01 00")).containsExactly("01 01 05 01 01 00 01");
        assertThat(stage.counter("dropped.eventsReset")).isOne();
    }

    @Test
    void anExtensionAnswersItsPrivateTypesAndOneThatFailsHarmsNobody() {
        stage.addExtension((PrivateTypes) (request, addressSize) -> {
            throw new IllegalStateException("broken");
        });
        stage.addExtension(
                (PrivateTypes) (request, addressSize) -> request.type() == 200 ? List.of(request.withCause(7)) : null);
        Master master = Master.connected(stage);
        assertThat(master.ask("c8 01 06 01 01 00 ab cd")).containsExactly("c8 01 07 01 01 00 ab cd");
        assertThat(master.ask("c9 01 06 01 01 00")).containsExactly("c9 01 6c 01 01 00");
        assertThat(stage.counter("faults.extension")).isEqualTo(2);
    }

    @Test
    void aLargeFileOfTheIedGoesInSectionsBehindEvents() throws IOException {
        byte[] content = new byte[20_000];
        new Random(1).nextBytes(content);
        stage.putIedFile("T", "COMTRADE/a.cfg", new byte[0]);
        stage.putIedFile("T", "COMTRADE/a.dat", content);
        Master master = Master.connected(stage, "points=plant.csv");
        master.useWire(new Wire(3));
        assertThat(master.ask("7a 01 05 01 00 00 00 00 00 00"))
                .singleElement()
                .asString()
                .matches("7e 82 05 01 02 68 01 00 00 00 00 00( ..){7} 01 00 20 4e 00 20( ..){7}");
        master.ask("7a 01 0d 01 03 68 01 00 00 01");
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        String next = master.ask("7a 01 0d 01 03 68 01 00 00 02").get(0);
        for (int section = 1; next.startsWith("79"); section++) {
            master.send("7a 01 0d 01 03 68 01 00 0%d 06".formatted(section));
            stage.set("TLD/GGIO1.Ind.stVal", Boolean.toString(section % 2 == 1));
            List<String> asdus = master.drain();
            assertThat(asdus.get(0)).startsWith("1e");
            asdus.stream()
                    .filter(asdu -> asdu.startsWith("7d"))
                    .forEach(asdu -> copy.writeBytes(Master.HEX.parseHex(asdu.substring(30))));
            next = master.ask("7c 01 0d 01 03 68 01 00 0%d 03".formatted(section))
                    .get(0);
        }
        assertThat(copy.toByteArray()).isEqualTo(content);
        assertThat(next)
                .isEqualTo("7b 01 0d 01 03 68 01 00 03 01 %02x"
                        .formatted(IntStream.range(0, content.length)
                                        .map(i -> content[i])
                                        .sum()
                                & 0xff));
        stage.advance(Duration.ofSeconds(120));
        assertThat(stage.counter("files.timedOut")).isOne();
    }

    @Test
    void fileRequestsInAnyOrderLeaveTheSlaveServing() throws IOException {
        stage.putIedFile("T", "a", new byte[300]);
        Master master = Master.connected(stage, "points=plant.csv");
        Random random = new Random(2);
        List<String> forms = List.of(
                "78 01 0d 01 %s 0%d 00 00 0%d",
                "79 01 0d 01 %s 0%d 0%d 00 00 00",
                "7a 01 0d 01 %s 0%d 0%d",
                "7a 01 0d 01 %s 0%d 0%d",
                "7b 01 0d 01 %s 0%d 0%d 00",
                "7c 01 0d 01 %s 0%d 0%d",
                "7d 01 0d 01 %s 0%d 01 0%d");
        for (int i = 0; i < 5000; i++) {
            String file = i / 200 % 2 == 0 ? "02 68 01 00" : "09 70 01 00";
            master.send(forms.get(random.nextInt(forms.size())).formatted(file, random.nextInt(2), random.nextInt(8)));
            master.poll();
            master.poll();
        }
        master.drain();
        assertThat(master.ask("68 01 06 01 00 00 aa 55")).hasSize(1);
    }
}
