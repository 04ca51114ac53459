package io.hotbay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.AnalogueSetting;
import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.BindingException;
import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Cause;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.Handover;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Origin;
import io.hotbay.api.Outcome;
import io.hotbay.api.Position;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Quality;
import io.hotbay.api.SinglePoint;
import io.hotbay.api.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

class BenchTest extends OnBench {
    @Component
    public static final class Relay {
        @Activate
        public Relay(@Reference(name = "node", target = "(reference=P1PROT/PTOC1)") LogicalNode node) {
            SinglePoint operate = node.singlePoint("Op");
            AnalogueSetting start = node.analogueSetting("StrVal");
            IntegerSetting delayMs = node.integerSetting("OpDlTmms");
            Timer delay = node.timer("delay", () -> operate.set(true));
            node.checkWrites(proposal -> proposal.get(delayMs) < 1000);
            node.onSample(List.of(node.analogueInput("IA")), sample -> {
                if (sample.value(0) > start.get() * Math.sqrt(2) && !delay.isRunning()) {
                    delay.start(ms(delayMs.get()));
                }
            });
            operate.set(false);
        }
    }

    @Component(property = "travel.ms:Integer=40")
    public static final class Breaker {
        public @interface Config {
            int travel_ms();

            String input() default "Trip";
        }

        @Reference(target = "(&(ied=Q1)(lnClass=XCBR))")
        private LogicalNode node;

        @Reference(target = "(lnClass=LLN0)")
        private List<LogicalNode> devices;

        private CompletableFuture<Outcome> moving = new CompletableFuture<>();
        private Position goal;
        private Handover handover;
        private boolean deactivated;

        @Reference
        void setHandover(Handover service) {
            handover = service;
        }

        @Activate
        void activate(Config config) {
            DoublePoint position = node.doublePoint("Pos");
            Timer travel = node.timer("travel", () -> {
                position.set(goal);
                moving.complete(Outcome.done());
            });
            node.doubleControl("Pos").onOperate(command -> {
                goal = command.closes() ? Position.ON : Position.OFF;
                moving = new CompletableFuture<>();
                travel.start(ms(config.travel_ms()));
                return Outcome.later(moving);
            });
            BooleanSignal trip = node.booleanInput(config.input());
            trip.onChange(() -> position.set(trip.get() ? Position.OFF : Position.ON, trip.quality()));
        }

        @Deactivate
        void deactivate() {
            deactivated = true;
        }
    }

    @Test
    void samplesTripOneIedAndItsGooseOpensTheBreakerOfAnother() {
        bench.start(Breaker.class);
        bench.start(Relay.class);
        bench.input(PTOC, "IA").sample(Bench.wave(300, 50, 0));
        bench.advance(ms(1000));
        bench.expect(XCBR + ".Pos", Position.ON);

        List<Change> changes = bench.watch(XCBR + ".Pos");
        bench.sample("MULD/TCTR1.AmpSv", Bench.wave(900, 50, 0));

        assertThat(bench.advanceUntil(XCBR + ".Pos", "off", ms(500))).isEqualTo(ms(100).plusNanos(250_000));
        assertThat(changes).containsExactly(new Change("off", Quality.GOOD, bench.now()));
    }

    @Test
    void samplesCountAtTheNominalFrequency() {
        List<Integer> counts = new ArrayList<>();
        LogicalNode node = bench.frequency(60).node(PTOC);
        node.onSample(List.of(node.analogueInput("IA")), sample -> counts.add(sample.count()));
        bench.advance(ms(1000));
        assertThat(counts).hasSize(4800).startsWith(1, 2).endsWith(4799, 0);
    }

    @Test
    void aCommandIsSelectedOperatedAndEndsInItsOwnTime() {
        bench.start(Breaker.class, Map.of("travel.ms", "60"));
        CommandResult result = bench.operate(XCBR + ".Pos", Position.ON);
        bench.advance(ms(59));
        assertThat(result.isUnderWay()).isTrue();
        assertThatThrownBy(result::expectDone)
                .hasMessage("After 59 ms: the command Q1CTRL/XCBR1.Pos = ON is under way, but should be done");
        bench.advance(ms(1));
        result.expectDone();

        bench.command(XCBR + ".Pos").asTest().operate(false).expectRefused(Cause.BLOCKED_BY_MODE);
        bench.set(XCBR + ".Loc", true);
        bench.operate(XCBR + ".Pos", false).expectRefused(Cause.BLOCKED_BY_SWITCHING_HIERARCHY);
        CommandResult local =
                bench.command(XCBR + ".Pos").from(Origin.Category.BAY_CONTROL).operate(false);
        assertThatThrownBy(() -> local.expectRefused(Cause.UNKNOWN)).isInstanceOf(AssertionError.class);
        bench.swap();
        local.expectDone();
    }

