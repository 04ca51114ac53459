package io.hotbay.host.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.BindingException;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.Outcome;
import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.api.SinglePoint;
import io.hotbay.core.Located;
import io.hotbay.core.RunningStation;
import io.hotbay.core.app.Application;
import io.hotbay.core.app.BoundNode;
import io.hotbay.core.lane.ManualTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vendor's API, on the scratch station. */
class ApplicationTest {
    private final Scratch scratch = new Scratch(new Echo("v1"));
    private final RunningStation station = scratch.station();
    private final Application first = new Application("vendor", station.process(), true);

    private BoundNode bind(String reference, Application application) {
        Located found = station.locate(reference);
        return found.ied().bind(found.node(), application);
    }

    @Test
    void valueQualityAndTimeChangeAsOneUnit() {
        LogicalNode node = bind("ALD/GGIO1", first);
        SinglePoint point = node.singlePoint("Ind1");
        Measurement measurement = node.measurement("AnIn1");
        scratch.advance(Duration.ofMillis(1500));
        node.update(() -> {
            point.set(true, Quality.QUESTIONABLE);
            measurement.set(1.5);
            assertThat(point.get()).as("not yet").isFalse();
        });
        assertThat(scratch.get("ALD/GGIO1.Ind1")).isEqualTo("{stVal=true, q=questionable, t=2030-01-01T00:00:01.500Z}");
        assertThat(scratch.get("ALD/GGIO1.AnIn1")).isEqualTo("{mag={f=1.5}, q=good, t=2030-01-01T00:00:01.500Z}");
    }

    @Test
    void equalValueKeepsItsTimeAndCallsNobody() {
        SinglePoint point = bind("ALD/GGIO1", first).singlePoint("Ind1");
        point.set(true);
        AtomicInteger calls = new AtomicInteger();
        point.onChange(calls::incrementAndGet);
        scratch.advance(Duration.ofSeconds(1));
        point.set(true);
        scratch.advance(Duration.ZERO);
        assertThat(point.time()).isEqualTo(ManualTime.START);
        assertThat(calls).hasValue(0);
    }

    @Test
    void listenerSeesEveryStepOfAPulse() {
        SinglePoint point = bind("ALD/GGIO1", first).singlePoint("Ind1");
        List<String> seen = new ArrayList<>();
        Registration listening = point.onChange(() -> seen.add(point.get() + " " + point.quality()));
        point.set(true);
        point.set(false);
        point.setQuality(Quality.INVALID);
        scratch.advance(Duration.ZERO);
        listening.cancel();
        point.set(true);
        scratch.advance(Duration.ZERO);
        assertThat(seen).containsExactly("true good", "false good", "false invalid");
    }

    @Test
    void numberThatIsNoneOrTooLargeIsNotShownAsGood() {
        Measurement measurement = bind("ALD/GGIO1", first).measurement("AnIn1");
        measurement.set(Double.NaN);
        assertThat(measurement.quality()).isSameAs(Quality.INVALID);
        measurement.set(1e60);
        assertThat(measurement.quality()).hasToString("invalid,overflow");
    }

    @Test
    void wrongNameOrClassNamesTheNearestMatch() {
        LogicalNode node = bind("ALD/GGIO1", first);
        assertThatThrownBy(() -> node.singlePoint("Ind"))
                .isInstanceOf(BindingException.class)
                .hasMessageEndingWith("did you mean Ind1?");
        assertThatThrownBy(() -> node.measurement("Ind1"))
                .hasMessage("ALD/GGIO1.Ind1 (SPS) is not a measurement; did you mean AnIn1?");
        assertThatThrownBy(() -> node.singleControl("Ind1")).hasMessageEndingWith("did you mean SPCSO1?");
        assertThatThrownBy(() -> node.booleanInput("Ind2")).hasMessageEndingWith("did you mean Ind1?");
        assertThatThrownBy(() -> node.attribute("Ind1.stval")).hasMessageEndingWith("did you mean Ind1.stVal?");
    }

