package io.hotbay.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Masters outside the groups, which connect again while their old connection still seems alive. */
class SeatsTest {
    private static final String HOST = "127.0.0.1";
    private static final String READ_MEASURAND = "66 01 05 00 01 00 01 40 00";

    private final Scratch stage = new Scratch(new Iec104Protocol());
    private boolean on;

    private void toggle(int times) {
        for (int i = 0; i < times; i++) {
            on = !on;
            stage.set("ALD/GGIO1.Ind1.stVal", Boolean.toString(on));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMasterThatKeepsReconnectingGetsEachEventOnce(boolean oldConnectionsTimeOut) {
        Master master = Master.started(Master.serve(stage, "t3=1000"), HOST);
        for (int round = 0; round < 3; round++) {
            toggle(2);
            master = new Master(stage, HOST);
            assertThat(Master.events(master.start())).as("round %d", round).isEqualTo("10");
            toggle(2);
            assertThat(Master.events(master.drain())).isEqualTo("10");
            stage.advance(Duration.ofSeconds(oldConnectionsTimeOut ? 16 : 1));
        }
        master.connection.close();
        stage.advance(Duration.ofSeconds(16));
        toggle(1);
        assertThat(Master.events(new Master(stage, HOST).start())).isEqualTo("1");
    }

    @Test
    void twoLiveMastersAtOneAddressEachKeepTheirEvents() {
        Master one = Master.started(Master.serve(stage), HOST);
        Master two = Master.started(stage, HOST);
        toggle(1);
        one.drain();
        one.connection.close();
        toggle(2);
        two.drain();
        assertThat(Master.events(new Master(stage, HOST).start())).isEqualTo("01");
    }

    @Test
    void aCopiedSeatTellsOfTheOverflowThatItInherits() {
        Master.started(Master.serve(stage, "k=1", "statusEvents=2"), HOST);
        toggle(9);
        assertThat(new Master(stage, HOST).start())
                .filteredOn(asdu -> asdu.startsWith("1e 01 03 00 01 00 01 68 00"))
                .extracting(asdu -> asdu.substring(27, 29))
                .containsExactly("01", "00");
    }

    @Test
    void aCopiedSeatKeepsTheLoadedParameters() {
        Master.started(Master.serve(stage), HOST).ask("70 01 06 00 01 00 01 40 00 00 00 20 41 01");
        Master again = Master.started(stage, HOST);
        stage.set("ALD/GGIO1.AnIn1.mag.f", "2");
        assertThat(again.drain()).isEmpty();
        assertThat(again.ask(READ_MEASURAND)).containsExactly("0d 01 05 00 01 00 01 40 00 00 00 00 40 00");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLiveMasterKeepsItsSeatThroughALongStopOfTheBundle(boolean connectedFirst) {
        Master.serve(stage, "masters=1");
        List<Master> both = List.of(new Master(stage, HOST), new Master(stage, HOST));
        Master master = both.get(connectedFirst ? 0 : 1);
        master.start();
        stage.suspend();
        stage.advance(Duration.ofSeconds(40));
        both.get(connectedFirst ? 1 : 0).raw(Master.START);
        stage.handOver();
        toggle(1);
        assertThat(Master.events(master.drain())).isEqualTo("1");
        assertThat(stage.counter("refused.masters")).isOne();
    }

    @Test
    void aSeatWhoseLeaseRanOutDuringAStopIsFreedOnlyOnceEverySlotHasHadTimeToResume() {
        Master gone = Master.started(Master.serve(stage, "masters=1"), HOST);
        stage.suspend();
        gone.connection.close();
        stage.advance(Duration.ofSeconds(40));
        stage.handOver();
        assertThat(new Master(stage, "10.0.0.2").start()).isEmpty();
        stage.advance(Duration.ofSeconds(3));
        assertThat(new Master(stage, "10.0.0.2").start()).containsExactly(Master.STARTED);
    }

    @Test
    void aGroupsNextConnectionGetsFreshAnswersInPlaceOfTheUnacknowledged() {
        Master main = Master.started(Master.serve(stage, "groups=centre=10.0.1.0/24"), "10.0.1.7");
        main.ask("70 01 06 00 01 00 01 40 00 00 00 20 41 01");
        main.send(READ_MEASURAND);
        main.send("64 01 06 00 01 00 00 00 00 1d");
        stage.advance(Duration.ofHours(1));
        stage.set("ALD/GGIO1.AnIn1.mag.f", "2");
        assertThat(new Master(stage, "10.0.1.8").start())
                .containsExactly(
                        Master.STARTED,
                        "64 01 07 00 01 00 00 00 00 1d",
                        "0d 01 05 00 01 00 01 40 00 00 00 00 40 00",
                        "0d 01 1d 00 01 00 01 40 00 00 00 00 40 00",
                        "64 01 0a 00 01 00 00 00 00 1d");
    }
}
