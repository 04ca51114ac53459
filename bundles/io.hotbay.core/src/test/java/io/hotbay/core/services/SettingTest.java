package io.hotbay.core.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.AnalogueSetting;
import io.hotbay.api.BindingException;
import io.hotbay.api.BooleanSetting;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.SettingGroupSwitch;
import io.hotbay.core.app.Application;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.store.RingFeed;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingTest extends Relay {
    private static final String COUNT = "GGIO1.Count.setVal";
    private static final String START = "PTOC1.StrVal.setMag.f";
    private static final String DELAY = "PTOC1.OpDlTmms.setVal";
    private static final String SGCB = "LLN0.SGCB.";

    private void changeGroup(String group, String start) {
        accept(SGCB + "EditSG", group);
        accept(START + "[SE]", start);
        accept(SGCB + "CnfEdit", "true");
    }

    @ParameterizedTest
    @CsvSource({
        "GGIO1.Ind1.stVal, true", "GGIO1.AnIn1.mag.f, 1", "GGIO1.SPCSO1.Oper.ctlVal, true",
                "GGIO1.Legacy.Oper.setMag.f, 1",
        "GGIO1.Locked.setVal, 15", "CSWI1.Pos.ctlModel, 1", "GGIO1.Count.maxVal, 99", "GGIO1.Level.sVC.offset, 1",
        "PTOC1.OpDlTmms.setVal[SG], 5", "LLN0.SGCB.NumOfSG, 2", "LLN0.EventLog.LogRef, x", "LTRK1.GenTrk.objRef, x"
    })
    void whatClientsMayNotWriteIsDenied(String reference, String value) {
        assertThat(write(client, reference, value)).isEqualTo(AccessError.ACCESS_DENIED);
        assertThat(ied.context().counts()).containsEntry("writes.refused.accessDenied", 1L);
    }

    @ParameterizedTest
    @CsvSource({"10,", "50,", "35,", "5, VALUE_INVALID", "55, VALUE_INVALID", "12, VALUE_INVALID"})
    void anIntegerKeepsToItsLimitsAndSteps(String value, AccessError refusal) {
        assertThat(write(client, COUNT, value)).isEqualTo(refusal);
        assertThat(get(COUNT)).isEqualTo(refusal == null ? value : "10");
    }

    @Test
    void everyStepOfARealIsAcceptedAndNothingBetweenOrBeyond() {
        accept(SGCB + "EditSG", "2");
        for (int hundredths = 5; hundredths <= 4000; hundredths += 17) {
            accept(START + "[SE]", BigDecimal.valueOf(hundredths, 2).toString());
        }
        for (String value : List.of("0.04", "40.01", "1.005", "39.995")) {
            assertThat(write(client, START + "[SE]", value)).as(value).isEqualTo(AccessError.VALUE_INVALID);
        }
    }

    @Test
    void theIntegerAndTheRealOfASetPointStayEqual() {
        accept("GGIO1.Level.setMag.f", "2.5");
        assertThat(get("GGIO1.Level.setMag")).isEqualTo("{i=25, f=2.5}");
        accept("GGIO1.Level.setMag", "40", "2.5");
        assertThat(get("GGIO1.Level.setMag")).isEqualTo("{i=40, f=4.0}");
        assertThat(write(client, "GGIO1.Level.setMag.f", "4000")).isEqualTo(AccessError.VALUE_INVALID);
    }

    @Test
    void anApplicationSeesWhatIsProposedAndCanRefuseIt() {
        LogicalNode node = node("GGIO1");
        IntegerSetting count = node.integerSetting("Count");
        BooleanSetting enabled = node.booleanSetting("Enabled");
        List<String> asked = new ArrayList<>();
        node.checkWrites(proposal -> {
            asked.addAll(proposal.changes());
            return !proposal.get(enabled) || proposal.get(count) < 30;
        });
        accept(COUNT, "30");
        assertThat(write(client, "GGIO1.Enabled.setVal", "true")).isEqualTo(AccessError.VALUE_INVALID);
        accept("GGIO1.Ind1.subEna", "true");
        assertThat(asked).containsExactly("Count.setVal", "Enabled.setVal", "Ind1.subEna");
        assertThat(List.of(count.get(), enabled.get())).containsExactly(30L, false);
        assertThatThrownBy(() -> node.integerSetting("Cuont"))
                .isInstanceOf(BindingException.class)
                .hasMessageEndingWith("did you mean Count?");
    }

    @Test
    void aSettingIsNeitherInForceNorConfirmedUntilItIsOnTheDisk() {
        ManualTime disk = new ManualTime();
        start(text -> text, false, home, disk.lane());
        client.write(1, variable(COUNT), Values.ofNumber(20));
        assertThat(take(client)).isNull();
        assertThat(get(COUNT)).isEqualTo("10");
        assertThat(operate("LLN0.LocSta", 1))
                .as("a command does not wait for the disk")
                .isNull();
        disk.settle();
        assertThat(take(client)).isEqualTo(new Notice.Written(1, null));
        home.cutPower();
        start();
        assertThat(get(COUNT)).isEqualTo("20");
    }

    @Test
    void aFullDiskRefusesTheSettingAndWarnsUntilItWorksAgain() {
        accept(COUNT, "20");
        home.setFull(true);
        assertThat(write(client, COUNT, "25")).isEqualTo(AccessError.HARDWARE_FAULT);
        assertThat(ied.context().warnings()).singleElement().asString().contains("No space left");
        home.setFull(false);
        accept("GGIO1.Ind1.d", "door");
        assertThat(ied.context().warnings()).isEmpty();
        start();
        assertThat(List.of(get(COUNT), get("GGIO1.Ind1.d"))).containsExactly("20", "door");
    }

    @Test
    void aGroupIsActivatedInOneCommitAndTheApplicationIsToldOnce() {
        LogicalNode first = node("PTOC1");
        AnalogueSetting start = first.analogueSetting("StrVal");
        IntegerSetting delay = first.integerSetting("OpDlTmms");
        IntegerSetting otherDelay = node("PTOC2").integerSetting("OpDlTmms");
        List<String> told = new ArrayList<>();
        first.onSettingsChange(() -> told.add(start.get() + " " + delay.get() + " " + otherDelay.get()));
        RingFeed feed = ied.store()
                .feed(List.of(variable(DELAY), variable("PTOC2.OpDlTmms.setVal")), Trigger.ANY_CHANGE, 4, () -> {});
        time.advance(Duration.ofSeconds(5));
        accept(SGCB + "ActSG", "2");
        assertThat(told).containsExactly("2.0 200 250");
        assertThat(feed.endsCommit()).isFalse();
        assertThat(get(SGCB + "LActTm")).isEqualTo("2030-01-01T00:00:05Z");
        assertThat(write(client, SGCB + "ActSG", "4")).isEqualTo(AccessError.VALUE_INVALID);
        assertThat(write(client, SGCB + "ActSG", "0")).isEqualTo(AccessError.VALUE_INVALID);
    }

    @Test
    void editsTakeEffectTogetherWhenConfirmedAndOnlyInTheirGroup() {
        Supplier<List<String>> active = watch("PTOC1[SG]");
        changeGroup("3", "3.5");
        accept(SGCB + "EditSG", "1");
        accept(START + "[SE]", "1.5");
        accept(DELAY + "[SE]", "150");
        assertThat(active.get()).isEmpty();
        accept(SGCB + "CnfEdit", "true");
        accept(SGCB + "ActSG", "3");
        assertThat(active.get())
                .containsExactly(
                        "{StrVal={setMag={f=1.5}}, OpDlTmms={setVal=150}}",
                        "{StrVal={setMag={f=3.5}}, OpDlTmms={setVal=100}}");
        assertThat(get("LLN0.SGCB")).startsWith("{NumOfSG=3, ActSG=3, EditSG=0, CnfEdit=false");
    }

    @Test
    void anApplicationJudgesTheEditedGroupAsAWhole() {
        LogicalNode node = node("PTOC1");
        AnalogueSetting start = node.analogueSetting("StrVal");
        IntegerSetting delay = node.integerSetting("OpDlTmms");
        node.checkWrites(proposal -> proposal.get(start) * proposal.get(delay) <= 500);
        accept(SGCB + "EditSG", "2");
        accept(START + "[SE]", "4");
        assertThat(write(client, SGCB + "CnfEdit", "true")).isEqualTo(AccessError.VALUE_INVALID);
        accept(DELAY + "[SE]", "125");
        accept(SGCB + "CnfEdit", "true");
    }

    @Test
    void anEditBelongsToOneClient() {
        assertThat(write(client, START + "[SE]", "5")).isEqualTo(AccessError.TEMPORARILY_UNAVAILABLE);
        assertThat(write(client, SGCB + "CnfEdit", "true")).isEqualTo(AccessError.TEMPORARILY_UNAVAILABLE);
        accept(SGCB + "EditSG", "2");
        assertThat(List.of(
                        write(other, SGCB + "EditSG", "0"),
                        write(other, START + "[SE]", "5"),
                        write(other, SGCB + "CnfEdit", "true")))
                .containsOnly(AccessError.TEMPORARILY_UNAVAILABLE);
        assertThat(write(other, SGCB + "ActSG", "3")).isNull();
        assertThat(get(START + "[SE]")).isEqualTo("2.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cancel", "disconnect", "time"})
    void anEditThatEndsUnconfirmedIsDropped(String ending) {
        accept(SGCB + "EditSG", "2");
        time.advance(Duration.ofSeconds(59));
        accept(START + "[SE]", "5");
        time.advance(Duration.ofSeconds(59));
        assertThat(get(SGCB + "EditSG")).isEqualTo("2");
        switch (ending) {
            case "cancel" -> accept(SGCB + "EditSG", "0");
            case "disconnect" -> client.close();
            default -> time.advance(Duration.ofSeconds(1));
        }
        assertThat(write(other, SGCB + "EditSG", "2")).isNull();
        assertThat(get(START + "[SE]")).isEqualTo("2.0");
    }

    @Test
    void anApplicationActivatesAGroupEvenOnAFullDisk() {
        SettingGroupSwitch groups = node("PTOC1").settingGroups();
        groups.activate(3);
        time.settle();
        home.setFull(true);
        groups.activate(2);
        assertThat(get(START)).isEqualTo("2.0");
        assertThat(List.of(groups.active(), groups.count())).containsExactly(2, 3);
        assertThatThrownBy(() -> groups.activate(4)).hasMessageContaining("groups 1 to 3");
        start();
        assertThat(get(START)).isEqualTo("3.0");
    }

    @Test
    void aNewcomerIsToldOfAChangeThatCameBeforeTheHandover() {
        Application next = new Application("vendor", time.lane(), false);
        AtomicInteger told = new AtomicInteger();
        node("GGIO1", next).onSettingsChange(told::incrementAndGet);
        accept(COUNT, "20");
        assertThat(told).hasValue(0);
        application.handTo(next);
        time.settle();
        assertThat(told).hasValue(1);
    }

    private void writeOneOfEachKind() {
        accept(COUNT, "45");
        accept("GGIO1.Ind1.d", "door");
        changeGroup("2", "2.25");
        changeGroup("3", "3.25");
        accept(SGCB + "ActSG", "2");
        accept("LLN0.EventLog.LogEna", "false");
    }

    private void assertOneOfEachKind() {
        assertThat(Stream.of(COUNT, "GGIO1.Ind1.d", SGCB + "ActSG", START, "LLN0.EventLog.LogEna")
                        .map(this::get))
                .containsExactly("45", "door", "2", "2.25", "false");
        assertThat(ied.context().warnings()).isEmpty();
        accept(SGCB + "EditSG", "3");
        assertThat(get(START + "[SE]")).isEqualTo("3.25");
    }

    @Test
    void settingsOutliveAPowerCutAndANodeAddedBeforeThem() {
        writeOneOfEachKind();
        accept("GGIO1.Ind1.subEna", "true");
        home.cutPower();
        start(
                text -> text.replace(
                        "<LN lnClass=\"CSWI\"",
                        "<LN lnClass=\"PTOC\" inst=\"9\" lnType=\"PTOC\"/><LN lnClass=\"CSWI\""),
                false);
        assertOneOfEachKind();
        assertThat(get("GGIO1.Ind1.subEna")).isEqualTo("false");
    }

    @Test
    void theFirstFormatIsStillRead() throws IOException {
        home.replace("state/ied/R/settings", resource("settings-1"));
        start();
        assertOneOfEachKind();
    }

    @Test
    void aChangedFileKeepsWhatFitsAndSaysWhatItSetAside() throws IOException {
        writeOneOfEachKind();
        byte[] before = home.read("state/ied/R/settings").orElseThrow();
        start(
                text -> text.replace("numOfSGs=\"3\"", "numOfSGs=\"2\"")
                        .replace("<Val>50</Val>", "<Val>40</Val>")
                        .replace("<DA name=\"d\"", "<DA name=\"e\""),
                false);
        assertThat(List.of(get(COUNT), get(START))).containsExactly("10", "2.25");
        assertThat(ied.context().warnings())
                .singleElement()
                .asString()
                .contains(COUNT, "GGIO1.Ind1.d", START + " in group 3");
        assertThat(home.read("state/ied/R/settings.set-aside")).contains(before);
    }

    @Test
    void aDamagedStoreIsSetAsideWithAWarning() throws IOException {
        byte[] damaged = resource("settings-1");
        damaged[20] ^= 1;
        home.replace("state/ied/R/settings", damaged);
        start();
        assertThat(get(COUNT)).isEqualTo("10");
        assertThat(ied.context().warnings()).singleElement().asString().contains("damaged", "settings.set-aside");
    }

    @Test
    void writesAreTrackedByTheirKind() {
        write(client, COUNT, "11");
        assertThat(get("LTRK1.GenTrk")).startsWith("{objRef=RLD/GGIO1.Count.setVal, serviceType=8, errorCode=6,");
        accept(SGCB + "EditSG", "3");
        assertThat(get("LTRK1.SgcbTrk"))
                .startsWith("{objRef=RLD/LLN0.SGCB, serviceType=17, errorCode=0,")
                .endsWith("numOfSG=3, actSG=1, editSG=3}");
        accept("LLN0.EventLog.LogEna", "true");
        assertThat(get("LTRK1.LocbTrk"))
                .contains("serviceType=28")
                .endsWith("logEna=true, datSet=RLD/LLN0.Events, intgPd=0}");
        accept("LLN0.Report.BufTm", "40");
        assertThat(get("LTRK1.UrcbTrk"))
                .startsWith("{objRef=RLD/LLN0.Report, serviceType=26")
                .endsWith("bufTm=40}");
    }
}
