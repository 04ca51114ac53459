package io.hotbay.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.hotbay.scl.SclLoader;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class CheckReportTest {
    private static final String DANGLING =
            "<DataSet name='Set'><FCDA ldInst='LD' lnClass='LLN0' doName='LOC' fc='ST'/></DataSet>";

    private static CheckReport report(String content) {
        String text = """
                <SCL xmlns='http://www.iec.ch/61850/2003/SCL' version='2007' revision='B'><IED name='Hmi'/>
                <IED name='A'><AccessPoint name='AP'><Server><LDevice inst='LD'><LN0 lnClass='LLN0' lnType='Zero'>
                %s
                </LN0></LDevice></Server></AccessPoint></IED><DataTypeTemplates>
                <LNodeType id='Zero' lnClass='LLN0'><DO name='Loc' type='Sps'/></LNodeType>
                <DOType id='Sps' cdc='SPS'><DA name='stVal' fc='ST' bType='BOOLEAN'/></DOType>
                </DataTypeTemplates></SCL>""".formatted(content);
        return CheckReport.of(SclLoader.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "a.scd"));
    }

    @Test
    void problemsAreGroupedByKindWithLinesAndRemedyAndErrorsComeFirst() {
        CheckReport report = report("<Inputs>" + "<ExtRef intAddr='in'/>\n".repeat(7) + "</Inputs>" + DANGLING);

        assertThat(String.join("\n", report.lines("a.scd", false))).isEqualTo("""
                A: Edition 2, 1 logical device, 1 logical node, 1 data set, 7 inputs (0 with a stream)
                Hmi: no server, so it does not run

                error: A data set member points at nothing; it keeps its place and cannot be read (once) [dangling-member]
                  a.scd:10: ALD/LLN0.LOC [ST]: LLN0 has no 'LOC', but 'Loc'
                  Remedy: Correct or remove the FCDA.

                warning: An input is not bound to a source (7 times) [input-unbound]
                  a.scd:3: ExtRef intAddr="in" in ALD/LLN0
                  a.scd:4: ExtRef intAddr="in" in ALD/LLN0
                  a.scd:5: ExtRef intAddr="in" in ALD/LLN0
                  a.scd:6: ExtRef intAddr="in" in ALD/LLN0
                  a.scd:7: ExtRef intAddr="in" in ALD/LLN0
                  and 2 more; see --all
                  Remedy: Bind the ExtRef if the IED needs it.

                1 IED can run; 1 error and 7 warnings of 1 kind""");
        assertThat(report.lines("a.scd", true))
                .contains("  a.scd:9: ExtRef intAddr=\"in\" in ALD/LLN0")
                .noneMatch(line -> line.contains("more"));
    }

    @Test
    void soundFileSaysSo() {
        assertThat(report("").lines("a.scd", false)).endsWith("1 IED can run; no problems");
    }

    @Test
    void jsonHasItsKeys() {
        assertThat(JsonParser.parseString(report(DANGLING).json())).isEqualTo(JsonParser.parseString("""
                {"ieds": [{"name": "A", "logicalDevices": 1, "logicalNodes": 1, "dataSets": 1, "edition": "2",
                    "reportBlocks": 0, "gooseBlocks": 0, "sampledValueBlocks": 0, "inputs": 0, "inputsWithStream": 0}],
                 "clients": ["Hmi"],
                 "problems": [{"severity": "error", "line": 3, "kind": "dangling-member", "count": 1,
                    "message": "A data set member points at nothing; it keeps its place and cannot be read \
                (once: ALD/LLN0.LOC [ST]: LLN0 has no 'LOC', but 'Loc'). Correct or remove the FCDA.",
                    "summary": "A data set member points at nothing; it keeps its place and cannot be read",
                    "remedy": "Correct or remove the FCDA",
                    "places": [{"line": 3, "detail": "ALD/LLN0.LOC [ST]: LLN0 has no 'LOC', but 'Loc'"}]}]}"""));
    }
}
