package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Command;
import io.hotbay.api.Origin;
import io.hotbay.api.Outcome;
import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.core.RunningIed;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.protocol.PrivateTypes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The causes, time tags and points that a control centre may or may not ask for. */
class OptionsTest {
    private static final String INDICATION = "TLD/GGIO1.Ind.stVal";
    private static final String LIST = "ioa,type,reference\n1,M_SP_NA_1,TLD/GGIO1.Ind";

    private final Scratch stage = Plant.stage();

    private void operate(Origin.Category from, boolean close) {
        RunningIed ied = stage.station().running().get(0);
        Controllable control = ied.controllable(ied.model().node("TLD/CSWI1").object("Pos"));
        ControlRequest request = ControlRequest.of(
                        control,
                        ControlRequest.Step.OPERATE,
                        control.valueOf(close ? 1 : 0),
                        new Origin(from, "panel"),
                        stage.station().clock().nowNs())
                .withQualifiers(ControlRequest.Selecting.OPTIONAL, Command.Pulse.UNSPECIFIED, false);
        ied.connect("panel", () -> {}).control(1, request);
        stage.advance(Duration.ZERO);
    }

    @Test
    void theCauseTellsFromWhereASwitchWasMovedHoweverLateItIsRead() {
        stage.node("TLD/CSWI1").doubleControl("Pos").onOperate(command -> {
            stage.node("TLD/XCBR1").doublePoint("Pos").set(command.closes() ? Position.ON : Position.OFF);
            return Outcome.done();
        });
        Master master = Plant.listing(stage, "ioa,type,reference\n1,M_DP_NA_1,TLD/XCBR1.Pos");
        stage.suspend();
        operate(Origin.Category.BAY_CONTROL, true);
        stage.node("TLD/XCBR1").doublePoint("Pos").set(Position.OFF);
        operate(Origin.Category.REMOTE_CONTROL, true);
        operate(Origin.Category.STATION_CONTROL, false);
        stage.handOver();
        assertThat(Reading.of(master.drain())).extracting(Reading::cause).containsExactly(12, 3, 11, 12);
    }

    @ParameterizedTest
    @CsvSource({"true, 40", "false, 00"})
    void res1MarksTheTimeOfASubstitutedValueIfThatIsAgreed(boolean agreed, String minute) {
        Master master = Plant.listing(stage, LIST, "substitutedTime=" + agreed);
        stage.set(INDICATION, "true");
        stage.node("TLD/GGIO1").singlePoint("Ind").setQuality(Quality.GOOD.with(Quality.Flag.SUBSTITUTED));
        assertThat(master.drain())
                .containsExactly("1e 02 03 01 01 00 01 00 00 00 00 41 01 1e 01 00 21 00 00 " + minute + " 00 41 01 1e");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStationInterrogationHasTheOverflowPointIfAgreedOrOnceItHasComeOn(boolean agreed) {
        Master master = Plant.listing(stage, LIST, "statusEvents=2", "overflowInterrogated=" + agreed);
        assertThat(Reading.valuesAt(0x6801, Reading.of(master.ask("64 01 06 01 00 00 14"))))
                .hasSize(agreed ? 1 : 0);
        IntStream.range(0, 7).forEach(i -> stage.set(INDICATION, Boolean.toString(i % 2 == 0)));
        master.drain();
        assertThat(master.ask("64 01 06 01 00 00 14")).contains("01 01 14 01 01 68 00");
    }

    @Test
    void anExtensionSendsAChangeInItsOwnTypeWhichIsKeptUntilAcknowledged() {
        stage.addExtension(new PrivateTypes() {
            @Override
            public List<Message> answer(Message request, int objectAddressSize) {
                return null;
            }

            @Override
            public List<Message> announce(Change change, int objectAddressSize) {
                byte[] objects = {
                    (byte) change.objectAddress(), 0, (byte) change.value(), (byte) (change.timeTag() >> 48)
                };
                return change.objectAddress() == 1
                        ? List.of(new Message(200, 1, 3, 0, change.commonAddress(), objects))
                        : null;
            }
        });
        Master master =
                Plant.listing(stage, "ioa,type,reference,events\n1,1,TLD/GGIO1.Ind,private\n2,1,TLD/GGIO1.Ind,private");
        stage.set(INDICATION, "true");
        master.poll();
        master.reset();
        assertThat(master.drain()).containsExactly("c8 01 03 01 01 00 01 1e");
        assertThat(stage.counter("lost.privateUnserved")).isOne();
    }

    @Test
    void aCheckIsSwitchedOffForOneCommandAndNotForLong() {
        stage.node("TLD/CSWI1").doubleControl("Pos").synchrocheck(command -> false);
        List<String> causes = new ArrayList<>();

        Master master =
                Plant.listing(stage, "ioa,type,reference,role\n2,46,TLD/CSWI1.Pos\n3,45,TLD/CSWI1.Pos,synchrocheck");
        Runnable close = () -> {
            master.ask("2e 01 06 01 02 00 82");
            causes.add(master.ask("2e 01 06 01 02 00 02").get(0).substring(6, 8));
        };
        assertThat(master.ask("2d 01 06 01 03 00 00")).containsExactly("2d 01 07 01 03 00 00", "2d 01 0a 01 03 00 00");
        close.run();
        close.run();
        master.ask("2d 01 06 01 03 00 00");
        master.ask("2d 01 06 01 03 00 01");
        close.run();
        master.ask("2d 01 06 01 03 00 00");
        stage.advance(Duration.ofSeconds(30));
        close.run();
        assertThat(causes).containsExactly("07", "47", "47", "47");
    }
}