    @Test
    void outputAndControlHaveOneOwner() {
        LogicalNode mine = bind("ALD/GGIO1", first);
        LogicalNode theirs = bind("ALD/GGIO1", new Application("other", station.process(), true));
        mine.singlePoint("Ind1").set(true);
        mine.singleControl("SPCSO1").onOperate(command -> Outcome.done());
        assertThatThrownBy(() -> theirs.singlePoint("Ind1").set(false)).hasMessageContaining("driven by vendor");
        assertThatThrownBy(() -> theirs.singleControl("SPCSO1").onOperate(command -> Outcome.done()))
                .hasMessageContaining("handled by vendor");
    }

    @Test
    void whatAnApplicationLeavesTurnsOldAndItsHandlesDead() {
        BoundNode node = bind("ALD/GGIO1", first);
        SinglePoint point = node.singlePoint("Ind1");
        point.set(true);
        node.measurement("AnIn1").set(1, Quality.INVALID);
        node.singlePoint("SPCSO1");
        node.release();
        point.set(false);
        assertThat(scratch.get("ALD/GGIO1.Ind1")).startsWith("{stVal=true, q=questionable,oldData,");
        assertThat(scratch.get("ALD/GGIO1.AnIn1.q")).isEqualTo("invalid,oldData");
        assertThat(scratch.get("ALD/GGIO1.SPCSO1.q"))
                .as("it only read this one")
                .isEqualTo("good");
    }

    @Test
    void successorIsInertUntilTheHandoverAndThePredecessorAfterIt() {
        Application second = new Application("vendor", station.process(), false);
        BoundNode before = bind("ALD/GGIO1", first);
        SinglePoint old = before.singlePoint("Ind1");
        SinglePoint fresh = bind("ALD/GGIO1", second).singlePoint("Ind1");
        before.measurement("AnIn1").set(2);
        old.set(true);
        fresh.set(false);
        assertThat(old.get()).isTrue();

        first.handTo(second);
        old.set(false);
        before.release();
        assertThat(scratch.get("ALD/GGIO1.Ind1")).startsWith("{stVal=true, q=good,");
        assertThat(scratch.get("ALD/GGIO1.AnIn1.q"))
                .as("the successor has no handle for it")
                .isEqualTo("questionable,oldData");
        fresh.set(false);
        assertThat(fresh.get()).isFalse();
    }

