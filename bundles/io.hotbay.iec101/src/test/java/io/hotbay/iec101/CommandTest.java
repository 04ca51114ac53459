package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.Origin;
import io.hotbay.api.Outcome;
import io.hotbay.api.Position;
import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
    private static final String ROWS = """
            1,M_DP_NA_1,QLD/CSWI1.Pos
            2,C_DC_NA_1,QLD/CSWI1.Pos
            3,C_SC_NA_1,QLD/GGIO1.SPCSO
            4,C_SC_NA_1,QLD/GGIO1.SPCSO,,,yes
            5,C_DC_NA_1,QLD/CSWI1.Pos,,,no
            """;
    private static final String SELECT_CLOSE = "2e 01 06 01 02 00 82";
    private static final String CLOSE = "2e 01 06 01 02 00 02";
    private static final String CLOSE_REFUSED = "2e 01 47 01 02 00 02";

    private final Scratch stage = Bay.of(1);
    private final Master master = Master.listing(stage, ROWS);
    private final List<Command> operated = new ArrayList<>();
    private Outcome outcome = Outcome.done();

    @BeforeEach
    void takeCommands() {
        DoublePoint position = stage.node("QLD/CSWI1").doublePoint("Pos");
        stage.node("QLD/CSWI1").doubleControl("Pos").onOperate(command -> {
            operated.add(command);
            if (outcome == Outcome.done()) {
                position.set(command.closes() ? Position.ON : Position.OFF);
            }
            return outcome;
        });
        stage.node("QLD/GGIO1").singleControl("SPCSO").onOperate(command -> {
            operated.add(command);
            return outcome;
        });
    }

    @Test
    void aSelectedCommandIsConfirmedThenShowsItsEffectThenTerminates() {
        assertThat(master.ask(SELECT_CLOSE)).containsExactly("2e 01 07 01 02 00 82");
        assertThat(operated).isEmpty();
        assertThat(master.ask(CLOSE))
                .containsExactly(
                        "2e 01 07 01 02 00 02", "1f 01 0b 01 01 00 02 00 00 00 00 41 01 1e", "2e 01 0a 01 02 00 02");
        assertThat(operated)
                .singleElement()
                .extracting(Command::origin)
                .isEqualTo(new Origin(Origin.Category.REMOTE_CONTROL, "iec101"));
    }

    @ParameterizedTest
    @CsvSource({"00, false, UNSPECIFIED", "05, true, SHORT", "09, true, LONG", "0c, false, PERSISTENT"})
    void aDirectCommandBringsItsValueAndPulse(String octet, boolean value, Command.Pulse pulse) {
        assertThat(master.ask("2d 01 06 01 03 00 " + octet))
                .containsExactly("2d 01 07 01 03 00 " + octet, "2d 01 0a 01 03 00 " + octet);
        assertThat(((Command.Single) operated.get(0)).value()).isEqualTo(value);
        assertThat(operated.get(0).pulse()).isEqualTo(pulse);
    }

    @Test
    void aPollThatOutrunsTheCoreGetsNoEventAheadOfTheConfirmation() {
        stage.set("QLD/CSWI1.Pos.stVal", "off");
        String execute = Master.variable(master.next(3) + " 2e 01 06 01 05 00 02");
        assertThat(master.raw(execute + ' ' + Master.fixed(master.next(10)))).endsWith("10 09 01 0a 16");
        assertThat(master.drain())
                .extracting(asdu -> asdu.substring(0, 8))
                .containsExactly("2e 01 07", "1f 01 03", "1f 01 0b", "2e 01 0a");
    }

    @Test
    void anExecuteThatLacksItsSelectIsRefusedBeforeTheApplication() {
        assertThat(master.ask(CLOSE)).containsExactly(CLOSE_REFUSED);
        assertThat(operated).isEmpty();
        assertThat(stage.counter("refused.command.objectNotSelected")).isEqualTo(1);
    }

    @Test
    void anExecuteThatComesLateIsRefusedBeforeTheApplication() {
        master.ask(SELECT_CLOSE);
        stage.advance(Duration.ofSeconds(31));
        assertThat(master.ask(CLOSE)).containsExactly(CLOSE_REFUSED);
        assertThat(operated).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"01", "06", "00", "03", "12"})
    void anExecuteThatDiffersIsRefusedAndEndsTheSelection(String octet) {
        master.ask(SELECT_CLOSE);
        assertThat(master.ask("2e 01 06 01 02 00 " + octet)).containsExactly("2e 01 47 01 02 00 " + octet);
        assertThat(master.ask(CLOSE)).containsExactly(CLOSE_REFUSED);
        assertThat(operated).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"82", "02", "00"})
    void aDeactivationEndsTheSelectionWhateverItsOctet(String octet) {
        master.ask(SELECT_CLOSE);
        assertThat(master.ask("2e 01 08 01 02 00 " + octet)).containsExactly("2e 01 09 01 02 00 " + octet);
        assertThat(master.ask("2e 01 08 01 02 00 " + octet)).containsExactly("2e 01 49 01 02 00 " + octet);
        assertThat(master.ask(CLOSE)).containsExactly(CLOSE_REFUSED);
    }

    @Test
    void aSingleCommandWithItsReservedBitSetIsNotTakenForOff() {
        assertThat(master.ask("2d 01 06 01 03 00 02")).containsExactly("2d 01 47 01 03 00 02");
        assertThat(operated).isEmpty();
    }

    @Test
    void theListOverridesTheControlModel() {
        assertThat(master.ask("2d 01 06 01 04 00 01")).containsExactly("2d 01 47 01 04 00 01");
        master.ask("2d 01 06 01 04 00 81");
        assertThat(master.ask("2d 01 06 01 04 00 01")).endsWith("2d 01 0a 01 04 00 01");
        assertThat(master.ask("2e 01 06 01 05 00 01")).endsWith("2e 01 0a 01 05 00 01");
        assertThat(stage.get("QLD/CSWI1.Pos.stVal")).isEqualTo("off");
    }

    @Test
    void theApplicationsRefusalIsANegativeConfirmation() {
        outcome = Outcome.refused(Cause.BLOCKED_BY_INTERLOCKING);
        master.ask(SELECT_CLOSE);
        assertThat(master.ask(CLOSE)).containsExactly(CLOSE_REFUSED);
        assertThat(stage.counter("refused.command.blockedByInterlocking")).isEqualTo(1);
    }

    @Test
    void aCommandThatNeverEndsTerminatesNegatively() {
        outcome = Outcome.later(new CompletableFuture<>());
        master.ask(SELECT_CLOSE);
        assertThat(master.ask(CLOSE)).containsExactly("2e 01 07 01 02 00 02");
        stage.handOver();
        stage.advance(Duration.ofSeconds(11));
        assertThat(master.drain()).containsExactly("2e 01 4a 01 02 00 02");
    }

    @Test
    void neitherATestCommandNorOneInLocalModeReachesTheProcess() {
        assertThat(master.ask("2d 01 86 01 03 00 01")).containsExactly("2d 01 c7 01 03 00 01");
        stage.set("QLD/LLN0.Loc.stVal", "true");
        assertThat(master.ask("2d 01 06 01 03 00 01")).containsExactly("2d 01 47 01 03 00 01");
        assertThat(operated).isEmpty();
    }

    @Test
    void aResetOfTheUserProcessEndsSelectionsAndInterrogations() {
        master.ask(SELECT_CLOSE);
        master.send("64 01 06 01 00 00 14");
        master.poll();
        master.poll();
        master.raw("10 41 01 42 16");
        assertThat(master.drain()).containsExactly("46 01 04 01 00 00 02");
        assertThat(master.ask(CLOSE)).containsExactly(CLOSE_REFUSED);
    }
}
