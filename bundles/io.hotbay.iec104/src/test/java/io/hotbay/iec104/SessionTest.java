package io.hotbay.iec104;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
    private static final String HOST = "127.0.0.1";
    private static final String INTERROGATE = "64 01 06 00 01 00 00 00 00 14";
    private static final String SELECT = "2e 01 06 00 01 00 01 60 00 82";
    private static final String EXECUTE = "2e 01 06 00 01 00 01 60 00 02";

    private final Scratch stage = new Scratch(new Iec104Protocol());
    private boolean on;

    private Master started(String... settings) {
        return Master.started(Master.serve(stage, settings), HOST);
    }

    private void toggle(int times) {
        for (int i = 0; i < times; i++) {
            on = !on;
            stage.set("ALD/GGIO1.Ind1.stVal", Boolean.toString(on));
        }
    }

    @Test
    void theRehearsalPasses() {
        new Iec104Protocol().rehearse(stage);
        assertThat(stage.counter("commands.done")).isEqualTo(16);
    }

    @Test
    void eventsLeaveAtOnceUntilKAreUnacknowledgedAndThenShareFrames() {
        Master master = started("k=3");
        toggle(6);
        assertThat(master.heard()).hasSize(3);
        assertThat(master.acknowledge()).singleElement().asString().startsWith("1e 03 03 00 01 00");
    }

    @Test
    void numbersWrapInBothDirectionsThroughHandovers() {
        Master master = started();
        for (int i = 0; i < 33_000; i++) {
            master.send("66 01 05 00 01 00 01 00 00");
            if (i % 5000 == 0) {
                stage.handOver(new Iec104Protocol());
            }
            assertThat(master.heard()).hasSize(1);
        }
        assertThat(master.connection.isClosed()).isFalse();
    }

    @Test
    void acknowledgesAfterWFramesOrAfterT2() {
        Master master = started("w=2", "t2=5");
        String unanswered = "64 01 06 00 01 00 00 00 00";
        master.send(unanswered);
        assertThat(master.heard()).isEmpty();
        master.send(unanswered);
        assertThat(master.heard()).containsExactly("68 04 01 00 04 00");
        master.send(unanswered);
        stage.advance(Duration.ofMillis(4999));
        assertThat(master.heard()).isEmpty();
        stage.advance(Duration.ofMillis(1));
        assertThat(master.heard()).containsExactly("68 04 01 00 06 00");
    }

    @Test
    void aFreshIdleConnectionIsTestedAndClosedIfItDoesNotAnswer() {
        Master master = new Master(Master.serve(stage), HOST);
        stage.advance(Duration.ofSeconds(20));
        assertThat(master.heard()).containsExactly(Master.TEST);
        master.raw(Master.TESTED);
        assertThat(master.raw(Master.TEST)).containsExactly(Master.TESTED);
        stage.advance(Duration.ofSeconds(34));
        assertThat(master.connection.isClosed()).isFalse();
        stage.advance(Duration.ofSeconds(1));
        assertThat(master.connection.isClosed()).isTrue();
    }

    @Test
    void eventsWaitForAMasterAndThoseUnacknowledgedAtT1ComeAgain() {
        Master.serve(stage);
        toggle(2);
        Master first = new Master(stage, HOST);
        assertThat(Master.events(first.start())).isEqualTo("10");
        toggle(1);
        first.send(INTERROGATE);
        stage.advance(Duration.ofSeconds(15));
        assertThat(first.connection.isClosed()).isTrue();
        toggle(1);
        assertThat(new Master(stage, HOST).start())
                .hasSize(3)
                .satisfies(
                        frames -> assertThat(Master.events(List.copyOf(frames))).isEqualTo("10"));
    }

    @Test
    void aStopAcknowledgesAndWaitsToBeAcknowledgedAndThenTakesNoData() {
        Master master = started("k=1");
        toggle(2);
        master.send(INTERROGATE);
        assertThat(master.raw(Master.STOP)).hasSize(2).endsWith("68 04 01 00 02 00");
        assertThat(master.acknowledge()).containsExactly(Master.STOPPED);
        toggle(1);
        assertThat(master.heard()).isEmpty();
        assertThat(Master.events(master.start())).isEqualTo("01");
        master.raw(Master.STOP);
        master.send(INTERROGATE);
        assertThat(stage.counter("closed.notStarted")).isOne();
    }

    @ParameterizedTest
    @CsvSource({
        "69 04 07 00 00 00, malformed",
        "68 03 07 00 00, malformed",
        "68 fe, malformed",
        "68 04 0f 00 00 00, malformed",
        "68 04 01 00 20 00, sequence",
        "68 05 02 00 04 00 64, sequence"
    })
    void aViolationClosesTheConnectionAndIsCounted(String octets, String counter) {
        Master master = started();
        master.raw(octets);
        assertThat(master.connection.isClosed()).isTrue();
        assertThat(stage.counter("closed." + counter)).isOne();
    }

    @Test
    void eachMasterGetsEveryEventAndItsOwnBackAfterAnAbsence() {
        Master one = started("masters=2");
        Master two = Master.started(stage, "10.0.0.2");
        assertThat(new Master(stage, "10.0.0.3").start()).isEmpty();
        toggle(1);
        assertThat(List.of(Master.events(one.drain()), Master.events(two.drain())))
                .containsOnly("1");
        two.connection.close();
        toggle(1);
        one.drain();
        one.connection.close();
        toggle(1);
        assertThat(Master.events(new Master(stage, "10.0.0.2").start())).isEqualTo("01");
        assertThat(Master.events(new Master(stage, HOST).start())).isEqualTo("1");
    }

    @Test
    void aMasterWhoseOldConnectionSeemsAliveMissesNothing() {
        started("k=1");
        toggle(3);
        assertThat(Master.events(new Master(stage, HOST).start())).isEqualTo("101");
    }

    @Test
    void aGroupSwitchesOverWithoutLossAndWithoutTheOldSelection() {
        Master main = Master.started(Master.serve(stage, "groups=centre=10.0.1.7+10.0.2.0/24", "k=2"), "10.0.1.7");
        Master standby = new Master(stage, "10.0.2.9");
        main.ask(SELECT);
        toggle(3);
        assertThat(standby.heard()).isEmpty();
        assertThat(Master.events(standby.start())).isEqualTo("101");
        main.drain();
        toggle(1);
        assertThat(main.heard()).isEmpty();
        assertThat(Master.events(standby.drain())).isEqualTo("0");
        assertThat(standby.ask(EXECUTE)).containsExactly("2e 01 47 00 01 00 01 60 00 02");
    }

    @Test
    void oneMastersSelectionBindsNoOtherAndEndsWithItsConnection() {
        Master one = started();
        Master two = Master.started(stage, HOST);
        one.ask(SELECT);
        assertThat(two.ask(EXECUTE)).singleElement().asString().startsWith("2e 01 47");
        one.connection.close();
        assertThat(two.ask(SELECT)).singleElement().asString().startsWith("2e 01 07");
    }

    @ParameterizedTest
    @CsvSource({
        "10.0.1.200, true",
        "10.0.2.1, false",
        "10.9.9.9, true",
        "[fd00::7], true",
        "[fd01::7], false",
        "127.0.0.1, false"
    })
    void onlyTheAllowListAndTheGroupsMayConnect(String from, boolean allowed) {
        Master.serve(stage, "allow=10.0.1.0/24, fd00::/16", "groups=g=10.9.9.9");
        assertThat(new Master(stage, from).connection.isClosed()).isNotEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({
        "allow=10.0.1, expected an IP address",
        "allow=10.0.0.0/33, expected an IP address",
        "groups=10.0.0.1, expected groups",
        "masters=0, nobody"
    })
    void refusesASettingWithTheReason(String setting, String reason) {
        assertThatThrownBy(() -> Master.serve(stage, setting)).hasMessageContaining(reason);
    }

    @Test
    void connectionsAreLimited() {
        started("maxConnections=1");
        assertThat(new Master(stage, HOST).connection.isClosed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"20 4e 00, true", "88 13 00, false", "60 ea 00, false", "20 4e 80, false"})
    void aTaggedCommandIsCarriedOutOnlyWhileItIsFresh(String tag, boolean done) {
        Master master = started("t3=100");
        stage.advance(Duration.ofSeconds(25));
        assertThat(master.ask("3a 01 06 00 01 00 02 60 00 01 " + tag + " 00 41 01 1e"))
                .hasSize(done ? 3 : 0);
        assertThat(stage.get("ALD/GGIO1.SPCSO1.stVal")).isEqualTo(Boolean.toString(done));
        assertThat(stage.counter("dropped.commandAge")).isEqualTo(done ? 0 : 1);
    }

    @Test
    void commandsWithoutATagCanBeForbidden() {
        assertThat(started("taggedCommandsOnly=true").ask(SELECT)).containsExactly("2e 01 6c 00 01 00 01 60 00 82");
    }

    @Test
    void settingTheClockDisturbsNoTimer() {
        Master master = started();
        assertThat(master.ask("67 01 06 00 01 00 00 00 00 00 00 22 0c 4f 07 1f"))
                .hasSize(1);
        stage.advance(Duration.ofSeconds(19));
        assertThat(master.heard()).isEmpty();
        assertThat(master.connection.isClosed()).isFalse();
    }

    @Test
    void aBurstOfRequestsIsHeldBackAndAnsweredInFull() {
        Master master = started("k=1", "w=1000");
        IntStream.range(0, 200).forEach(i -> master.send("66 01 05 00 01 00 01 00 00"));
        assertThat(master.drain()).filteredOn(frame -> frame.startsWith("03")).hasSize(200);
    }

    @Test
    void aFloodOfRequestsFromAMasterThatAcknowledgesNothingClosesTheConnection() {
        Master master = started("k=1", "w=1000");
        int sent = 0;
        for (; sent < 2000 && !master.connection.isClosed(); sent++) {
            master.send("66 01 05 00 01 00 01 00 00");
        }
        assertThat(sent).isGreaterThan(1024);
        assertThat(stage.counter("closed.flood")).isOne();
    }

    @Test
    void anInterrogationCarriesOnThroughAStoppedBundleWhoseHeldInputStillCounts() {
        Master master = started("k=2");
        master.send(INTERROGATE);
        List<String> frames = new ArrayList<>(master.heard());
        stage.suspend();
        master.raw(Master.TEST);
        master.acknowledge();
        stage.advance(Duration.ofSeconds(16));
        stage.handOver(new Iec104Protocol());
        frames.addAll(master.drain());
        assertThat(frames)
                .extracting(frame -> frame.substring(0, 2))
                .containsExactly("64", "01", "68", "03", "0d", "64");
    }
}