    @Test
    void changesThatAreWaitingAtTheHandoverGoToTheOldVersionAlone() {
        Application second = new Application("vendor", station.process(), false);
        List<String> seen = new ArrayList<>();
        SinglePoint old = bind("ALD/GGIO1", first).singlePoint("Ind1");
        SinglePoint fresh = bind("ALD/GGIO1", second).singlePoint("Ind1");
        old.onChange(() -> seen.add("old " + old.get()));
        fresh.onChange(() -> seen.add("new " + fresh.get()));
        first.handover().passOn("seen", seen::toString);
        second.handover().onTakeOver(state -> seen.add("inherited " + state.get("seen")));
        old.set(true);
        old.set(false);

        first.handTo(second);
        scratch.set("ALD/GGIO1.Ind1", "true");
        assertThat(seen).containsExactly("old true", "old false", "inherited [old true, old false]", "new true");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void changeOnWhichTheNewcomerFailsGoesToTheOldVersionOnce(boolean oldListensFirst) {
        Application second = new Application("vendor", station.process(), false);
        AtomicInteger calls = new AtomicInteger();
        Runnable listenOld = () -> bind("ALD/GGIO1", first).singlePoint("Ind1").onChange(calls::incrementAndGet);
        Runnable listenNew =
                () -> bind("ALD/GGIO1", second).singlePoint("Ind1").onChange(() -> Integer.parseInt("broken"));
        (oldListensFirst ? List.of(listenOld, listenNew) : List.of(listenNew, listenOld)).forEach(Runnable::run);
        first.handTo(second);
        scratch.set("ALD/GGIO1.Ind1", "true");
        assertThat(calls).hasValue(1);
        assertThat(second.endProbation()).isFalse();
        assertThat(first.isActive()).isTrue();
    }

    @Test
    void updateThatIsOvertakenByAStopSetsNothing() {
        BoundNode node = bind("ALD/GGIO1", first);
        SinglePoint point = node.singlePoint("Ind1");
        point.set(false);
        node.update(() -> {
            point.set(true);
            CompletableFuture.runAsync(node::release).join();
        });
        assertThat(scratch.get("ALD/GGIO1.Ind1")).startsWith("{stVal=false, q=questionable,oldData,");
    }

    @Test
    void attributeOfAStatusKeepsItsOwnerQualityAndTime() {
        BoundNode mine = bind("ALD/GGIO1", first);
        scratch.advance(Duration.ofSeconds(1));
        mine.attribute("Ind1.stVal").set(true);
        assertThat(scratch.get("ALD/GGIO1.Ind1")).isEqualTo("{stVal=true, q=good, t=2030-01-01T00:00:01Z}");
        LogicalNode theirs = bind("ALD/GGIO1", new Application("other", station.process(), true));
        assertThatThrownBy(() -> theirs.attribute("Ind1.q").set("invalid")).hasMessageContaining("driven by vendor");
        mine.release();
        assertThat(scratch.get("ALD/GGIO1.Ind1.q")).isEqualTo("questionable,oldData");
    }

    @Test
    void newcomerThatStopsOnProbationGivesItsValuesBack() {
        Application second = new Application("vendor", station.process(), false);
        bind("ALD/GGIO1", first).singlePoint("Ind1").set(true);
        BoundNode newcomer = bind("ALD/GGIO1", second);
        newcomer.singlePoint("Ind1");
        first.handTo(second);
        newcomer.release();
        assertThat(second.endProbation()).isFalse();
        assertThat(scratch.get("ALD/GGIO1.Ind1.q")).isEqualTo("good");
    }

    @Test
    void listenerThatFallsBehindIsCountedAndEndsOnThePresentValue() {
        Measurement measurement = bind("ALD/GGIO1", first).measurement("AnIn1");
        List<Double> seen = new ArrayList<>();
        measurement.onChange(() -> seen.add(measurement.get()));
        IntStream.rangeClosed(1, 5000).forEach(measurement::set);
        scratch.advance(Duration.ZERO);
        assertThat(seen).startsWith(1.0, 2.0).endsWith(5000.0);
        assertThat(first.overflowCount()).isEqualTo(1);
    }

    @Test
    void valuesOfATimerThatKeepsThrowingAreOldUntilItWorksAgain() {
        LogicalNode node = bind("ALD/GGIO1", first);
        Measurement measurement = node.measurement("AnIn1");
        String[] reading = {"7"};
        node.timer("poll", () -> measurement.set(Integer.parseInt(reading[0]))).repeat(Duration.ofMillis(10));
        scratch.advance(Duration.ofMillis(10));

        reading[0] = "broken";
        scratch.advance(Duration.ofMillis(20));
        assertThat(scratch.get("ALD/GGIO1.AnIn1.q")).isEqualTo("good");
        scratch.advance(Duration.ofMillis(10));
        assertThat(scratch.get("ALD/GGIO1.AnIn1.q")).isEqualTo("questionable,oldData");

        reading[0] = "7";
        scratch.advance(Duration.ofMillis(10));
        assertThat(scratch.get("ALD/GGIO1.AnIn1.q")).isEqualTo("good");
    }

    @Test
    void listenerThatThrowsIsCountedAndTheOthersStillRun() {
        SinglePoint point = bind("ALD/GGIO1", first).singlePoint("Ind1");
        AtomicInteger calls = new AtomicInteger();
        point.onChange(() -> Integer.parseInt("broken"));
        point.onChange(calls::incrementAndGet);
        scratch.set("ALD/GGIO1.Ind1", "true");
        assertThat(calls).hasValue(1);
        assertThat(first.faultCount()).isEqualTo(1);
        assertThat(first.lastFault()).contains("NumberFormatException", "broken");
    }
}
