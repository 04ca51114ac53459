package io.hotbay.host.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeNodesTest {
    /** TmSyn counts from 1, as one vendor has it; TmSynLkd has other words than the standard. */
    private static final String STATION =
            """
            <SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
              <IED name="R"><AccessPoint name="A"><Server><LDevice inst="LD">
                <LN0 lnClass="LLN0" inst="" lnType="LLN0"/>
                <LN lnClass="LTMS" inst="1" lnType="LTMS"/><LN lnClass="LTIM" inst="1" lnType="LTIM"/>
              </LDevice></Server></AccessPoint></IED>
              <DataTypeTemplates>
                <LNodeType id="LLN0" lnClass="LLN0"><DO name="Loc" type="SPS"/></LNodeType>
                <LNodeType id="LTMS" lnClass="LTMS">
                  <DO name="TmAcc" type="INS"/><DO name="TmSrc" type="VSS"/><DO name="TmSrcTyp" type="Type"/>
                  <DO name="TmSyn" type="Area"/><DO name="TmSynLkd" type="Lock"/>
                  <DO name="TmChSt1" type="SPS"/><DO name="TmChSt2" type="SPS"/>
                </LNodeType>
                <LNodeType id="LTIM" lnClass="LTIM">
                  <DO name="TmDT" type="SPS"/><DO name="TmOfsTmm" type="ING"/><DO name="TmUseDT" type="SPG"/>
                  <DO name="TmChgDT" type="TSG"/><DO name="TmChgST" type="TSG"/>
                </LNodeType>
                <DOType id="SPS" cdc="SPS"><DA name="stVal" fc="ST" bType="BOOLEAN"/>%1$s</DOType>
                <DOType id="INS" cdc="INS"><DA name="stVal" fc="ST" bType="INT32"/>%1$s</DOType>
                <DOType id="VSS" cdc="VSS"><DA name="stVal" fc="ST" bType="VisString255"/>%1$s</DOType>
                <DOType id="Type" cdc="ENS"><DA name="stVal" fc="ST" bType="Enum" type="Types"/>%1$s</DOType>
                <DOType id="Area" cdc="ENS"><DA name="stVal" fc="ST" bType="Enum" type="Areas"/>%1$s</DOType>
                <DOType id="Lock" cdc="ENS"><DA name="stVal" fc="ST" bType="Enum" type="Locks"/>%1$s</DOType>
                <DOType id="ING" cdc="ING"><DA name="setVal" fc="SP" bType="INT32"/></DOType>
                <DOType id="SPG" cdc="SPG"><DA name="setVal" fc="SP" bType="BOOLEAN"/></DOType>
                <DOType id="TSG" cdc="TSG">
                  <DA name="setTm" fc="SP" bType="Timestamp"/><DA name="setCal" fc="SP" bType="Struct" type="Calendar"/>
                </DOType>
                <DAType id="Calendar">
                  <BDA name="occ" bType="INT16U"/><BDA name="occType" bType="INT8"/><BDA name="weekDay" bType="INT8"/>
                  <BDA name="month" bType="INT8"/><BDA name="day" bType="INT8U"/><BDA name="hr" bType="INT8U"/>
                </DAType>
                <EnumType id="Types"><EnumVal ord="2">SNTP</EnumVal><EnumVal ord="3">PTP</EnumVal></EnumType>
                <EnumType id="Areas">
                  <EnumVal ord="1">InternalClock</EnumVal><EnumVal ord="2">LocalAreaClock</EnumVal>
                  <EnumVal ord="3">GlobalAreaClock</EnumVal>
                </EnumType>
                <EnumType id="Locks">
                  <EnumVal ord="1">in</EnumVal><EnumVal ord="3">minute</EnumVal><EnumVal ord="4">minutes</EnumVal>
                </EnumType>
              </DataTypeTemplates>
            </SCL>
            """.formatted("<DA name=\"q\" fc=\"ST\" bType=\"Quality\"/><DA name=\"t\" fc=\"ST\" bType=\"Timestamp\"/>");

    private final ManualTime time = new ManualTime();
    private final SclFile file =
            SclLoader.load(new ByteArrayInputStream(STATION.getBytes(StandardCharsets.UTF_8)), "t.scd");
    private final RunningStation station =
            new RunningStation(file.ieds(), file.ieds(), time.lane(), new StationOptions(false));
    private final TimeNodes nodes = new TimeNodes(station);
    private final Sources sources = Sources.of(time, List.of(new TrustedHost(time, 1)));

    private List<String> shown(String zone, String node, String paths) {
        nodes.show(sources, zone.isEmpty() ? Optional.empty() : Optional.of(ZoneId.of(zone)));
        return Arrays.stream(paths.split(" "))
                .map(path -> station.locate("RLD/" + node + "." + path).get())
                .toList();
    }

    private List<String> supervision() {
        return shown("", "LTMS1", "TmAcc.stVal TmSrc.stVal TmSrcTyp.q TmSyn.stVal TmSynLkd.stVal");
    }

    @Test
    void ltmsFollowsTheClockThroughTheLossOfItsSource() {
        time.offer(new TimeReading(TimeSource.PTP, "gm", time.nowNs(), 0, 900, 0, TimeReading.Reach.TRACEABLE, 7));
        assertThat(supervision()).containsExactly("20", "gm", "good", "GlobalAreaClock", "in");
        assertThat(shown("", "LTMS1", "TmSrcTyp.stVal TmChSt1.stVal")).containsExactly("PTP", "false");

        time.advance(Duration.ofSeconds(60));
        assertThat(supervision()).containsExactly("8", "gm", "good", "GlobalAreaClock", "minute");
        time.advance(Duration.ofSeconds(600));
        assertThat(supervision()).containsExactly("31", "none", "invalid", "InternalClock", "minutes");

        sources.poll();
        assertThat(shown("", "LTMS1", "TmChSt1.stVal TmChSt2.stVal TmSyn.stVal"))
                .containsExactly("true", "false", "LocalAreaClock");
    }

    @Test
    void ltimShowsTheZoneThatIsSet() {
        assertThat(shown(
                        "Europe/Paris",
                        "LTIM1",
                        "TmDT.stVal TmOfsTmm.setVal TmUseDT.setVal TmChgDT.setTm TmChgST.setTm"))
                .containsExactly("false", "60", "true", "2030-03-31T02:00:00Z", "2030-10-27T03:00:00Z");
        assertThat(shown("Australia/Sydney", "LTIM1", "TmDT.stVal TmOfsTmm.setVal"))
                .containsExactly("true", "600");
        assertThat(shown("Europe/Paris", "LTIM1", "TmChgDT.setCal"))
                .containsExactly("{occ=0, occType=1, weekDay=7, month=3, day=0, hr=2}");
        assertThat(shown("Australia/Sydney", "LTIM1", "TmChgST.setCal"))
                .containsExactly("{occ=1, occType=1, weekDay=7, month=4, day=0, hr=3}");
    }

    @ParameterizedTest
    @CsvSource({
        "2030-03-31T00:59:59Z, false",
        "2030-03-31T01:00:00Z, true",
        "2030-10-27T00:59:59Z, true",
        "2030-10-27T01:00:00Z, false"
    })
    void withoutAZoneLtimsOwnRulesSayWhenItIsSummer(Instant now, String summer) {
        time.setEpochNs(now.getEpochSecond() * 1_000_000_000L);
        set("TmUseDT.setVal=true TmOfsTmm.setVal=60");
        assertThat(shown("", "LTIM1", "TmDT.q")).as("with no rule").containsExactly("invalid");
        set("TmChgDT.setCal.occType=1 TmChgDT.setCal.weekDay=7 TmChgDT.setCal.month=3 TmChgDT.setCal.hr=2");
        set("TmChgST.setTm=2030-10-27T03:00:00Z");
        assertThat(shown("", "LTIM1", "TmDT.stVal TmDT.q")).containsExactly(summer, "good");
    }

    private void set(String assignments) {
        for (String each : assignments.split(" ")) {
            station.locate("RLD/LTIM1." + each.split("=")[0]).set(each.split("=")[1]);
        }
    }
}
