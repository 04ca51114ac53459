package io.hotbay.redundancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.protocol.Rehearsal.Peer;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LcchTest {
    private static final String CHANNEL = "RLD/LCCH1.";
    private static final String STATION =
            """
            <SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
              <IED name="R"><AccessPoint name="A"><Server><LDevice inst="LD">
                <LN0 lnClass="LLN0" inst="" lnType="LLN0"/>
                <LN lnClass="LCCH" inst="1" lnType="Redundant"/>
                <LN lnClass="LCCH" inst="2" lnType="Single"/>
              </LDevice></Server></AccessPoint></IED>
              <DataTypeTemplates>
                <LNodeType id="LLN0" lnClass="LLN0"><DO name="Loc" type="SPS"/></LNodeType>
                <LNodeType id="Single" lnClass="LCCH"><DO name="ChLiv" type="SPS"/><DO name="ChLivTms" type="ING"/></LNodeType>
                <LNodeType id="Redundant" lnClass="LCCH">
                  <DO name="ChLiv" type="SPS"/><DO name="RedChLiv" type="SPS"/>
                  <DO name="FerCh" type="INS"/><DO name="RedFerCh" type="INS"/>
                  <DO name="RxCnt" type="BCR"/><DO name="RedRxCnt" type="BCR"/><DO name="TxCnt" type="BCR"/>
                </LNodeType>
                <DOType id="SPS" cdc="SPS"><DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>%1$s</DOType>
                <DOType id="INS" cdc="INS"><DA name="stVal" fc="ST" bType="INT32" dchg="true"/>%1$s</DOType>
                <DOType id="BCR" cdc="BCR"><DA name="actVal" fc="ST" bType="INT64" dchg="true"/>%1$s</DOType>
                <DOType id="ING" cdc="ING"><DA name="setVal" fc="SP" bType="INT32"><Val>1</Val></DA></DOType>
              </DataTypeTemplates>
            </SCL>
            """.formatted("<DA name=\"q\" fc=\"ST\" bType=\"Quality\"/><DA name=\"t\" fc=\"ST\" bType=\"Timestamp\"/>");

    private final Scratch scratch = new Scratch(
            new RedundancyProtocol(),
            SclLoader.load(new ByteArrayInputStream(STATION.getBytes(StandardCharsets.UTF_8)), "lcch.scd"),
            false);
    private int sequence;

    @Test
    void theLossOfOneLanIsReportedAndSoIsItsReturn() {
        scratch.start(Map.of("prp", "a,b"));
        assertThat(scratch.get(CHANNEL + "ChLiv.q")).as("until it is known").contains("invalid");
        traffic(1, 1000, 1);
        assertThat(values("ChLiv.stVal", "RedChLiv.stVal", "RedChLiv.q")).containsExactly("true", "true", "good");
        traffic(3, 1000, 0);
        assertThat(values("RedChLiv.stVal")).containsExactly("true");
        scratch.handOver();
        traffic(2, 1000, 0);
        assertThat(values("ChLiv.stVal", "RedChLiv.stVal", "FerCh.stVal", "RedFerCh.stVal"))
                .containsExactly("true", "false", "0", "1000");
        traffic(1, 1000, 4);
        assertThat(values("RedChLiv.stVal", "RedFerCh.stVal", "RxCnt.actVal", "RedRxCnt.actVal", "TxCnt.actVal"))
                .containsExactly("true", "750", "7000", "1250", "4");
        assertThat(scratch.get("RLD/LCCH2.ChLiv.q"))
                .as("another channel's node")
                .contains("invalid");
        scratch.start(Map.of());
        assertThat(scratch.get(CHANNEL + "ChLiv.q")).as("once the node is gone").contains("invalid");
    }

    @Test
    void valuesAreOldWhileTheBundleIsAwayButNotAcrossASwap() {
        scratch.start(Map.of("prp", "a,b"));
        traffic(1, 10, 1);
        String before = scratch.get(CHANNEL + "ChLiv");
        scratch.handOver();
        assertThat(scratch.get(CHANNEL + "ChLiv")).isEqualTo(before).contains("good");

        scratch.suspend();
        assertThat(values("ChLiv.q", "RedChLiv.q", "RxCnt.q")).containsOnly("questionable,oldData");
        scratch.handOver();
        assertThat(values("ChLiv.q", "RedChLiv.q", "RxCnt.q")).containsOnly("good");
    }

    @Test
    void aFrameThatWaitedLongToLeaveIsCountedAndNotSent() {
        scratch.start(Map.of("prp", "a,b"));
        scratch.advance(Duration.ofMillis(700));
        scratch.suspend();
        scratch.wire("a").take();
        scratch.ethernet().send(Mesh.frame(Mesh.GROUP, 0x02005e000007L, 1));
        scratch.advance(Duration.ofSeconds(4));
        byte[] fresh = Mesh.frame(Mesh.GROUP, 0x02005e000007L, 2);
        scratch.ethernet().send(fresh);
        scratch.handOver();

        assertThat(scratch.counter("dropped.heldTooLong")).isOne();
        assertThat(scratch.wire("a").take())
                .filteredOn(frame -> Arrays.equals(frame, 0, 12, fresh, 0, 12))
                .singleElement()
                .satisfies(frame -> assertThat(frame).startsWith(fresh));
    }

    @Test
    void aNamedNodeIsFilledInWithItsOwnTimeout() {
        scratch.start(Map.of("prp", "a,b", "lcch", "RLD/LCCH2"));
        scratch.advance(Duration.ofSeconds(1));
        assertThat(scratch.get("RLD/LCCH2.ChLiv.stVal")).isEqualTo("false");
        assertThat(scratch.get("RLD/LCCH2.ChLiv.q")).isEqualTo("good");
        assertThatThrownBy(() -> scratch.start(Map.of("prp", "a,b", "lcch", "RLD/LCCH3")))
                .hasMessageContaining("no LCCH");
    }

    /** Sends frames each second on LAN A, and every so many of them on LAN B too. */
    private void traffic(int seconds, int frames, int everyOnB) {
        for (int second = 0; second < seconds; second++) {
            for (int i = 0; i < frames; i++, sequence++) {
                send(scratch.wire("a"), 'a');
                if (everyOnB != 0 && i % everyOnB == 0) {
                    send(scratch.wire("b"), 'b');
                }
            }
            scratch.advance(Duration.ofSeconds(1));
        }
    }

    private void send(Peer lan, char id) {
        lan.send(HexFormat.of()
                .parseHex(HexFormat.of().formatHex(Mesh.frame(Mesh.GROUP, 0x02005e000007L, 0))
                        + "%04x%c03488fb".formatted(sequence, id)));
    }

    private List<String> values(String... paths) {
        return Arrays.stream(paths).map(path -> scratch.get(CHANNEL + path)).toList();
    }
}
