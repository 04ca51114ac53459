package io.hotbay.core.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.BindingException;
import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Quality;
import io.hotbay.core.app.BoundNode;
import io.hotbay.spi.device.Subscription;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InputsTest {
    private static final String SIM = "SUBLD/LPHD1.Sim.stVal";

    private final Bus bus = new Bus();
    private final BoundNode node = bus.node("SUBLD/LLN0");
    private final BooleanSignal trip = node.booleanInput("trip");

    private void send(boolean simulated, long stNum, long trips) {
        bus.send("Trip", bus.message(simulated, 7, stNum, 1000), trips, 0, 0);
    }

    private String supervision(int instance) {
        return Stream.of("St", "SimSt", "NdsCom", "LastStNum", "ConfRevNum", "RxConfRevNum")
                .map(name -> bus.get("SUBLD/LGOS" + instance + "." + name + ".stVal"))
                .collect(Collectors.joining(" "));
    }

    @Test
    void anInputExpiresAtTheLastMessagesDeadlineWhetherThatIsLaterOrEarlier() {
        send(false, 1, 1);
        bus.pass(900);
        send(false, 1, 1);
        bus.pass(999);
        assertThat(trip.quality()).isEqualTo(Quality.GOOD);
        bus.pass(1);
        assertThat(trip.quality()).hasToString("invalid,oldData");

        send(false, 1, 1);
        bus.send("Trip", bus.message(false, 7, 2, 10), 0, 0, 0);
        bus.pass(10);
        assertThat(trip.quality().isGood()).isFalse();
    }

    @Test
    void testQualityReachesAListenerAsAChange() {
        List<Quality> heard = new ArrayList<>();
        send(false, 1, 1);
        trip.onChange(() -> heard.add(trip.quality()));
        Quality test = Quality.GOOD.with(Quality.Flag.TEST);

        bus.send("Trip", bus.message(false, 7, 2, 1000), 1, test.bits(), 0);
        bus.pass(0);

        assertThat(heard).containsExactly(test);
        assertThat(trip.quality().isGood()).isFalse();
    }

    @Test
    void aListenerOfSeveralSignalsSeesEachMessageOnceAndWhole() {
        BooleanSignal other = node.booleanInput("PUBLD/GGIO1.Ind2");
        List<String> heard = new ArrayList<>();
        node.onChange(List.of(trip, other), () -> heard.add(trip.get() + " " + other.get() + " " + other.quality()));

        bus.send("Trip", bus.message(false, 7, 1, 1000), 1, 0, 1);
        bus.send("Trip", bus.message(false, 7, 2, 1000), 0, 0, 1);
        bus.send("Trip", bus.message(false, 7, 3, 1000), 1, 0, 0);
        bus.pass(1000);

        assertThat(heard)
                .containsExactly("true true good", "false true good", "true false good", "true false invalid,oldData");
    }

    @Test
    void anInputByReferenceSubscribesForAsLongAsItsApplicationStays() {
        assertThat(bus.takers("Quiet")).isEmpty();
        BooleanSignal quiet = node.booleanInput("PUBLD/GGIO2.Ind2.stVal");
        bus.send("Quiet", bus.message(false, 1, 1, 1000), 1);
        assertThat(quiet.get() && quiet.quality().isGood()).isTrue();

        node.release();
        bus.pass(0);

        assertThat(bus.takers("Quiet")).isEmpty();
        assertThat(bus.takers("Trip")).hasSize(1);
        assertThat(bus.node("SUBLD/LLN0")
                        .booleanInput("PUBLD/GGIO2.Ind2")
                        .quality()
                        .isGood())
                .isFalse();
    }

    @Test
    void aReferenceThatNoStreamCarriesNamesTheNearest() {
        assertThatThrownBy(() -> node.booleanInput("PUBLD/GGIO2.Ind3.stVal"))
                .isInstanceOf(BindingException.class)
                .hasMessageContaining("no stream carries it; did you mean PUBLD/GGIO2.Ind");
        assertThatThrownBy(() -> node.positionInput("PUBLD/GGIO2.Ind2")).hasMessageContaining("that is position");
    }

    @Test
    void simulatedMessagesTakeOverOnlyWhileSimIsOnAndRealOnesDoNotReturnUntilItIsOff() {
        send(false, 5, 0);
        send(true, 1, 1);
        assertThat(trip.get()).isFalse();

        bus.set(SIM, "true");
        send(false, 6, 0);
        assertThat(supervision(2)).isEqualTo("true false false 6 7 7");

        send(true, 1, 1);
        send(false, 7, 0);
        assertThat(trip.get()).isTrue();
        assertThat(supervision(2)).isEqualTo("true true false 1 7 7");

        bus.pass(1000);
        send(false, 7, 0);
        assertThat(supervision(2)).isEqualTo("false true false 1 7 7");

        bus.set(SIM, "false");
        send(false, 7, 0);
        assertThat(trip.get()).isFalse();
        assertThat(supervision(2)).isEqualTo("true false false 7 7 7");
    }

    @Test
    void aSimulatedTripDoesNotOutlastTheTest() {
        bus.set(SIM, "true");
        send(true, 1, 1);

        bus.set(SIM, "false");

        assertThat(trip.quality().isGood()).isFalse();
    }

    @Test
    void aWrongConfRevShowsInLgosButNotIfOnlyATestSetHasIt() {
        Subscription subscription = bus.takers("Trip").get(0);
        bus.set(SIM, "true");
        send(false, 5, 1);
        subscription.refuse(bus.message(true, 9, 1, 1000), "confRev");
        assertThat(supervision(2)).isEqualTo("true false false 5 7 7");

        subscription.refuse(bus.message(false, 8, 1, 1000), "confRev");
        assertThat(supervision(2)).isEqualTo("false false true 5 7 8");
        assertThat(trip.quality().isGood()).isFalse();

        send(false, 0xffffffffL, 1);
        assertThat(supervision(2)).isEqualTo("true false false -1 7 7");
    }

    @Test
    void aSupervisingNodeSubscribesToWhatItNamesAndASpareOneTakesWhatIsLeft() {
        bus.send("Spare", bus.message(false, 1, 3, 1000), 1);

        assertThat(supervision(1)).isEqualTo("true false false 3 1 1");
        assertThat(bus.get("SUBLD/LGOS1.St.q")).isEqualTo("good");
        assertThat(bus.get("SUBLD/LGOS2.GoCBRef.setSrcRef")).isEqualTo("PUBLD/LLN0.Trip");
        assertThat(supervision(3)).as("it names nothing that exists").isEqualTo("false false true 0 0 0");

        bus.set("SUBLD/LGOS1.GoCBRef.setSrcRef", "PUBLD/LLN0$GO$Quiet");

        assertThat(bus.takers("Spare")).isEmpty();
        assertThat(bus.takers("Quiet")).hasSize(1);
        assertThat(supervision(1)).isEqualTo("false false false 0 1 0");
    }
}