    @Test
    void fieldsBindMethodsAndDeactivationWork() {
        Breaker breaker = bench.start(Breaker.class);
        assertThat(breaker.devices).hasSize(3);
        assertThat(breaker.handover).isSameAs(bench.bundle().handover());
        bench.input(XCBR, "Trip").set(true);
        bench.bundle().stop();
        assertThat(breaker.deactivated).isTrue();
        bench.expectQuality(XCBR + ".Pos", Quality.QUESTIONABLE.with(Quality.Flag.OLD_DATA));
    }

    @Test
    void settingsGoThroughGroupsAndVetoes() {
        bench.start(Relay.class);
        bench.write(PTOC + ".StrVal", 500);
        assertThat(bench.tryWrite(PTOC + ".OpDlTmms", 1000)).isFalse();
        assertThat(bench.editGroup(2, Map.of(PTOC + ".OpDlTmms", 300))).isTrue();
        bench.expect(PTOC + ".StrVal", 500);
        bench.expect(PTOC + ".OpDlTmms", 100);
        bench.activateGroup(PTOC, 2);
        bench.expect(PTOC + ".StrVal", 2000);
        bench.expect(PTOC + ".OpDlTmms", 300);
        assertThatThrownBy(() -> bench.activateGroup(PTOC, 3)).hasMessageContaining("refused");
    }

    @Test
    void aDisconnectedPublisherLeavesInputsInvalidUntilItIsBack() {
        PositionSignal breaker = bench.node(PTOC).positionInput("Breaker");
        bench.input(PTOC, "Breaker").set(Position.ON);
        assertThat(breaker.quality()).isEqualTo(Quality.GOOD);
        bench.disconnect("Q1");
        bench.set(XCBR + ".Pos", Position.OFF);
        assertThat(breaker.quality().isGood()).isFalse();
        assertThat(breaker.get()).isEqualTo(Position.ON);
        bench.reconnect("Q1");
        assertThat(breaker.quality()).isEqualTo(Quality.GOOD);
        assertThat(breaker.get()).isEqualTo(Position.OFF);
    }

    @Test
    void anUnboundInputIsInvalidUntilTheTestSetsIt() {
        AnalogueSignal spare = bench.node(PTOC).analogueInput("Spare");
        assertThat(spare.quality().isGood()).isFalse();
        bench.input(PTOC, "Spare").set(2.5);
        assertThat(spare.get()).isEqualTo(2.5);
        assertThat(spare.quality()).isEqualTo(Quality.GOOD);
    }

    @Test
    void filesThatAnApplicationWroteCanBeRead() {
        bench.node(PTOC).files().write("COMTRADE/1.cfg", new byte[] {7});
        assertThat(bench.files("P1")).containsOnlyKeys("COMTRADE/1.cfg");
        assertThat(bench.files("P1").get("COMTRADE/1.cfg")).containsExactly(7);
    }

    @Test
    void failuresSayWhatWasFoundAndWhen() {
        assertThatThrownBy(() -> bench.expect(PTOC + ".Op", false))
                .hasMessage("After 0 ms: P1PROT/PTOC1.Op.general is false (invalid), but should be false and valid");
        bench.set(MMXU + ".Hz", 49);
        bench.expectNear(MMXU + ".Hz", 50, 1);
        assertThatThrownBy(() -> bench.expectNear(MMXU + ".Hz", 50, 0.5)).hasMessageContaining("is 49.0 (good)");
        assertThatThrownBy(() -> bench.expectQuality(MMXU + ".Hz", Quality.INVALID))
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> bench.advanceUntil(MMXU + ".Hz", 50, ms(20))).hasMessageEndingWith("within 20 ms");
        assertThatThrownBy(() -> bench.get(PTOC + ".Opp"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageEndingWith("did you mean P1PROT/PTOC1.Op?");
        assertThatThrownBy(() -> bench.start(Relay.class, Map.of("node.target", "(reference=P1PROT/PTOC7)")))
                .hasMessageEndingWith("waits for the logical node P1PROT/PTOC7; did you mean P1PROT/PTOC1?");
        assertThatThrownBy(() -> bench.start(Breaker.class, Map.of("input", "Trap")))
                .isInstanceOf(BindingException.class)
                .hasMessageEndingWith("did you mean Trip?");
        bench.start(Breaker.class);
    }

    @Test
    void anExceptionInAnApplicationFailsTheTestAtThatMoment() {
        bench.node(PTOC)
                .timer("broken", () -> Objects.requireNonNull(null, "oops"))
                .start(ms(5));
        assertThatThrownBy(() -> bench.advance(ms(100)))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("After 5 ms: application threw java.lang.NullPointerException: oops");
    }
}
