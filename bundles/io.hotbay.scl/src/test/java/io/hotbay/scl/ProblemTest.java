package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.scl.Problem.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemTest {
    @Test
    void eachKindIsReportedOnceWithCountLinesAndRemedy() {
        Problem problem = new Fixture()
                .instance("<DAI name='a&#10;b'/>\n<DAI name='c'/>")
                .load()
                .reporting(Flaw.UNKNOWN_INSTANCE)
                .problem(Flaw.UNKNOWN_INSTANCE);

        assertThat(problem.kind()).isEqualTo("unknown-instance");
        assertThat(problem.severity()).isEqualTo(Problem.Severity.WARNING);
        assertThat(problem.line()).isEqualTo(6);
        assertThat(problem.message())
                .isEqualTo(
                        "A DOI, SDI or DAI that is not in its type is ignored (2 times, first: DAI name=\"a?b\" in ALD/GGIO1). Correct its name or ix, or add it to the type.");
        assertThat(problem.places()).endsWith(new Place(7, "DAI name=\"c\" in ALD/GGIO1"));
    }

    @Test
    void allAreCountedAndTheFirstOfTheFileAreListedThoughTypesAreReadEarlier() {
        Problem problem = new Fixture()
                .own("<DA name='x' fc='CF' bType='INT8'><Val>late</Val></DA>")
                .instance("\n<DAI name='x'><Val>early</Val></DAI>".repeat(1500))
                .load()
                .problem(Flaw.BAD_VALUE);

        assertThat(problem.count()).isEqualTo(1501);
        assertThat(problem.places())
                .hasSize(1000)
                .extracting(Place::line)
                .isSorted()
                .startsWith(7)
                .endsWith(1006);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ldInst='ld' lnClass='LLN0' doName='Loc' fc='ST'                          | the IED has no LDevice 'ld', but 'LD'
            ldInst='LD' lnClass='XCBR' lnInst='1' doName='Pos' fc='ST'               | ALD has no node 'XCBR1'
            ldInst='LD' lnClass='LLN0' doName='Pos' daName='stVal' fc='ST'           | LLN0 has no 'Pos'
            ldInst='LD' lnClass='LLN0' doName='Loc' daName='stval' fc='ST'           | Loc has no 'stval', but 'stVal'
            ldInst='LD' lnClass='LLN0' doName='Loc' daName='q' fc='MX'               | q is under ST
            ldInst='LD' lnClass='LLN0' fc='MX'                                       | LLN0 is under ST, SP
            ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own.har(1).x' fc='ST'      | har has no 'x'
            ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own.har' ix='2' fc='ST'    | its array index is missing or does not fit
            """)
    void danglingMemberSaysWhichStepFails(String member, String reason) {
        Loaded loaded = new Fixture()
                .own("<SDO name='har' type='Sps' count='2'/>")
                .zero("<DataSet name='Set'><FCDA " + member + "/></DataSet>")
                .load();

        assertThat(loaded.problem(Flaw.DANGLING_MEMBER).places().get(0).detail())
                .endsWith("]: " + reason);
    }

    @Test
    void inputFromNothingSaysWhichStepFails() {
        Loaded loaded = new Fixture()
                .zero("<Inputs><ExtRef iedName='A' ldInst='LD' lnClass='GGIO' lnInst='1' doName='IND'/></Inputs>")
                .load();

        assertThat(loaded.problem(Flaw.INPUT_ABSENT_DATA).places())
                .containsExactly(new Place(5, "ALD/GGIO1.IND: GGIO1 has no 'IND', but 'Ind'"));
    }

    @Test
    void theManualListsEveryKindThatScriptsMayMeet() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("hotbay.root"), "docs/check.md"));

        assertThat(Flaw.values()).allMatch(flaw -> manual.contains('`' + flaw.kind() + '`'));
    }
}
