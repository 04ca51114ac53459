package io.hotbay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.Activation;
import io.hotbay.api.ActivationSignal;
import io.hotbay.api.Attribute;
import io.hotbay.api.BindingException;
import io.hotbay.api.Cause;
import io.hotbay.api.CounterPoint;
import io.hotbay.api.Curve;
import io.hotbay.api.Direction;
import io.hotbay.api.EnumPoint;
import io.hotbay.api.EnumSignal;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Origin;
import io.hotbay.api.Outcome;
import io.hotbay.api.Phases;
import io.hotbay.api.Phasor;
import io.hotbay.api.PhasorSignal;
import io.hotbay.api.Quality;
import io.hotbay.api.ValueSetting;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HandlesTest extends OnBench {
    private enum Health {
        OK,
        ALARM
    }

    private final LogicalNode relay = bench.node(PTOC);
    private final LogicalNode breaker = bench.node(XCBR);
    private final LogicalNode meter = bench.node(MMXU);
    private final LogicalNode general = bench.node(GGIO);

    @Test
    void anActivationIsOneChangeAndAPulseOfItIsSeenWholeByAnotherIed() {
        Activation start = relay.activation("Str");
        start.set(false);
        ActivationSignal heard = breaker.activationInput(PTOC + ".Str");
        bench.advance(ms(1));
        List<String> seen = new ArrayList<>();
        heard.onChange(() -> seen.add(heard.get() + " " + heard.phases() + " " + heard.direction()));

        start.set(Phases.of(true, false, true), Direction.FORWARD);
        start.set(Phases.A.with(Phases.B), Direction.FORWARD);
        start.set(true);
        start.set(Phases.NONE, Direction.FORWARD);
        start.set(Phases.B, Direction.BACKWARD);

        bench.expect(PTOC + ".Str.dirPhsB", "backward");
        bench.expect(PTOC + ".Str.dirPhsA", "unknown");
        assertThat(seen)
                .containsExactly(
                        "true A FORWARD",
                        "true AB FORWARD",
                        "true none UNKNOWN",
                        "false none UNKNOWN",
                        "true B BACKWARD");
    }

    @Test
    void anActivationHoldsThroughASwap() {
        relay.activation("Op").set(Phases.ABC);
        bench.bundle().swap(next -> next.node(PTOC).activation("Op"));
        bench.expect(PTOC + ".Op.phsC", true);
    }

    @Test
    void aPhasorChangesAsOneAndNanInEitherPartMakesItInvalid() {
        Phasor current = meter.phasor("A.phsA");
        List<String> seen = new ArrayList<>();
        current.onChange(() -> seen.add(current.get() + "/" + current.degrees() + " " + current.quality()));
        current.set(100, 30);
        current.set(100, -90);
        current.set(200, Double.NaN);
        current.set(50, 0);
        bench.expect(MMXU + ".A.phsA.cVal.ang.f", 0);
        assertThat(seen).containsExactly("100.0/30.0 good", "100.0/-90.0 good", "200.0/-90.0 invalid", "50.0/0.0 good");

        PhasorSignal heard = relay.phasorInput(MMXU + ".A.phsC");
        meter.threePhase("A").get(2).set(7, 120);
        bench.advance(ms(1));
        assertThat(List.of(heard.get(), heard.degrees())).containsExactly(7.0, 120.0);
    }

    @Test
    void aCounterLosesNoCountAndRollsOver() {
        CounterPoint fails = general.counter("Fails");
        fails.set(0xfffffffeL);
        general.update(() -> {
            fails.add(1);
            fails.add(2);
        });
        bench.expect(GGIO + ".Fails", 1);
        breaker.counter("SumSwARs").add(1L << 40);
        bench.expect(XCBR + ".SumSwARs", 1L << 40);
    }

    @Test
    void textAndEnumerationsAreSetByWhatTheySay() {
        general.textPoint("Name").set("Feeder 1");
        bench.expect(GGIO + ".Name", "Feeder 1");
        assertThatThrownBy(() -> general.textPoint("Name").set("\n")).isInstanceOf(IllegalArgumentException.class);

        EnumPoint<Health> health = breaker.enumPoint("EEHealth", Health.class);
        EnumSignal<Health> heard = relay.enumInput(XCBR + ".EEHealth", Health.class);
        health.set(Health.ALARM);
        bench.expect(XCBR + ".EEHealth", "Alarm");
        assertThat(heard.get()).contains(Health.ALARM);
        bench.set(XCBR + ".EEHealth", "Warning");
        assertThat(health.get()).isEmpty();

        EnumPoint<Direction> shown = general.enumPoint("Dir", Direction.class);
        general.enumControl("Dir", Direction.class).onOperate(command -> {
            shown.set(command.value());
            return Outcome.done();
        });
        bench.operate(GGIO + ".Dir", "backward").expectDone();
        bench.expect(GGIO + ".Dir", "backward");
    }

    @Test
    void settingsOfEveryClassAreReadAndJudged() {
        ValueSetting<Direction> direction = relay.enumSetting("DirMod", Direction.class);
        ValueSetting<Curve> formula = relay.curveSetting("TmACrv");
        relay.checkWrites(proposal -> proposal.get(direction) != Direction.BOTH
                && proposal.get(formula).parameter('A') > 0);
        assertThat(bench.tryWrite(PTOC + ".DirMod", "both")).isFalse();
        assertThat(bench.tryWrite(PTOC + ".TmACrv.setParA", -1)).isFalse();
        bench.write(PTOC + ".DirMod", "backward");
        bench.write(PTOC + ".TmAChr.crvPts(1).yVal", 4);
        bench.write(GGIO + ".StrTm", "2031-02-03T04:05:06Z");

        assertThat(direction.get()).isEqualTo(Direction.BACKWARD);
        assertThat(formula.get().characteristic()).isEqualTo(9);
        assertThat(relay.integerSetting("TmACrv").get()).isEqualTo(9);
        assertThat(formula.get().parameter('A')).isEqualTo(0.5);
        assertThat(formula.get().parameter('F')).isNaN();
        assertThat(relay.curveSetting("TmAChr").get().points())
                .containsExactly(new Curve.Point(0, 0), new Curve.Point(0, 4));
        assertThat(general.timeSetting("StrTm").get()).isEqualTo("2031-02-03T04:05:06Z");
        assertThat(general.textSetting("Label").get()).isEqualTo("Feeder");
        assertThat(general.textSetting("InRef1").get()).isEqualTo(PTOC + ".Op");
    }

    @Test
    void aSettingCanBePutRightWhileItsApplicationIsStopped() {
        relay.checkWrites(proposal -> false);
        assertThat(bench.tryWrite(PTOC + ".StrVal", 1)).isFalse();
        bench.bundle().stop();
        assertThat(bench.tryWrite(PTOC + ".StrVal", 1)).isTrue();
    }

    @Test
    void structuresAndArraysAreWalkedByPath() {
        assertThat(meter.children("")).containsExactly("Hz", "A", "HA");
        assertThat(meter.children("HA.har")).containsExactly("HA.har(0)", "HA.har(1)", "HA.har(2)");
        assertThat(breaker.children("Pos")).contains("Pos.stVal", "Pos.ctlModel");
        assertThat(List.of(meter.has("HA.har(2)"), meter.has("HA.har(3)"))).containsExactly(true, false);
        meter.phasor("HA.har(2)").set(3, 45);
        bench.expect(MMXU + ".HA.har(2).cVal.ang.f", 45);
        assertThat(meter.attribute("HA.har(2).cVal.mag.f").getDouble()).isEqualTo(3);
    }

    @Test
    void anAttributeNeverShowsWhatIsNoNumberAsGood() {
        Attribute frequency = meter.attribute("Hz.mag.f");
        frequency.set(50.0);
        frequency.set(Double.NaN);
        assertThat(frequency.quality()).isEqualTo(Quality.INVALID);
        frequency.set(1e300);
        assertThat(frequency.quality()).isEqualTo(Quality.INVALID.with(Quality.Flag.OVERFLOW));
        assertThat(frequency.getDouble()).isEqualTo(50);

        meter.phasor("A.phsA").set(1, 0);
        meter.attribute("A.phsA.cVal.ang.f").set(Double.NaN);
        bench.expectQuality(MMXU + ".A.phsA", Quality.INVALID);
        assertThatThrownBy(() -> relay.attribute("TmACrv.setParA").set(Double.NaN))
                .hasMessageEndingWith("cannot hold NaN");
    }

    @Test
    void behaviourFollowsTheNodeAndItsDevice() {
        Quality test = Quality.GOOD.with(Quality.Flag.TEST);
        List<String> seen = new ArrayList<>();
        relay.onBehaviourChange(
                () -> seen.add(relay.behaviour() + " " + relay.accepts(Quality.GOOD) + " " + relay.accepts(test)));
        bench.operate(PTOC + ".Mod", "blocked").expectDone();
        bench.operate("P1PROT/LLN0.Mod", "test").expectDone();
        assertThat(relay.accepts(Quality.QUESTIONABLE)).isFalse();
        bench.operate(PTOC + ".Mod", "off").expectDone();
        assertThat(seen).containsExactly("BLOCKED true false", "TEST_BLOCKED true true", "OFF false false");
    }

    @Test
    void aLocalKeyInDoubtKeepsAllButTheBayOut() {
        breaker.doubleControl("Pos").onOperate(command -> Outcome.done());
        bench.operate(XCBR + ".Mod", "off").expectDone();
        bench.operate(XCBR + ".Mod", "on").expectDone();
        bench.operate(XCBR + ".Pos", true).expectDone();

        BenchBundle key = bench.newBundle("key");
        key.node(XCBR).singlePoint("Loc").set(false);
        bench.operate(XCBR + ".Mod", "off").expectDone();
        bench.operate(XCBR + ".Mod", "on").expectDone();
        key.stop();
        bench.operate(XCBR + ".Pos", true).expectRefused(Cause.BLOCKED_BY_SWITCHING_HIERARCHY);
        bench.command(XCBR + ".Pos")
                .from(Origin.Category.BAY_CONTROL)
                .operate(true)
                .expectDone();
        bench.set(XCBR + ".Loc", false);
        bench.operate(XCBR + ".Pos", true).expectDone();
    }

    @Test
    void aFileWhoseContentCannotBeMadeFailsAndLeavesNothing() {
        List<String> failures = new ArrayList<>();
        relay.files().write("good", () -> new byte[1]);
        relay.files()
                .write("bad", () -> new byte[-1])
                .whenComplete((done, failure) -> failures.add(failure.getMessage()));
        assertThat(bench.files("P1")).containsOnlyKeys("good");
        assertThat(failures).singleElement().asString().contains("the content of bad could not be made");
    }

    @Test
    void suppliedSamplesCanBeReadAndLost() {
        LogicalNode unit = bench.node("MULD/TCTR1");
        unit.supplySamples(List.of(unit.measurement("AmpSv")), draft -> draft.set(0, draft.count()));
        List<Double> samples = bench.samples("MULD/TCTR1.AmpSv");
        List<Long> missed = new ArrayList<>();
        relay.onSample(List.of(relay.analogueInput("IA")), sample -> missed.add(sample.missedBefore()));
        bench.dropSamples("MU", 2);
        bench.advance(ms(1));
        assertThat(samples).map(Double::floatValue).map(Math::round).containsExactly(3, 4);
        assertThat(missed).containsExactly(2L, 0L);
    }

    @Test
    void aWrongNameOrClassNamesTheNearestMatch() {
        Map<String, Runnable> mistakes = Map.ofEntries(
                Map.entry("(ASG) is not of the class ACT or ACD; did you mean Str?", () -> relay.activation("StrVal")),
                Map.entry("did you mean A.phsA?", () -> meter.phasor("A.phaA")),
                Map.entry("(MV) is not a WYE, DEL or SEQ; did you mean A?", () -> meter.threePhase("Hz")),
                Map.entry("is not a counter; did you mean SumSwARs?", () -> breaker.counter("EEHealth")),
                Map.entry("did you mean Name?", () -> general.textPoint("Nane")),
                Map.entry("did you mean Label?", () -> general.textSetting("Lable")),
                Map.entry("did you mean StrTm?", () -> general.timeSetting("Label")),
                Map.entry("did you mean TmACrv?", () -> relay.curveSetting("TmCrv")),
                Map.entry("did you mean HA.har?", () -> meter.children("HA.hars")),
                Map.entry("has no literal for Health.OK", () -> general.enumPoint("Dir", Health.class)),
                Map.entry("for which Health has no constant", () -> relay.enumSetting("DirMod", Health.class)),
                Map.entry("is not of the class CMV", () -> relay.phasorInput("IA")));
        mistakes.forEach((message, mistake) -> assertThatThrownBy(mistake::run)
                .isInstanceOf(BindingException.class)
                .hasMessageContaining(message));
    }

    @Test
    void settingAndReadingAllocateNothing() {
        Activation start = relay.activation("Str");
        Phasor current = meter.phasor("A.phsA");
        CounterPoint fails = general.counter("Fails");
        EnumPoint<Direction> shown = general.enumPoint("Dir", Direction.class);
        ValueSetting<Direction> wanted = relay.enumSetting("DirMod", Direction.class);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        for (int i = -20_000; i < 20_000; i++) {
            before = i == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
            start.set(start.phases().isEmpty() ? Phases.ABC : Phases.NONE, wanted.get());
            current.set(current.degrees(), i);
            fails.add(relay.accepts(start.quality()) ? 1 : 2);
            shown.set(shown.get().isPresent() ? start.direction() : Direction.BOTH);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
    }
}
