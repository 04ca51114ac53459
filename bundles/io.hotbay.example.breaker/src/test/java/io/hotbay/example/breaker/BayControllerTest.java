package io.hotbay.example.breaker;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Cause;
import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.testkit.Bench;
import io.hotbay.testkit.Change;
import io.hotbay.testkit.CommandResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BayControllerTest {
    private static final String TRIP = "P1PROT/PTRC1.Tr";
    private static final String POSITION = "Q1CTRL/XCBR1.Pos";
    private static final String BREAKER = "Q1CTRL/CSWI1.Pos";
    private static final String DISCONNECTOR = "Q1CTRL/CSWI2.Pos";
    private static final String EARTH = "Q1CTRL/CSWI3.Pos";
    private static final Quality TEST = Quality.GOOD.with(Quality.Flag.TEST);

    private final Bench bench = Bench.load(Path.of("../../runtime/src/dist/demo/bay.scd"));
    private List<Change> moves;

    @BeforeEach
    void start() {
        bench.set(TRIP, false);
        bench.start(BayController.class);
        pass(1);
        moves = bench.watch(POSITION);
    }

    private void pass(long milliseconds) {
        bench.advance(Duration.ofMillis(milliseconds));
    }

    private void move(String control, Position to) {
        CommandResult result = bench.operate(control, to);
        pass(2000);
        result.expectDone();
        bench.expect(control, to);
    }

    private void expectInterlocked(String control, Position to) {
        bench.command(control).withoutChecks().operate(to).expectRefused(Cause.BLOCKED_BY_INTERLOCKING);
        bench.expect(control.replace("CSWI", "CILO").replace("Pos", to == Position.ON ? "EnaCls" : "EnaOpn"), false);
    }

    @Test
    void commandEndsWhenTheBreakerHasArrived() {
        CommandResult opening = bench.operate(BREAKER, Position.OFF);
        pass(39);
        assertThat(opening.isUnderWay()).isTrue();
        bench.expect(POSITION, Position.INTERMEDIATE);
        pass(1);
        opening.expectDone();
        bench.expect(POSITION, Position.OFF);
        bench.expect("Q1CTRL/XCBR1.OpCnt", 1);
        bench.operate(BREAKER, Position.OFF).expectRefused(Cause.POSITION_REACHED);
    }

    @Test
    void feederIsEarthedAndRestoredOnlyInTheSafeOrder() {
        expectInterlocked(DISCONNECTOR, Position.OFF);
        expectInterlocked(EARTH, Position.ON);
        move(BREAKER, Position.OFF);
        expectInterlocked(EARTH, Position.ON);
        move(DISCONNECTOR, Position.OFF);
        bench.expect("Q1CTRL/CILO3.EnaCls", true);
        move(EARTH, Position.ON);

        expectInterlocked(DISCONNECTOR, Position.ON);
        expectInterlocked(BREAKER, Position.ON);
        move(EARTH, Position.OFF);
        move(BREAKER, Position.ON);
        expectInterlocked(DISCONNECTOR, Position.ON);
        expectInterlocked(EARTH, Position.ON);
        move(BREAKER, Position.OFF);
        move(DISCONNECTOR, Position.ON);
        move(BREAKER, Position.ON);
    }

    @Test
    void switchThatTravelsOrIsInDoubtReleasesNothing() {
        move(BREAKER, Position.OFF);
        bench.operate(DISCONNECTOR, Position.OFF);
        expectInterlocked(BREAKER, Position.ON);
        expectInterlocked(EARTH, Position.ON);
        pass(2000);

        for (Quality doubt : List.of(Quality.INVALID, Quality.QUESTIONABLE, TEST)) {
            bench.set("Q1CTRL/XSWI2.Pos", Position.OFF, doubt);
            expectInterlocked(BREAKER, Position.ON);
            expectInterlocked(EARTH, Position.ON);
        }
        bench.set("Q1CTRL/XSWI2.Pos", Position.BAD);
        expectInterlocked(BREAKER, Position.ON);
    }

    @Test
    void tripOpensItAndKeepsItOpen() {
        bench.set(TRIP, true);
        assertThat(bench.advanceUntil(POSITION, Position.OFF, Duration.ofSeconds(1)))
                .isEqualTo(Duration.ofMillis(40));
        expectInterlocked(BREAKER, Position.ON);
        bench.set(TRIP, false);
        move(BREAKER, Position.ON);
    }

    @Test
    void tripOverrulesAClosingCommand() {
        move(BREAKER, Position.OFF);
        CommandResult closing = bench.operate(BREAKER, Position.ON);
        pass(20);
        bench.set(TRIP, true);
        closing.expectRefused(Cause.ABORTION_BY_TRIP);
        pass(100);
        assertThat(moves).extracting(Change::value).doesNotContain("on").endsWith("off");
    }

    @Test
    void breakerThatWasClosedByHandStillTripsAndTakesCommands() {
        move(BREAKER, Position.OFF);
        bench.set(POSITION, Position.ON);
        bench.expect(BREAKER, Position.ON);
        move(BREAKER, Position.OFF);
        bench.set(POSITION, Position.ON);
        bench.set(TRIP, true);
        pass(40);
        bench.expect(POSITION, Position.OFF);
    }

    @Test
    void doubtfulTripMovesNothing() {
        for (Quality doubt : List.of(Quality.INVALID, Quality.QUESTIONABLE, TEST)) {
            bench.set(TRIP, true, doubt);
            pass(100);
        }
        assertThat(moves).isEmpty();
    }

    @Test
    void withoutItsRelayItOpensButDoesNotClose() {
        bench.disconnect("P1");
        move(BREAKER, Position.OFF);
        expectInterlocked(BREAKER, Position.ON);
    }

    @Test
    void testTripMovesABreakerInTestUnlessItIsBlocked() {
        bench.operate("Q1CTRL/LLN0.Mod", "test/blocked").expectDone();
        bench.set(TRIP, true, TEST);
        pass(100);
        assertThat(bench.get(POSITION + ".stVal")).isEqualTo("on");
        bench.operate("Q1CTRL/LLN0.Mod", "test").expectDone();
        pass(100);
        assertThat(bench.get(POSITION + ".stVal")).isEqualTo("off");
    }

    @Test
    void swapInTheMiddleOfATripOpensItOnceAndOnTime() {
        bench.swap();
        bench.set(TRIP, true);
        pass(25);
        bench.swap();
        pass(15);
        assertThat(moves).extracting(Change::value).hasSize(2).endsWith("off");
        bench.expect("Q1CTRL/XCBR1.OpCnt", 1);
    }

    @Test
    void restartFindsATripThatStandsAndClosesNothing() {
        bench.bundle().stop();
        bench.set(TRIP, true);
        bench.start(BayController.class);
        pass(50);
        bench.expect(POSITION, Position.OFF);

        bench.set(TRIP, false);
        bench.bundle().stop();
        bench.start(BayController.class);
        pass(50);
        bench.expect(POSITION, Position.OFF);
        bench.expect("Q1CTRL/XCBR1.OpCnt", 1);
    }
}
