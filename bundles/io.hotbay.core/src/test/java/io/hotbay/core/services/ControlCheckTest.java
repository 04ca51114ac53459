package io.hotbay.core.services;

import static io.hotbay.spi.device.ControlRequest.Step.OPERATE;
import static io.hotbay.spi.device.ControlRequest.Step.SELECT_WITH_VALUE;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.Control;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Origin;
import io.hotbay.api.Outcome;
import io.hotbay.api.Registration;
import io.hotbay.core.app.Application;
import io.hotbay.core.app.BoundNode;
import io.hotbay.spi.device.ControlRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlCheckTest extends Relay {
    private static final String SWITCH = "GGIO1.SPCSO1";

    private int carriedOut;

    private Control<Command.Single> takeCommands() {
        Control<Command.Single> control = node("GGIO1").singleControl("SPCSO1");
        control.onOperate(command -> {
            carriedOut++;
            return Outcome.done();
        });
        return control;
    }

    private Cause operateWithCheck(int check) {
        return operate(request(SWITCH, OPERATE, 1).withParameters(0, false, check, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "1, false, , 1", "1, true, BLOCKED_BY_MODE, 0",
        "2, false, BLOCKED_BY_MODE, 0", "2, true, BLOCKED_BY_MODE, 0",
        "3, false, BLOCKED_BY_MODE, 0", "3, true, , 1",
        "4, false, BLOCKED_BY_MODE, 0", "4, true, , 0",
        "5, false, BLOCKED_BY_MODE, 0", "5, true, BLOCKED_BY_MODE, 0"
    })
    void theBehaviourAndTheTestFlagDecideAndModCanAlwaysBeSetBack(int mode, boolean test, Cause refusal, int outputs) {
        takeCommands();
        assertThat(operate("LLN0.Mod", mode)).isNull();
        assertThat(operate(request(SWITCH, OPERATE, 1).withParameters(0, test, 3, 0, 0)))
                .isEqualTo(refusal);
        assertThat(carriedOut).isEqualTo(outputs);
        assertThat(operate("LLN0.Mod", 1)).isNull();
        assertThat(get("GGIO1.Beh.stVal")).isEqualTo("on");
    }

    @ParameterizedTest
    @CsvSource({
        "false, false, false, false, BAY_CONTROL STATION_CONTROL REMOTE_CONTROL",
        "false, false, false, true, BAY_CONTROL STATION_CONTROL",
        "false, false, true, false, BAY_CONTROL",
        "true, false, false, false, REMOTE_CONTROL",
        "true, false, false, true, STATION_CONTROL",
        "true, false, true, true, BAY_CONTROL",
        "true, true, false, true, BAY_CONTROL STATION_CONTROL"
    })
    void authorityGoesByTheOriginator(
            String singleLevel, String multiLevel, String local, boolean station, String allowed) {
        takeCommands();
        configure("control.singleLevel", singleLevel);
        accept("LLN0.MltLev.setVal", multiLevel);
        assertThat(operate("LLN0.LocSta", station ? 1 : 0)).isNull();
        set("LLN0.Loc", local);
        for (String level : List.of("BAY_CONTROL", "STATION_CONTROL", "REMOTE_CONTROL")) {
            assertThat(operate(request(SWITCH, OPERATE, 1, Origin.Category.valueOf(level))))
                    .as(level)
                    .isEqualTo(allowed.contains(level) ? null : Cause.BLOCKED_BY_SWITCHING_HIERARCHY);
        }
    }

    @ParameterizedTest
    @CsvSource({"LLN0.LocSta", "CSWI1.CmdBlk"})
    void testBlockedDoesNotSwallowWhatTheRuntimeItselfOperates(String control) {
        assertThat(operate("LLN0.Mod", 4)).isNull();
        assertThat(operate(request(control, OPERATE, 1).withParameters(0, true, 0, 0, 0)))
                .isNull();
        assertThat(get(control + ".stVal")).isEqualTo("true");
    }

    @Test
    void cmdBlkBlocksItsNodeButNotItself() {
        node("CSWI1").doubleControl("Pos").onOperate(command -> Outcome.done());
        assertThat(operate("CSWI1.CmdBlk", 1)).isNull();
        assertThat(send(client, request("CSWI1.Pos", SELECT_WITH_VALUE, 1))).isEqualTo(Cause.BLOCKED_BY_COMMAND);
        assertThat(operate("CSWI1.CmdBlk", 0)).isNull();
        assertThat(send(client, request("CSWI1.Pos", SELECT_WITH_VALUE, 1))).isNull();
    }

    @Test
    void interlockAndSynchrocheckAreAskedAsTheCheckBitsSay() {
        Control<Command.Single> control = takeCommands();
        control.interlock(command -> false);
        control.synchrocheck(command -> false);
        assertThat(operateWithCheck(ControlRequest.CHECK_INTERLOCKING)).isEqualTo(Cause.BLOCKED_BY_INTERLOCKING);
        assertThat(operateWithCheck(ControlRequest.CHECK_SYNCHRONISM)).isEqualTo(Cause.BLOCKED_BY_SYNCHROCHECK);
        assertThat(carriedOut).isZero();
        assertThat(operateWithCheck(0)).isNull();
    }

    @Test
    void aVetoRefusesTheSelectWithItsOwnCauseWhateverTheCheckBits() {
        Control<Command.Switching> control = node("CSWI1").doubleControl("Pos");
        control.onOperate(command -> Outcome.done());
        control.veto(command -> command.closes() ? Optional.of(Cause.POSITION_REACHED) : Optional.empty());
        assertThat(send(client, request("CSWI1.Pos", SELECT_WITH_VALUE, 1).withParameters(0, false, 0, 0, 0)))
                .isEqualTo(Cause.POSITION_REACHED);
        assertThat(send(client, request("CSWI1.Pos", SELECT_WITH_VALUE, 0))).isNull();
    }

    @Test
    void aCheckOrHandlerThatThrowsRefuses() {
        takeCommands().interlock(command -> List.<Boolean>of().get(0));
        node("GGIO1")
                .integerControl("ISCSO1")
                .onOperate(command -> List.<Outcome>of().get(0));
        assertThat(operate(SWITCH, 1)).isEqualTo(Cause.BLOCKED_BY_INTERLOCKING);
        assertThat(operate("GGIO1.ISCSO1", 10)).isEqualTo(Cause.UNKNOWN);
        assertThat(application.faultCount()).isEqualTo(2);
    }

    @Test
    void anInterlockWhoseApplicationHasGoneRefusesUntilItIsBack() {
        takeCommands();
        BoundNode logic = node("GGIO1", new Application("interlocking", time.lane(), true));
        logic.singleControl("SPCSO1").interlock(command -> true);
        logic.release();
        assertThat(operate(SWITCH, 1)).isEqualTo(Cause.BLOCKED_BY_HEALTH);
        assertThat(operateWithCheck(0)).isNull();

        logic = node("GGIO1", new Application("interlocking", time.lane(), true));
        Registration back = logic.singleControl("SPCSO1").interlock(command -> true);
        assertThat(operate(SWITCH, 1)).isNull();
        back.cancel();
        logic.release();
        assertThat(operate(SWITCH, 1)).isNull();
    }

    @Test
    void aSuccessorMayDoWithoutItsPredecessorsInterlock() {
        takeCommands();
        Application before = new Application("interlocking", time.lane(), true);
        BoundNode logic = node("GGIO1", before);
        logic.singleControl("SPCSO1").interlock(command -> false);
        before.handTo(new Application("interlocking", time.lane(), false));
        logic.release();
        assertThat(operate(SWITCH, 1)).isNull();
    }

    @Test
    void everyClassReachesItsHandlerWithItsValue() {
        List<Object> seen = new ArrayList<>();
        Function<Object, Outcome> note = value -> {
            seen.add(value);
            return Outcome.done();
        };
        LogicalNode node = node("GGIO1");
        node.singleControl("SPCSO1").onOperate(command -> note.apply(command.value()));
        node.integerControl("ISCSO1").onOperate(command -> note.apply(command.value()));
        node.integerControl("TapPos").onOperate(command -> note.apply(command.value()));
        node.integerControl("Mod").onOperate(command -> note.apply(command.value()));
        node.stepControl("TapChg").onOperate(command -> note.apply(command.direction()));
        node.stepControl("AnOut2").onOperate(command -> note.apply(command.direction()));
        node.analogueControl("AnOut1").onOperate(command -> note.apply(command.value()));
        node.analogueControl("Legacy").onOperate(command -> note.apply(command.value()));
        operate(SWITCH, 1);
        operate("GGIO1.ISCSO1", 15);
        operate("GGIO1.TapPos", -3);
        operate("GGIO1.Mod", 3);
        operate("GGIO1.TapChg", 2);
        operate("GGIO1.AnOut2", 1);
        operate("GGIO1.AnOut1", 2.5);
        operate("GGIO1.Legacy", 99);
        assertThat(seen).containsExactly(true, 15L, -3L, 3L, 1, -1, 2.5, 99.0);
    }

    @ParameterizedTest
    @CsvSource({
        "SPCSO1, 1, stVal, true,",
        "ISCSO1, 50, stVal, 50,",
        "TapPos, -9, valWTr.posVal, -9,",
        "AnOut1, -10, mxVal.f, -10.0,",
        "AnOut2, 2, mxVal.f, 5.0,",
        "Legacy, 7, setMag.f, 7.0,",
        "TapChg, 2, valWTr.posVal, 1, STEP_LIMIT",
        "TapChg, 3, valWTr.posVal, 0, INCONSISTENT_PARAMETERS",
        "ISCSO1, 55, stVal, 0, INCONSISTENT_PARAMETERS",
        "ISCSO1, 12, stVal, 0, INCONSISTENT_PARAMETERS",
        "TapPos, 10, valWTr.posVal, 0, INCONSISTENT_PARAMETERS",
        "AnOut1, 10.5, mxVal.f, 0.0, INCONSISTENT_PARAMETERS"
    })
    void simulatedAndGivenTwiceACommandMovesItsStatusWithinItsLimits(
            String object, double value, String status, String shown, Cause second) {
        start(text -> text, true);
        operate("GGIO1." + object, value);
        assertThat(operate("GGIO1." + object, value)).isEqualTo(second);
        assertThat(get("GGIO1." + object + '.' + status)).isEqualTo(shown);
    }

    @Test
    void simulationDoesNotStandInForAnApplicationThatHasStopped() {
        start(text -> text, true);
        BoundNode node = node("GGIO1");
        node.singleControl("SPCSO1").onOperate(command -> Outcome.done());
        node.integerControl("Mod").onOperate(command -> Outcome.done());
        node.release();
        assertThat(operate(SWITCH, 1)).isEqualTo(Cause.BLOCKED_BY_HEALTH);
        assertThat(get(SWITCH + ".stVal")).isEqualTo("false");
        assertThat(operate("GGIO1.Mod", 1)).as("the runtime's own").isNull();

        takeCommands();
        assertThat(operate(SWITCH, 1)).isNull();
        assertThat(carriedOut).isOne();
    }
}
