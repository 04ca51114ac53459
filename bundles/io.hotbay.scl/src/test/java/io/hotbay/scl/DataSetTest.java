package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.DataSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataSetTest {
    private static Fixture with(String member) {
        return new Fixture()
                .own("<SDO name='har' type='Sps' count='4'/><SDO name='phsA' type='Sps'/>")
                .devices(Fixture.device("inst='Far' ldName='Remote'", ""))
                .zero("<DataSet name='Set'><FCDA " + member + "/>" + Fixture.STATUS + "</DataSet>");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "ldInst='LD' lnClass='LLN0' doName='Loc', ALD/LLN0.Loc, 3",
                "ldInst='LD' prefix='' lnClass='GGIO' lnInst='1', ALD/GGIO1, 18",
                "ldInst='Far' lnClass='GGIO' lnInst='1' doName='Ind' daName='q', Remote/GGIO1.Ind.q, 1",
                "ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own.phsA' daName='t', ALD/GGIO1.Own.phsA.t, 1",
                "ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own' daName='phsA$t', ALD/GGIO1.Own.phsA.t, 1",
                "ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own.har', ALD/GGIO1.Own.har, 12",
                "ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own.har' daName='q' ix='3', ALD/GGIO1.Own.har(3).q, 1",
                "ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own.har(2)' ix='2', ALD/GGIO1.Own.har(2), 3"
            })
    void memberResolves(String member, String reference, int leaves) {
        DataSet dataSet =
                with(member + " fc='ST'").load().reporting().ied().dataSets().get(0);
        assertThat(dataSet.reference()).isEqualTo("ALD/LLN0$Set");
        assertThat(dataSet.variables().get(0).reference()).isEqualTo(reference);
        assertThat(dataSet.variables().get(0).leafCount()).isEqualTo(leaves);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ldInst='None' lnClass='LLN0' doName='Loc' fc='ST'",
                "ldInst='LD' lnClass='XCBR' lnInst='1' doName='Pos' fc='ST'",
                "ldInst='LD' lnClass='LLN0' doName='Loc' daName='none' fc='ST'",
                "ldInst='LD' lnClass='LLN0' doName='Loc' fc='MX'",
                "ldInst='LD' lnClass='LLN0' doName='Loc'",
                "ldInst='LD' lnClass='LLN0' daName='q' fc='ST'",
                "ldInst='LD' lnClass='LLN0' doName='Loc' ix='1' fc='ST'",
                "ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own.har' ix='4' fc='ST'"
            })
    void danglingMemberKeepsItsPlace(String member) {
        Loaded loaded = with(member).load().reporting(Flaw.DANGLING_MEMBER);
        List<DataSet.Member> members = loaded.ied().dataSets().get(0).members();
        assertThat(members.get(0).variable()).isNull();
        assertThat(members.get(1).variable().reference()).isEqualTo("ALD/GGIO1.Ind.stVal");
        assertThat(loaded.problem(Flaw.DANGLING_MEMBER).line()).isEqualTo(5);
    }

    @Test
    void memberWithoutDeviceIsInItsOwn() {
        DataSet dataSet = with("lnClass='LLN0' doName='Loc' fc='ST'")
                .load()
                .reporting(Flaw.MEMBER_WITHOUT_DEVICE)
                .ied()
                .dataSets()
                .get(0);
        assertThat(dataSet.variables().get(0).reference()).isEqualTo("ALD/LLN0.Loc");
    }

    @Test
    void memberThatLostAFieldIsNotServedWithTheRestShifted() {
        String member = "<FCDA ldInst='LD' lnClass='GGIO' lnInst='1' doName='Own' %s/>";
        DataSet dataSet = new Fixture()
                .own(
                        "<DA name='a' fc='ST' bType='Struct' type='None'/><DA name='b' fc='ST' bType='INT8'/><DA name='c' fc='MX' bType='INT8'/>")
                .zero("<DataSet name='Set'>" + member.formatted("fc='ST'") + member.formatted("fc='ST' daName='b'")
                        + member.formatted("fc='MX'") + "</DataSet>")
                .load()
                .reporting(Flaw.MISSING_TYPE, Flaw.DAMAGED_MEMBER)
                .ied()
                .dataSets()
                .get(0);
        assertThat(dataSet.members())
                .extracting(each -> each.variable() != null)
                .containsExactly(false, true, true);
    }

    @Test
    void namesBelongToTheirNodeAndMayHoldADollar() {
        Loaded loaded = new Fixture()
                .zero(Fixture.DATA_SET + Fixture.DATA_SET + "<DataSet name='GGIO1$ST'/>")
                .node(Fixture.DATA_SET)
                .load()
                .reporting(Flaw.DUPLICATE_NAME, Flaw.EMPTY_DATA_SET);
        assertThat(loaded.ied().dataSets())
                .extracting(DataSet::reference)
                .containsExactly("ALD/LLN0$Set", "ALD/LLN0$GGIO1$ST", "ALD/GGIO1$Set");
    }
}
