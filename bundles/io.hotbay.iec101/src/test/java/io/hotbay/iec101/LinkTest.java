package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.Outcome;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.setting.ConfigurationException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
    private static final String STATUS = "10 49 01 4a 16";
    private static final String IDLE = "10 0b 01 0c 16";
    private static final String SWITCH_ON = "2d 01 06 01 02 60 01";

    private final Scratch stage = new Scratch(new Iec101Protocol());

    @Test
    void startsUpAndAnnouncesEachIedOnce() {
        Master master = new Master(stage);
        assertThat(master.raw(STATUS)).isEqualTo("10 2b 01 2c 16");
        assertThat(master.raw("10 40 01 41 16")).isEqualTo("10 20 01 21 16");
        assertThat(master.raw("10 7a 01 7b 16")).isEqualTo("68 09 09 68 28 01 46 01 04 01 00 00 00 75 16");
        assertThat(master.raw("10 5a 01 5b 16")).isEqualTo("68 09 09 68 08 01 46 01 04 02 00 00 00 56 16");
        assertThat(master.raw("10 7b 01 7c 16")).isEqualTo("10 09 01 0a 16");
        master.reset();
        assertThat(master.drain()).isEmpty();
    }

    @Test
    void servesNothingBeforeAResetSoThatARetryCannotOutliveARestart() {
        Master master = new Master(stage);
        assertThat(master.raw(Master.variable("73 01 " + SWITCH_ON))).isEmpty();
        assertThat(stage.get("ALD/GGIO1.SPCSO1.stVal")).isEqualTo("false");
        assertThat(stage.counter("dropped.linkNotReset")).isEqualTo(1);
    }

    @Test
    void takesEitherCountBitAsNewAfterAReset() {
        Master master = new Master(stage);
        master.reset();
        assertThat(master.raw("10 5a 01 5b 16")).contains("46 01 04 01");
    }

    @Test
    void anUnchangedCountBitGetsTheLastReplyAgain() {
        Master master = Master.connected(stage);
        stage.set("ALD/GGIO1.Ind1.stVal", "true");
        String poll = Master.fixed(master.next(10));
        String reply = master.raw(poll);
        stage.set("ALD/GGIO1.Ind1.stVal", "false");
        master.raw(STATUS);
        assertThat(master.raw(poll)).startsWith("68").isEqualTo(reply);
        assertThat(Reading.valuesAt(2, Reading.of(master.drain()))).containsExactly(0.0);
    }

    @Test
    void anUnchangedCountBitDoesNotCarryOutACommandTwice() {
        List<Boolean> operated = new ArrayList<>();
        stage.node("ALD/GGIO1").singleControl("SPCSO1").onOperate(command -> {
            operated.add(command.value());
            return Outcome.done();
        });
        Master master = Master.connected(stage);
        String frame = Master.variable(master.next(3) + ' ' + SWITCH_ON);
        assertThat(master.raw(frame)).isEqualTo("10 00 01 01 16").isEqualTo(master.raw(frame));
        assertThat(operated).containsExactly(true);
        assertThat(master.drain()).hasSize(2);
    }

    @Test
    void aClass2PollTellsOfClass1DataUntilItHasBeenFetched() {
        Master master = Master.connected(stage);
        stage.set("ALD/GGIO1.Ind1.stVal", "true");
        assertThat(master.raw(Master.fixed(master.next(11)))).isEqualTo("10 29 01 2a 16");
        assertThat(master.raw(Master.fixed(master.next(10)))).startsWith("68 10 10 68 08 01 1e");
        assertThat(master.raw(Master.fixed(master.next(11)))).isEqualTo("10 09 01 0a 16");
    }

    @Test
    void usesTheSingleCharacterOnlyWhenItHasNothingToDemand() {
        Master master = Master.connected(stage, "singleCharacter=true");
        assertThat(master.raw(Master.fixed(master.next(11)))).isEqualTo("e5");
        assertThat(master.send("64 01 06 01 00 00 14")).isEqualTo("10 20 01 21 16");
    }

    @ParameterizedTest
    @CsvSource({
        "10 49 02 4b 16, dropped.otherLinkAddress",
        "10 49 01 4b 16, dropped.checksum",
        "10 49 01 4a 17, dropped.framing",
        "68 09 08 68, dropped.framing",
        "68 00 00 68 00 16, dropped.framing",
        "68 f0 f0 68 73 01, dropped.truncated",
        "10 0b 01 0c 16, dropped.secondary",
        "e5, dropped.secondary",
        "10 40 ff 3f 16, dropped.broadcast",
        "00 ff 55, dropped.noise"
    })
    void countsWhatItDropsAndAnswersTheNextFrame(String octets, String counter) {
        Master master = Master.connected(stage);
        assertThat(master.raw(octets)).isEmpty();
        stage.advance(Duration.ofMillis(110));
        assertThat(stage.counter(counter)).isPositive();
        assertThat(master.raw(STATUS)).isEqualTo(IDLE);
    }

    @Test
    void takesNoFrameAfterAnErrorUntilTheLineHasBeenIdle() {
        Master master = Master.connected(stage);
        assertThat(master.raw("00 10 68 16 " + STATUS)).isEmpty();
        for (int i = 0; i < 3; i++) {
            stage.advance(Duration.ofMillis(90));
            assertThat(master.raw(STATUS)).isEmpty();
        }
        stage.advance(Duration.ofMillis(110));
        assertThat(master.raw(STATUS)).isEqualTo(IDLE);
    }

    @Test
    void takesAFrameOctetByOctet() {
        Master master = Master.connected(stage);
        StringBuilder heard = new StringBuilder();
        for (String octet : STATUS.split(" ")) {
            stage.advance(Duration.ofMillis(90));
            heard.append(master.raw(octet));
        }
        assertThat(heard).hasToString(IDLE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void laterNoiseDoesNotCompleteACommand(boolean suspended) {
        Master master = Master.connected(stage);
        String frame = Master.variable(master.next(3) + ' ' + SWITCH_ON);
        master.raw(frame.substring(0, frame.length() - 3));
        if (suspended) {
            stage.suspend();
        }
        stage.advance(Duration.ofSeconds(1));
        master.raw("16");
        stage.handOver();
        assertThat(stage.get("ALD/GGIO1.SPCSO1.stVal")).isEqualTo("false");
    }

    @Test
    void saysThatAFunctionIsNotImplementedAndKeepsCount() {
        Master master = Master.connected(stage);
        assertThat(master.raw(Master.fixed(master.next(2)))).isEqualTo("10 0f 01 10 16");
        assertThat(master.raw(Master.variable("43 01 " + SWITCH_ON))).isEqualTo("10 0f 01 10 16");
        assertThat(master.raw(Master.fixed(master.next(11)))).isEqualTo("10 09 01 0a 16");
    }

    @Test
    void turnsRequestsAwayWhileTheMasterFetchesNoAnswers() {
        Master master = Master.connected(stage);
        List<String> replies = IntStream.range(0, 70)
                .mapToObj(i -> master.send("c8 01 06 01 00 00 00"))
                .toList();
        assertThat(replies.get(64)).isEqualTo("10 20 01 21 16");
        assertThat(replies.get(65)).isEqualTo("10 30 01 31 16");
        assertThat(replies.get(66)).isEqualTo("10 31 01 32 16");
        assertThat(stage.counter("refused.busy")).isEqualTo(4);
        assertThat(master.drain()).hasSize(66);
        assertThat(master.raw(STATUS)).isEqualTo(IDLE);
    }

    @ParameterizedTest
    @CsvSource({
        "c8 01 06 01 00 00 aa bb, c8 01 6c 01 00 00 aa bb, refused.unknownType",
        "01 01 03 01 02 00 01, 01 01 6c 01 02 00 01, refused.unknownType",
        "2d 01 03 01 02 60 01, 2d 01 6d 01 02 60 01, refused.unknownCause",
        "2d 01 46 01 02 60 01, 2d 01 6d 01 02 60 01, refused.unknownCause",
        "64 01 86 03 00 00 14, 64 01 ee 03 00 00 14, refused.unknownCommonAddress",
        "2d 01 06 ff 02 60 01, 2d 01 6e ff 02 60 01, refused.unknownCommonAddress",
        "2d 01 06 01 09 60 01, 2d 01 6f 01 09 60 01, refused.unknownObjectAddress",
        "2d 01 06 01 01 60 01, 2d 01 6f 01 01 60 01, refused.unknownObjectAddress",
        "64 01 06 01 05 00 14, 64 01 6f 01 05 00 14, refused.unknownObjectAddress"
    })
    void mirrorsWhatItDoesNotKnowAndStaysUp(String request, String mirror, String counter) {
        Master master = Master.connected(stage);
        assertThat(master.ask(request)).containsExactly(mirror);
        assertThat(stage.counter(counter)).isEqualTo(1);
        assertThat(master.ask("64 01 06 01 00 00 14")).endsWith("64 01 0a 01 00 00 14");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2d 01", "2d 01 06 01 02 60", "2d 01 06 01 02 60 01 00", "2d 02 06 01 02 60 01"})
    void countsAMalformedAsduAndDoesNothing(String request) {
        assertThat(Master.connected(stage).ask(request)).isEmpty();
        assertThat(stage.counter("dropped.malformed")).isEqualTo(1);
    }

    @Test
    void aClockSynchronisationDisturbsNeitherTheLinkNorASelection() {
        Master master = Master.connected(stage);
        master.ask("2e 01 06 01 01 60 82");
        assertThat(master.ask("67 01 06 01 00 00 00 00 00 00 01 01 63"))
                .containsExactly("67 01 07 01 00 00 00 00 00 00 41 01 1e");
        assertThat(master.ask("2e 01 06 01 01 60 02")).startsWith("2e 01 07 01 01 60 02");
    }

    @Test
    void aCommandToEveryLinkAddressSwitchesNothing() {
        Master master = Master.connected(stage);
        assertThat(master.raw(Master.variable("44 ff " + SWITCH_ON))).isEmpty();
        assertThat(master.drain()).isEmpty();
        assertThat(stage.counter("dropped.broadcast")).isEqualTo(1);
    }

    @Test
    void servesATwoOctetLinkAddress() {
        Master master = new Master(stage, "linkAddressSize=2", "linkAddress=513");
        assertThat(master.raw("10 49 01 02 4c 16")).isEqualTo("10 2b 01 02 2e 16");
        assertThat(master.raw("10 49 01 00 4a 16")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "linkAddress=255, the highest is 254",
        "commonAddress=254, the common addresses 254 to 255",
        "timeZone=Mars, such as UTC",
        "points=absent.csv, absent.csv"
    })
    void refusesSettingsThatCannotBeServed(String setting, String message) {
        assertThatThrownBy(() -> new Master(stage, setting))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message);
    }

    @Test
    void hasNoPlaceWithoutADevice() {
        stage.start(Map.of());
        assertThat(stage.runner().placeStatus()).isEmpty();
    }
}
