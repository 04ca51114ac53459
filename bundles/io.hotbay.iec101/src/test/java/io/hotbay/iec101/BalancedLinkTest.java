package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BalancedLinkTest {
    private static final String STATUS = Master.fixed("49 01");
    private static final String ACK = Master.fixed("80 01");
    private static final String INITIALISED = Master.variable("73 01 46 01 04 01 00 00 00");

    private final Scratch stage = Bay.of(1);

    private Master started(String... settings) {
        Master master = new Master(
                stage,
                Stream.concat(Stream.of("mode=balanced"), Stream.of(settings)).toArray(String[]::new));
        assertThat(master.heard()).isEqualTo(STATUS);
        assertThat(master.raw(Master.fixed("8b 01"))).isEqualTo(Master.fixed("40 01"));
        assertThat(master.raw(ACK)).isEqualTo(INITIALISED);
        return master;
    }

    @ParameterizedTest
    @CsvSource({"9600, 526", "1200, 2805"})
    void repeatsAfterATimeOutFromTheBaudRateAndThenStartsOver(int baud, int timeoutMs) {
        Master master = started("baud=" + baud, "retries=2");
        for (String expected : List.of(INITIALISED, INITIALISED, STATUS)) {
            stage.advance(Duration.ofMillis(timeoutMs - 10));
            assertThat(master.heard()).isEmpty();
            stage.advance(Duration.ofMillis(11));
            assertThat(master.heard()).isEqualTo(expected);
        }
        master.raw(Master.fixed("8b 01"));
        assertThat(master.raw(ACK)).as("what was never acknowledged").isEqualTo(INITIALISED);
    }

    @Test
    void anEventLeavesAtOnceAndTheSingleCharacterAcknowledgesIt() {
        Master master = started();
        assertThat(master.raw("e5")).isEmpty();
        stage.set("QLD/GGIO1.Ind.stVal", "true");
        assertThat(master.heard()).startsWith("68 10 10 68 53 01 1e 01 03");
    }

    @Test
    void anE5InsideADamagedFrameIsNoAcknowledgement() {
        Master master = started();
        master.raw("69 03 03 e5");
        stage.advance(Duration.ofMillis(600));
        assertThat(master.heard()).isEqualTo(INITIALISED);
    }

    @Test
    void theLateAnswerToARepetitionDoesNotAcknowledgeTheNextFrame() {
        Master master = started();
        stage.set("QLD/GGIO1.Ind.stVal", "true");
        stage.advance(Duration.ofMillis(600));
        assertThat(master.heard()).isEqualTo(INITIALISED);
        assertThat(master.raw(ACK)).isEmpty();
        String event = master.raw(ACK);
        stage.advance(Duration.ofMillis(600));
        assertThat(master.heard()).isEqualTo(event).contains("1e 01 03");
    }

    @Test
    void waitsWhileTheMasterSetsDfcAndRepeatsWhatItRefused() {
        Master master = started();
        assertThat(master.raw(Master.fixed("91 01"))).isEmpty();
        stage.advance(Duration.ofMillis(600));
        assertThat(master.heard()).isEqualTo(STATUS);
        assertThat(master.raw(Master.fixed("8b 01"))).isEqualTo(Master.variable("53 01 46 01 04 01 00 00 00"));
    }

    @Test
    void answersTheLinkTestButNoPollAndNoFrameWithItsOwnDirection() {
        Master master = started();
        master.raw(ACK);
        assertThat(master.raw(Master.fixed("c0 01"))).isEqualTo(Master.fixed("00 01"));
        assertThat(master.raw(Master.fixed("f2 01"))).isEqualTo(Master.fixed("00 01"));
        assertThat(master.raw(Master.fixed("da 01"))).isEqualTo(Master.fixed("0f 01"));
        assertThat(master.raw(STATUS)).isEmpty();
        assertThat(stage.counter("dropped.direction")).isOne();
    }

    @Test
    void aMasterThatHasRestartedHasItsLinkResetToo() {
        Master master = started();
        master.raw(ACK);
        stage.advance(Duration.ofSeconds(5));
        assertThat(master.raw(Master.fixed("c0 01"))).isEqualTo(Master.fixed("00 01") + ' ' + STATUS);
    }

    @Test
    void worksWithoutALinkAddressAndInTheOtherDirection() {
        Master master = new Master(stage, "mode=balanced", "linkAddressSize=0", "dir=1");
        assertThat(master.heard()).isEqualTo("10 c9 c9 16");
        assertThat(master.raw("10 0b 0b 16")).isEqualTo("10 c0 c0 16");
        assertThat(master.raw("10 00 00 16")).isEqualTo(Master.variable("f3 46 01 04 01 00 00 00"));
    }

    @Test
    void anIdleLinkIsTestedUnderTheFrameCountAndASilentMasterIsNoticed() {
        Master master = started("linkTestSeconds=10", "retries=0");
        master.raw(ACK);
        stage.advance(Duration.ofMillis(9999));
        assertThat(master.heard()).isEmpty();
        stage.advance(Duration.ofMillis(1));
        assertThat(master.heard()).isEqualTo(Master.fixed("52 01"));
        stage.set("QLD/GGIO1.Ind.stVal", "true");
        assertThat(master.raw(ACK)).startsWith("68 10 10 68 73 01 1e");
        master.raw(ACK);
        stage.advance(Duration.ofMillis(10_600));
        assertThat(master.heard()).isEqualTo(Master.fixed("52 01") + ' ' + STATUS);
        assertThat(stage.counter("link.failures")).isOne();
    }

    @Test
    void aMasterWithoutTheTestFunctionIsAskedForItsStatusInstead() {
        Master master = started("linkTestSeconds=10");
        master.raw(ACK);
        stage.advance(Duration.ofSeconds(10));
        master.heard();
        assertThat(master.raw(Master.fixed("8f 01"))).isEqualTo(STATUS);
        assertThat(master.raw(Master.fixed("8b 01"))).isEqualTo(Master.fixed("40 01"));
        master.raw(ACK);
        stage.advance(Duration.ofSeconds(10));
        assertThat(master.heard()).isEqualTo(STATUS);
        assertThat(master.raw(Master.fixed("8b 01"))).isEmpty();
    }

    @Test
    void takesTheAnswersOfAMasterThatHasALinkAddressOfItsOwn() {
        Master master = new Master(stage, "mode=balanced");
        assertThat(master.heard()).isEqualTo(STATUS);
        assertThat(master.raw(Master.fixed("8b 02"))).isEqualTo(Master.fixed("40 01"));
        assertThat(master.raw(Master.fixed("80 02"))).isEqualTo(INITIALISED);
        assertThat(master.raw(Master.fixed("c9 02")))
                .as("a request to another address")
                .isEmpty();
    }
}
