package io.hotbay.core.services;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Cause;
import io.hotbay.api.Quality;
import io.hotbay.core.app.BoundNode;
import io.hotbay.spi.device.ControlRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetainedValuesTest extends Relay {
    private static final UnaryOperator<String> COUNTERS = text -> text.replace(
                    "<DO name=\"Level\" type=\"ASG\"/>",
                    "<DO name='Level' type='ASG'/><DO name='Energy' type='BCR'/><DO name='OpCntRs' type='INC'/>")
            .replace("<DOType id=\"SPG\"", """
                    <DOType id="BCR" cdc="BCR"><DA name="actVal" fc="ST" bType="INT64" dchg="true"/>
                    <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/></DOType>
                    <DOType id="SPG"
                    """);

    private void countAndCommand() {
        start(COUNTERS, false);
        node("GGIO1").counter("Energy").add(5_000_000_000L);
        node("GGIO1").integerPoint("OpCntRs").set(12);
        node("GGIO1").counter("ISCSO1").add(3);
        assertThat(operate("LLN0.LocSta", 1)).isNull();
        assertThat(operate("CSWI1.CmdBlk", 1)).isNull();
        assertThat(operate("GGIO1.Mod", 3)).isNull();
        time.advance(Duration.ofMillis(100));
    }

    private Quality qualityOf(String object) {
        return Quality.of((int) ied.number(variable(object + ".q")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void countsOutliveAKillAsOldDataAndGoOn(boolean simulated) {
        countAndCommand();
        String counted = get("GGIO1.Energy.t");
        assertThat(operate("GGIO1.Mod", 1)).isNull();
        start(COUNTERS, simulated);

        assertThat(get("GGIO1.Energy.actVal")).isEqualTo("5000000000");
        assertThat(get("GGIO1.OpCntRs.stVal")).isEqualTo("12");
        assertThat(get("GGIO1.ISCSO1.stVal")).isEqualTo("3");
        assertThat(get("GGIO1.Energy.t")).isEqualTo(counted);
        assertThat(qualityOf("GGIO1.Energy").bits())
                .isEqualTo(Quality.QUESTIONABLE.with(Quality.Flag.OLD_DATA).bits());
        node("GGIO1").counter("Energy").add(1);
        assertThat(get("GGIO1.Energy.actVal")).isEqualTo("5000000001");
        assertThat(qualityOf("GGIO1.Energy").isGood()).isTrue();
    }

    @Test
    void aCommandedModeIsSyncedAtOnceAndStillRulesAfterAPowerCut() {
        assertThat(operate("CSWI1.CmdBlk", 1)).isNull();
        assertThat(operate("GGIO1.Mod", 5)).isNull();
        assertThat(operate("LLN0.LocSta", 1)).isNull();
        home.cutPower();
        start(text -> text, true);

        assertThat(get("GGIO1.Beh.stVal")).isEqualTo("off");
        assertThat(get("LLN0.LocSta.stVal")).isEqualTo("true");
        assertThat(operate("GGIO1.SPCSO1", 1)).isEqualTo(Cause.BLOCKED_BY_MODE);
        assertThat(send(client, request("CSWI1.Pos", ControlRequest.Step.SELECT_WITH_VALUE, 1)))
                .isEqualTo(Cause.BLOCKED_BY_COMMAND);
    }

    @Test
    void aCommandedModeThatIsThenSetBackStaysBack() {
        assertThat(operate("GGIO1.Mod", 5)).isNull();
        set("GGIO1.Mod.stVal", "on");
        start();

        assertThat(get("GGIO1.Beh.stVal")).isEqualTo("on");
    }

    @Test
    void whatAnApplicationDrivesAndASimulatedCommandAreNotKept() {
        start(text -> text, true);
        assertThat(operate("GGIO1.SPCSO1", 1)).isNull();
        assertThat(operate("LLN0.LocSta", 1)).isNull();
        node("LLN0").singlePoint("LocSta").set(false);
        node("LLN0").singlePoint("LocSta").set(true);
        time.advance(Duration.ofSeconds(2));
        start();

        assertThat(get("GGIO1.SPCSO1.stVal")).isEqualTo("false");
        assertThat(get("LLN0.LocSta.stVal")).isEqualTo("false");
    }

    @Test
    void aSubstitutedModeDoesNotComeBackAsTheCommandedOne() {
        UnaryOperator<String> substitutable = text -> text.replace("<DOType id=\"Mod\" cdc=\"ENC\">", """
                <DOType id="Mod" cdc="ENC"><DA name="subEna" fc="SV" bType="BOOLEAN"/>
                <DA name="subVal" fc="SV" bType="Enum" type="Beh"/>
                """);
        start(substitutable, false);
        assertThat(operate("GGIO1.Mod", 3)).isNull();
        accept("GGIO1.Mod.subVal", "off");
        accept("GGIO1.Mod.subEna", "true");
        assertThat(get("GGIO1.Mod.stVal")).isEqualTo("off");
        start(substitutable, false);

        assertThat(get("GGIO1.Mod.stVal")).isEqualTo("test");
    }

    @Test
    void aModeThatAnApplicationHasLeftBehindDoesNotComeBackAsGood() {
        assertThat(operate("LLN0.LocSta", 1)).isNull();
        BoundNode driver = node("LLN0");
        driver.singlePoint("LocSta").set(false);
        driver.singlePoint("LocSta").set(true);
        time.settle();
        driver.release();
        assertThat(get("LLN0.LocSta.stVal")).isEqualTo("true");
        start();

        assertThat(get("LLN0.LocSta.stVal")).isEqualTo("false");
    }

    @Test
    void aChangedFileKeepsWhatFitsAndNamesTheRestOnce() {
        countAndCommand();
        UnaryOperator<String> changed = text -> COUNTERS.apply(text)
                .replace("INT64", "INT32")
                .replace("direct-with-normal-security</Val>", "status-only</Val>");
        start(changed, false);
        time.advance(Duration.ofMillis(100));

        assertThat(get("GGIO1.OpCntRs.stVal")).isEqualTo("12");
        assertThat(get("GGIO1.Beh.stVal")).as("nobody could change it any more").isEqualTo("on");
        assertThat(station.ledgers().warnings())
                .singleElement()
                .asString()
                .contains("RLD/GGIO1.Energy.actVal", "RLD/GGIO1.Mod.stVal", "state/ied/R/values.set-aside");
        assertThat(home.list()).anyMatch(file -> file.name().equals("state/ied/R/values.set-aside") && file.size() > 0);
        start(changed, false);
        assertThat(station.ledgers().warnings()).isEmpty();
    }

    @Test
    void theStateOfAnIedThatHasGoneIsNamed() {
        countAndCommand();
        start(text -> text.replace("<IED name=\"R\"", "<IED name=\"S\""), false);

        assertThat(station.ledgers().warnings()).singleElement().asString().endsWith("state/ied: R");
    }

    @Test
    void commandsGoOnWhileAFullDiskRaisesTheAlarm() {
        home.setFull(true);

        assertThat(operate("GGIO1.Mod", 5)).isNull();
        assertThat(get("GGIO1.Beh.stVal")).isEqualTo("off");
        assertThat(write(client, "GGIO1.Count.setVal", "20")).isNotNull();
        assertThat(station.storageAlarms())
                .anyMatch(alarm -> alarm.startsWith("events and counters cannot be stored"))
                .anyMatch(alarm -> alarm.contains("settings cannot be stored"));
    }

    @Test
    void format1Opens() throws IOException {
        home.replace("state/ied/R/values.0", resource("values-1"));
        start(COUNTERS, false);

        assertThat(get("GGIO1.Energy.actVal")).isEqualTo("5000000000");
        assertThat(get("GGIO1.Mod.stVal")).isEqualTo("test");
        assertThat(get("CSWI1.CmdBlk.stVal")).isEqualTo("true");
    }
}
