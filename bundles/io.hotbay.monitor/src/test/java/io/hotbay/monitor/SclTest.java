package io.hotbay.monitor;

import static io.hotbay.monitor.Packets.RELAY;
import static io.hotbay.monitor.Packets.TRIP;
import static io.hotbay.monitor.Packets.goose;
import static io.hotbay.monitor.Packets.samples;
import static io.hotbay.monitor.Packets.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.scl.SclLoader;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.StreamBlock;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SclTest {
    private static final String ADDRESS = """
            <Address><P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">0001</P><P type="VLAN-ID">005</P></Address>""";
    private static final String FILE = """
            <SCL xmlns="http://www.iec.ch/61850/2003/SCL"><Header id="monitor"/>
              <Communication><SubNetwork name="Bus"><ConnectedAP iedName="P1" apName="A">
                <GSE ldInst="PROT" cbName="Trip">%s</GSE><SMV ldInst="PROT" cbName="Samples">%s</SMV>
              </ConnectedAP></SubNetwork></Communication>
              <IED name="P1"><AccessPoint name="A"><Server><LDevice inst="PROT">
                <LN0 lnClass="LLN0" inst="" lnType="L">
                  <DataSet name="Trip"><FCDA ldInst="PROT" lnClass="LLN0" doName="Tr" daName="general" fc="ST"/></DataSet>
                  <DataSet name="Amps"><FCDA ldInst="PROT" lnClass="LLN0" doName="Tr" daName="count" fc="ST"/></DataSet>
                  <GSEControl name="Trip" appID="P1Trip" datSet="Trip" confRev="1"/>
                  <SampledValueControl name="Samples" smvID="MU01" datSet="Amps" smpRate="80" nofASDU="1" confRev="1"/>
                </LN0>
              </LDevice></Server></AccessPoint></IED>
              <DataTypeTemplates>
                <LNodeType id="L" lnClass="LLN0"><DO name="Tr" type="T"/></LNodeType>
                <DOType id="T" cdc="ACT">
                  <DA name="general" fc="ST" bType="BOOLEAN"/><DA name="count" fc="ST" bType="INT32"/>
                </DOType>
              </DataTypeTemplates>
            </SCL>""".formatted(ADDRESS, ADDRESS);

    static Tap tapOf(String file) {
        IedModel ied = SclLoader.load(new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)), "test")
                .ieds()
                .get(0);
        return new Tap(Stream.<StreamBlock>concat(ied.gooseBlocks().stream(), ied.sampledValueBlocks().stream())
                .toList());
    }

    private static String tagged(String frame, String tag) {
        return frame.substring(0, 24) + "8100" + tag + frame.substring(24);
    }

    @Test
    void acceptsStreamsAsTheFileHasThemWithOrWithoutTheirTag() {
        Tap tap = tapOf(FILE).hear(goose(RELAY, 1, 0), tagged(goose(RELAY, 1, 1), "8005"));
        assertThat(tap.cells("unheard", "id")).containsExactly("MU01");
        assertThat(tap.hear(samples(RELAY, 0)).warnings()).isEmpty();
        assertThat(tap.table("unheard")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "01-00-01|01-00-09|the destination is 01:0c:cd:01:00:01, and 01:0c:cd:01:00:09 in the file",
                ">0001<|>000A<|APPID is 0001, and 000A in the file",
                ">005<|>006<|the VLAN is 5, and 6 in the file",
                "confRev=\"1\"|confRev=\"2\"|confRev is 1, and 2 in the file",
                "P1Trip|Other|goID is P1Trip, and Other in the file",
                "datSet=\"Trip\"|datSet=\"Amps\"|datSet is P1PROT/LLN0$Trip, and P1PROT/LLN0$Amps in the file",
                "</DataSet>|<FCDA ldInst=\"PROT\" lnClass=\"LLN0\" doName=\"Tr\" fc=\"ST\"/></DataSet>|members is 1, and 2",
                "BOOLEAN|INT8|member 1 has another type"
            })
    void warnsOfGooseThatDiffers(String from, String to, String message) {
        assertThat(tapOf(FILE.replace(from, to))
                        .hear(tagged(goose(RELAY, 1, 0), "8005"))
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("differsFromScl " + TRIP)
                .contains(message);
    }

    @Test
    void warnsOfSamplesThatDiffer() {
        assertThat(tapOf(FILE.replace("INT32", "INT16"))
                        .hear(samples(RELAY, 0, 1))
                        .warnings())
                .containsExactly("differsFromScl MU01: the number of ASDUs is 2, and 1 in the file;"
                        + " a sample's size is 4, and 2 in the file");
    }

    @Test
    void warnsOfStreamsThatTheFileLacksOnlyIfThereIsAFile() {
        String[] strangers = {
            goose(RELAY, 1, 0).replace(text("P1PROT"), text("P9PROT")),
            samples(RELAY, 0).replace(text("MU01"), text("MU09"))
        };
        assertThat(tapOf(FILE).hear(strangers).warnings())
                .map(warning -> warning.substring(0, warning.indexOf(':')))
                .containsExactly("notInScl P9PROT/LLN0$GO$Trip", "notInScl MU09");
        assertThat(new Tap().hear(strangers).warnings()).isEmpty();
    }
}
