package io.hotbay.itests.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Hotbay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The test bay, in which each IED also sends the other 4000 samples a second. */
final class LoadedStation {
    private static final String TYPES = """
            <LNodeType id="TCTR" lnClass="TCTR"><DO name="AmpSv" type="SAV"/></LNodeType>
            <DOType id="SAV" cdc="SAV">
              <DA name="instMag" bType="Struct" type="Integer" fc="MX"/><DA name="q" bType="Quality" fc="MX"/>
            </DOType>
            <DAType id="Integer"><BDA name="i" bType="INT32"/></DAType>
            """;
    private static final String ADDRESS = """
            <SMV ldInst="%s" cbName="Samples">
              <Address><P type="MAC-Address">01-0C-CD-04-00-0%2$d</P><P type="APPID">400%2$d</P></Address>
            </SMV>
            """;
    private static final String STREAM = """
              <DataSet name="Currents"><FCDA ldInst="%2$s" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/></DataSet>
              <SampledValueControl name="Samples" datSet="Currents" smvID="%1$s" confRev="1" smpRate="80" nofASDU="1"/>
              <Inputs><ExtRef iedName="%3$s" ldInst="%4$s" lnClass="TCTR" lnInst="1" doName="AmpSv"/></Inputs>
            </LN0>
            <LN lnClass="TCTR" inst="1" lnType="TCTR"/>
            """;

    private LoadedStation() {}

    static Path write(Path file) throws IOException {
        String text = Files.readString(Hotbay.BAY).replace("<DataTypeTemplates>", "<DataTypeTemplates>" + TYPES);
        text = fill(
                text,
                "</ConnectedAP>",
                ADDRESS.formatted("PROT", 1) + "</ConnectedAP>",
                ADDRESS.formatted("CTRL", 2) + "</ConnectedAP>");
        text = fill(
                text,
                "</LN0>",
                STREAM.formatted("P1", "PROT", "Q1", "CTRL"),
                STREAM.formatted("Q1", "CTRL", "P1", "PROT"));
        return Files.writeString(file, text);
    }

    private static String fill(String text, String mark, String first, String second) {
        String[] parts = text.split(mark, -1);
        assertThat(parts).hasSize(3);
        return parts[0] + first + parts[1] + second + parts[2];
    }
}
