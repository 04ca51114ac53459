package io.hotbay.core.services;

import static io.hotbay.spi.device.ControlRequest.Step.CANCEL;
import static io.hotbay.spi.device.ControlRequest.Step.OPERATE;
import static io.hotbay.spi.device.ControlRequest.Step.SELECT;
import static io.hotbay.spi.device.ControlRequest.Step.SELECT_WITH_VALUE;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.Origin;
import io.hotbay.api.Outcome;
import io.hotbay.core.app.BoundNode;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.model.UtcTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlModelTest extends Relay {
    private static final String POS = "CSWI1.Pos";

    private final List<Boolean> carriedOut = new ArrayList<>();
    private Outcome outcome = Outcome.done();
    private BoundNode breaker;

    @BeforeEach
    void takeCommands() {
        breaker = node("CSWI1");
        breaker.doubleControl("Pos").onOperate(command -> {
            carriedOut.add(command.closes());
            return outcome;
        });
    }

    private ControlRequest close(ControlRequest.Step step) {
        return request(POS, step, 1);
    }

    private ControlRequest closeIn(int seconds, ControlRequest.Step step) {
        return close(step).withParameters(0, false, 3, UtcTime.of(ManualTime.START.plusSeconds(seconds), 0), 0);
    }

    private void select() {
        assertThat(send(client, close(SELECT_WITH_VALUE))).isNull();
    }

    private void schedule(int seconds) {
        assertThat(send(client, closeIn(seconds, SELECT_WITH_VALUE))).isNull();
        assertThat(send(client, closeIn(seconds, OPERATE))).isNull();
    }

    private CompletableFuture<Outcome> startSlowCommand() {
        CompletableFuture<Outcome> end = new CompletableFuture<>();
        outcome = Outcome.later(end);
        select();
        assertThat(send(client, close(OPERATE))).isNull();
        return end;
    }

    @ParameterizedTest
    @CsvSource({
        "status-only, NOT_SUPPORTED, NOT_SUPPORTED, true",
        "direct-with-normal-security, NOT_SUPPORTED, NOT_SUPPORTED, false",
        "direct-with-enhanced-security, NOT_SUPPORTED, NOT_SUPPORTED, false",
        "sbo-with-normal-security, , NOT_SUPPORTED, true",
        "sbo-with-enhanced-security, NOT_SUPPORTED, , true"
    })
    void eachModelAllowsExactlyItsOwnSteps(String model, Cause onSelect, Cause onSelectWithValue, boolean bareRefused) {
        set(POS + ".ctlModel", model);
        assertThat(operate(close(OPERATE)) != null).isEqualTo(bareRefused);
        assertThat(carriedOut).hasSize(bareRefused ? 0 : 1);
        assertThat(send(client, close(SELECT_WITH_VALUE))).isEqualTo(onSelectWithValue);
        assertThat(send(client, close(SELECT))).isEqualTo(onSelect);
        carriedOut.clear();
        operate(close(OPERATE));
        assertThat(carriedOut).hasSize(model.equals("status-only") ? 0 : 1);
    }

    @Test
    void aCommandShowsItsSelectionReceiptAndOriginAndUsesTheSelectionUp() {
        Supplier<List<String>> selected = watch(POS + ".stSeld");
        Supplier<List<String>> received = watch(POS + ".opRcvd");
        Supplier<List<String>> operated = watch(POS + ".opOk");
        send(client, close(SELECT_WITH_VALUE).withParameters(7, false, 3, 0, 1));
        time.advance(Duration.ofSeconds(1));
        assertThat(operate(close(OPERATE).withParameters(7, false, 3, 0, 2))).isNull();

        assertThat(List.of(selected.get(), received.get(), operated.get())).containsOnly(List.of("true", "false"));
        assertThat(get(POS + ".origin")).isEqualTo("{orCat=2, orIdent=6465736b}");
        assertThat(get(POS + ".ctlNum")).isEqualTo("7");
        assertThat(get(POS + ".tOpOk")).isEqualTo("2030-01-01T00:00:01Z");
        assertThat(operate(close(OPERATE))).isEqualTo(Cause.OBJECT_NOT_SELECTED);
        assertThat(carriedOut).containsExactly(true);
    }

    @Test
    void anOperateThatDiffersFromItsSelectIsRefusedAndEndsTheSelection() {
        for (ControlRequest differing : List.of(
                request(POS, OPERATE, 0),
                request(POS, OPERATE, 1, Origin.Category.REMOTE_CONTROL),
                close(OPERATE).withParameters(1, false, 3, 0, 0),
                close(OPERATE).withParameters(0, true, 3, 0, 0),
                close(OPERATE).withParameters(0, false, 1, 0, 0),
                closeIn(5, OPERATE))) {
            select();
            assertThat(send(client, differing)).isEqualTo(Cause.INCONSISTENT_PARAMETERS);
            assertThat(get(POS + ".stSeld")).isEqualTo("false");
        }
        assertThat(carriedOut).isEmpty();
    }

    @Test
    void nothingThatAnotherClientDoesTouchesASelection() {
        select();
        assertThat(send(other, close(SELECT_WITH_VALUE))).isEqualTo(Cause.OBJECT_ALREADY_SELECTED);
        assertThat(send(other, close(OPERATE))).isEqualTo(Cause.LOCKED_BY_OTHER_CLIENT);
        assertThat(send(other, close(CANCEL))).isEqualTo(Cause.LOCKED_BY_OTHER_CLIENT);
        ControlRequest byTelecontrol =
                close(OPERATE).withQualifiers(ControlRequest.Selecting.OPTIONAL, Command.Pulse.SHORT, false);
        assertThat(send(other, byTelecontrol)).isEqualTo(Cause.LOCKED_BY_OTHER_CLIENT);
        other.close();
        assertThat(operate(close(OPERATE))).isNull();
    }

    @Test
    void aSelectionEndsByItsCancelItsTimeOutOrItsClientsGoing() {
        assertThat(send(client, close(CANCEL))).isEqualTo(Cause.OBJECT_NOT_SELECTED);
        select();
        assertThat(send(client, request(POS, CANCEL, 0))).isEqualTo(Cause.INCONSISTENT_PARAMETERS);
        assertThat(send(client, close(CANCEL))).isNull();
        select();
        time.advance(Duration.ofMillis(4999));
        assertThat(send(client, close(SELECT_WITH_VALUE))).isEqualTo(Cause.OBJECT_ALREADY_SELECTED);
        time.advance(Duration.ofMillis(1));
        assertThat(operate(close(OPERATE))).isEqualTo(Cause.OBJECT_NOT_SELECTED);
        select();
        client.close();
        assertThat(send(other, close(SELECT_WITH_VALUE))).isNull();
        assertThat(carriedOut).isEmpty();
    }

    @Test
    void operateManyKeepsTheSelection() {
        set(POS + ".sboClass", "1");
        select();
        assertThat(operate(close(OPERATE))).isNull();
        assertThat(operate(close(OPERATE))).isNull();
        time.advance(Duration.ofSeconds(5));
        assertThat(operate(close(OPERATE))).isEqualTo(Cause.OBJECT_NOT_SELECTED);
    }

    @Test
    void aCommandUnderWayBarsOthersAndEndsWithTheApplicationsCause() {
        CompletableFuture<Outcome> end = startSlowCommand();
        assertThat(Arrays.asList(
                        send(client, close(OPERATE)),
                        send(client, close(CANCEL)),
                        send(other, close(SELECT_WITH_VALUE))))
                .containsOnly(Cause.COMMAND_ALREADY_IN_EXECUTION);
        end.complete(Outcome.refused(Cause.INVALID_POSITION));
        assertThat(termination()).isEqualTo(Cause.INVALID_POSITION);
        assertThat(carriedOut).hasSize(1);
    }

    @Test
    void aCommandEndsOnceByTimeOutAndItsLateEndDoesNotEndTheNext() {
        CompletableFuture<Outcome> late = startSlowCommand();
        time.advance(Duration.ofSeconds(2));
        assertThat(termination()).isEqualTo(Cause.TIME_LIMIT_OVER);
        startSlowCommand();
        late.complete(Outcome.done());
        assertThat(take(client)).isNull();
    }

    @Test
    void aCommandFailsWhenItsApplicationStopsAndLaterOnesAreRefused() {
        startSlowCommand();
        breaker.release();
        assertThat(termination()).isEqualTo(Cause.BLOCKED_BY_HEALTH);
        assertThat(send(client, close(SELECT_WITH_VALUE))).isEqualTo(Cause.BLOCKED_BY_HEALTH);
    }

    @Test
    void aCommandUnderWayOutlivesItsClient() {
        CompletableFuture<Outcome> end = startSlowCommand();
        client.close();
        assertThat(send(other, close(SELECT_WITH_VALUE))).isEqualTo(Cause.COMMAND_ALREADY_IN_EXECUTION);
        end.complete(Outcome.done());
        assertThat(send(other, close(SELECT_WITH_VALUE))).isNull();
    }

    @Test
    void aCommandThatWasHeldTooLongIsRefused() {
        select();
        ControlRequest held = close(OPERATE);
        time.advance(Duration.ofMillis(3001));
        assertThat(send(client, held)).isEqualTo(Cause.TIME_LIMIT_OVER);
        assertThat(carriedOut).isEmpty();
    }

    @Test
    void aTimedCommandRunsAtItsTimeThoughThatIsBeyondTheSelectTimeOut() {
        schedule(20);
        time.advance(Duration.ofMillis(19_999));
        assertThat(carriedOut).isEmpty();
        time.advance(Duration.ofMillis(1));
        assertThat(carriedOut).containsExactly(true);
        assertThat(termination()).isNull();
    }

    @Test
    void aTimedCommandIsCheckedAgainAtItsTime() {
        schedule(20);
        set("LLN0.Loc", "true");
        time.advance(Duration.ofSeconds(20));
        assertThat(termination()).isEqualTo(Cause.BLOCKED_BY_SWITCHING_HIERARCHY);
        assertThat(carriedOut).isEmpty();
    }

    @Test
    void aTimedCommandEndsWithItsCancelOrItsClient() {
        schedule(20);
        assertThat(send(client, closeIn(20, CANCEL))).isNull();
        assertThat(termination()).isEqualTo(Cause.ABORTION_BY_CANCEL);
        schedule(20);
        client.close();
        assertThat(termination()).isEqualTo(Cause.ABORTION_BY_COMMUNICATION_LOSS);
        time.advance(Duration.ofSeconds(30));
        assertThat(carriedOut).isEmpty();
    }

    @Test
    void aTimedCommandFollowsTheClockAndFailsIfTheClockLeapsOverIt() {
        schedule(20);
        time.setEpochNs(time.epochNs() - Duration.ofSeconds(10).toNanos());
        time.advance(Duration.ofSeconds(29));
        assertThat(take(client)).isNull();
        time.setEpochNs(time.epochNs() + Duration.ofHours(1).toNanos());
        time.advance(Duration.ofSeconds(1));
        assertThat(termination()).isEqualTo(Cause.TIME_LIMIT_OVER);
        assertThat(carriedOut).isEmpty();
    }

    @Test
    void eachStepAndTheEndAreTracked() {
        Supplier<List<String>> tracked = watch("LTRK1.DpcTrk");
        send(client, close(OPERATE));
        outcome = Outcome.later(CompletableFuture.completedFuture(Outcome.refused(Cause.BLOCKED_BY_PROCESS)));
        select();
        operate(close(OPERATE));
        String form =
                "{objRef=RLD/CSWI1.Pos, serviceType=%d, errorCode=%d, originatorID=686d69, t=2030-01-01T00:00:00Z,"
                        + " ctlVal=true, origin={orCat=2, orIdent=6465736b}, ctlNum=0, respAddCause=%d}";
        assertThat(tracked.get())
                .containsExactly(
                        form.formatted(46, 9, 18),
                        form.formatted(44, 0, 25),
                        form.formatted(46, 0, 25),
                        form.formatted(47, 12, 9));
    }
}
