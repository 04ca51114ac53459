package io.hotbay.mms;

import static io.hotbay.mms.Conversation.cancel;
import static io.hotbay.mms.Conversation.command;
import static io.hotbay.mms.Conversation.operate;
import static io.hotbay.mms.Requests.confirmed;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.Origin;
import io.hotbay.api.Outcome;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.protocol.Rehearsal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ControlTest extends Bench {
    private static final String ACCEPTED = response(1, WRITTEN);
    private static final String DENIED = response(1, "a503800103");
    private static final String LAST_ERROR = tlv(0x30, tlv(0xa0, text(0x80, "LastApplError")));

    private final List<Command.Single> commands = new ArrayList<>();

    private List<String> send(String name, String data) {
        return exchange(confirmed(1, command(name, data)));
    }

    private void handle(String object, Outcome outcome) {
        scratch.node(GGIO).singleControl(object).onOperate(command -> {
            commands.add(command);
            return outcome;
        });
    }

    private String status(String object, String attribute) {
        return scratch.get(GGIO + '.' + object + '.' + attribute);
    }

    private static String report(String variables, String values) {
        return tlv(0xa3, tlv(0xa0, tlv(0xa0, variables), tlv(0xa0, values)));
    }

    private static String variable(String name) {
        return tlv(0x30, tlv(0xa0, hex(Requests.name(GGIO + "$CO$" + name))));
    }

    private static String cause(String name, int number, int addCause) {
        return tlv(
                0xa2,
                text(0x8a, GGIO + "$CO$" + name),
                "850101",
                Conversation.ORIGIN,
                "8601%02x 8501%02x".formatted(number, addCause));
    }

    private static String refusal(String name, int number, int addCause) {
        return report(LAST_ERROR, cause(name, number, addCause));
    }

    @Test
    void aDirectCommandReachesTheApplicationOnceWithItsOriginAndHasNoTermination() {
        handle("SPCSO1", Outcome.done());

        assertThat(send("SPCSO1$Oper", operate(true, 7))).containsExactly(ACCEPTED);
        assertThat(commands).singleElement().satisfies(command -> {
            assertThat(command.value()).isTrue();
            assertThat(command.origin()).isEqualTo(new Origin(Origin.Category.STATION_CONTROL, "hmi"));
        });
    }

    @Test
    void aRefusalSendsTheApplicationsCauseBeforeTheResponse() {
        handle("SPCSO1", Outcome.refused(Cause.BLOCKED_BY_PROCESS));

        assertThat(send("SPCSO1$Oper", operate(true, 7))).containsExactly(refusal("SPCSO1$Oper", 7, 9), DENIED);
        assertThat(scratch.counter("refused.command.blockedByProcess")).isOne();
    }

    @Test
    void theSecondCheckBitAsksForInterlocking() {
        scratch.node(GGIO).singleControl("SPCSO1").interlock(command -> false);

        assertThat(send("SPCSO1$Oper", operate(true, 1).replace("840206c0", "84020640")))
                .containsExactly(refusal("SPCSO1$Oper", 1, 10), DENIED);
        assertThat(send("SPCSO1$Oper", operate(true, 1).replace("840206c0", "84020080")))
                .containsExactly(ACCEPTED);
    }

    @Test
    void readingSboSelectsButReadingWhatHoldsItDoesNot() {
        read(GGIO, GGIO + "$CO", GGIO + "$CO$SPCSO2");
        assertThat(send("SPCSO2$Oper", operate(true, 1))).containsExactly(refusal("SPCSO2$Oper", 1, 18), DENIED);

        assertThat(read(GGIO + "$CO$SPCSO1$SBO", GGIO + "$CO$SPCSO2$SBO", GGIO + "$ST$SPCSO2$stSeld"))
                .isEqualTo(results("8a00", text(0x8a, GGIO + "$CO$SPCSO2"), "830101"));
        assertThat(send("SPCSO2$Oper", operate(true, 1))).containsExactly(ACCEPTED);
        assertThat(status("SPCSO2", "stVal")).isEqualTo("true");
    }

    @Test
    void anyDisconnectEndsTheSelectionThatKeptOthersOut() {
        Rehearsal.Peer holder = peer;
        read(GGIO + "$CO$SPCSO2$SBO");
        connect(Q1, 8000);
        assertThat(read(GGIO + "$CO$SPCSO2$SBO")).isEqualTo(results("8a00"));

        holder.close();
        assertThat(read(GGIO + "$CO$SPCSO2$SBO")).isEqualTo(results(text(0x8a, GGIO + "$CO$SPCSO2")));
        peer.send(new byte[1]);
        assertThat(status("SPCSO2", "stSeld")).isEqualTo("false");
    }

    @Test
    void anEnhancedCommandIsEchoedInATerminationAfterItsResponse() {
        assertThat(send("SPCSO4$SBOw", operate(true, 3))).containsExactly(ACCEPTED);

        assertThat(send("SPCSO4$Oper", operate(true, 3)))
                .containsExactly(ACCEPTED, report(variable("SPCSO4$Oper"), operate(true, 3)));
    }

    @Test
    void aTerminationWaitsForTheResponseOfAWriteOfSeveralVariables() {
        byte[] variables = Requests.variables(GGIO + "$CO$SPCSO3$Oper", GGIO + "$SP$Set$i8");

        assertThat(exchange(confirmed(1, Requests.write(variables, Requests.hex(operate(true, 3) + "850101")))))
                .containsExactly(response(1, "a50481008100"), report(variable("SPCSO3$Oper"), operate(true, 3)));
    }

    @Test
    void aLateFailureIsANegativeTerminationAndReadsGoOnMeanwhile() {
        CompletableFuture<Outcome> end = new CompletableFuture<>();
        handle("SPCSO3", Outcome.later(end));
        assertThat(send("SPCSO3$Oper", operate(false, 4))).containsExactly(ACCEPTED);
        assertThat(read(GGIO + "$SP$Set$flag")).isEqualTo(results("830101"));

        end.complete(Outcome.refused(Cause.INVALID_POSITION));
        assertThat(received())
                .containsExactly(
                        report(LAST_ERROR + variable("SPCSO3$Oper"), cause("SPCSO3$Oper", 4, 4) + operate(false, 4)));
        assertThat(commands).hasSize(1);
    }

    @Test
    void aSetPointWithAnOperateTimeWaitsForItAndIsEchoedWhole() {
        long at = UtcTime.of(scratch.station().clock().epochNs() + 5_000_000_000L, 0);
        String data = tlv(
                0xa2,
                "a2078705083fc00000 9108%016x".formatted(at),
                operate(true, 2).substring(10));

        assertThat(send("AnOut1$Oper", data)).containsExactly(ACCEPTED);
        assertThat(status("AnOut1", "mxVal.f")).isEqualTo("0.0");
        scratch.advance(Duration.ofSeconds(6));
        assertThat(received()).containsExactly(report(variable("AnOut1$Oper"), data));
        assertThat(status("AnOut1", "mxVal.f")).isEqualTo("1.5");
    }

    @Test
    void cancelEndsASelectionAndADifferentOperateIsRefused() {
        send("SPCSO4$SBOw", operate(true, 3));
        assertThat(send("SPCSO4$Cancel", cancel(true, 4))).containsExactly(refusal("SPCSO4$Cancel", 4, 26), DENIED);
        assertThat(send("SPCSO4$Cancel", cancel(true, 3))).containsExactly(ACCEPTED);
        assertThat(status("SPCSO4", "stSeld")).isEqualTo("false");

        send("SPCSO4$SBOw", operate(false, 3));
        assertThat(send("SPCSO4$Oper", operate(true, 3))).containsExactly(refusal("SPCSO4$Oper", 3, 26), DENIED);
    }

    @Test
    void onlyAWholeAndWellFormedOperIsACommand() {
        handle("SPCSO1", Outcome.done());
        String whole = tlv(0xa2, "8a00", operate(true, 1), operate(true, 1), cancel(true, 1));

        assertThat(send("SPCSO1$Oper$ctlVal", "830101")).containsExactly(DENIED);
        assertThat(send("SPCSO1$SBO", "8a00")).containsExactly(DENIED);
        assertThat(send("SPCSO1", whole)).containsExactly(DENIED);
        assertThat(send("SPCSO1$Oper", cancel(true, 1))).containsExactly(response(1, "a503800107"));
        assertThat(send("SPCSO1$Oper", operate(true, 1).replace("850102", "850109")))
                .containsExactly(refusal("SPCSO1$Oper", 1, 1).replace("850102", "850109"), response(1, "a50380010b"));
        assertThat(commands).isEmpty();
    }

    @Test
    void aRepeatOfAnOutstandingInvokeIdIsNotASecondCommand() {
        handle("SPCSO1", Outcome.done());
        byte[] request = confirmed(1, command("SPCSO1$Oper", operate(true, 1)));

        assertThat(exchange(request, request)).containsExactly("a406800101810103", ACCEPTED);
        assertThat(commands).hasSize(1);
    }

    @Test
    void aCommandThatWaitedTooLongIsRefusedThoughAFreshOneFollowsIt() {
        handle("SPCSO1", Outcome.done());
        peer.setCongested(true);
        send("SPCSO1$Oper", operate(true, 1));
        scratch.advance(Duration.ofMinutes(1));
        exchange(confirmed(2, command("SPCSO1$Oper", operate(false, 2))));
        peer.setCongested(false);

        assertThat(received()).containsExactly(refusal("SPCSO1$Oper", 1, 16), DENIED, response(2, WRITTEN));
        assertThat(commands).extracting(Command.Single::value).containsExactly(false);
    }

    @Test
    void aSelectionOutlivesAStopOfTheBundle() {
        send("SPCSO4$SBOw", operate(true, 3));
        scratch.suspend();
        assertThat(send("SPCSO4$Oper", operate(true, 3))).isEmpty();

        scratch.handOver(new MmsProtocol());
        assertThat(received()).containsExactly(ACCEPTED, report(variable("SPCSO4$Oper"), operate(true, 3)));
    }
}
