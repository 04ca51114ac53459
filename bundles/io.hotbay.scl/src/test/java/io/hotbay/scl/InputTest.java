package io.hotbay.scl;

import static io.hotbay.scl.Fixture.MAC;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.InputModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
    private static final String SOURCE = "iedName='A' ldInst='LD' lnClass='GGIO' lnInst='1' ";

    /** A sends Ind.stVal in Go and Sv, and the whole of Ind in Full; Mute has Loc but no address. */
    private final Fixture fixture = new Fixture()
            .address("GSE", "Go", MAC)
            .address("GSE", "Full", MAC)
            .address("SMV", "Sv", MAC)
            .zero(Fixture.DATA_SET + Fixture.GOOSE + """
                    <DataSet name='Whole'><FCDA ldInst='LD' lnClass='GGIO' lnInst='1' doName='Ind' fc='ST'/></DataSet>
                    <DataSet name='Local'><FCDA ldInst='LD' lnClass='LLN0' doName='Loc' fc='ST'/></DataSet>
                    <GSEControl name='Full' datSet='Whole'><IEDName>C</IEDName></GSEControl>
                    <GSEControl name='Mute' datSet='Local'/>
                    <SampledValueControl name='Sv' datSet='Set' smpRate='80'/>""");

    private Loaded subscribe(String ied, String attributes) {
        return fixture.ieds(Fixture.ied(ied, "<Inputs><ExtRef intAddr='in' " + attributes + "/></Inputs>"))
                .load();
    }

    private static InputModel input(Loaded loaded) {
        return loaded.file().ieds().get(1).inputs().get(0);
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "B, doName='Ind' daName='stVal' srcCBName='Full' srcLDInst='LD' srcLNClass='LLN0', GO$Full",
                "B, doName='Ind' srcCBName='Go', GO$Go",
                "B, doName='Ind' daName='stVal', GO$Go",
                "C, doName='Ind' daName='stVal', GO$Full",
                "B, doName='Ind' daName='q', GO$Full",
                "B, doName='Ind', GO$Full",
                "B, doName='Ind' serviceType='SMV', MS$Sv"
            })
    void inputFindsItsStream(String subscriber, String attributes, String block) {
        Loaded loaded = subscribe(subscriber, SOURCE + attributes).reporting(Flaw.STREAM_WITHOUT_ADDRESS);
        assertThat(input(loaded).block().reference()).isEqualTo("ALD/LLN0$" + block);
        assertThat(input(loaded).source()).startsWith("ALD/GGIO1.Ind");
        assertThat(input(loaded).internalAddress()).isEqualTo("in");
        assertThat(input(loaded).node().reference()).isEqualTo(subscriber + "LD/LLN0");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "pDO='Ind', INPUT_UNBOUND, \"\"",
                "iedName='X' ldInst='LD' lnClass='LLN0' doName='Loc', INPUT_ABSENT_IED, XLD/LLN0.Loc",
                SOURCE + "doName='None', INPUT_ABSENT_DATA, ALD/GGIO1.None",
                SOURCE + "doName='Ind' srcCBName='None', INPUT_ABSENT_BLOCK, ALD/GGIO1.Ind",
                SOURCE + "doName='Ind' srcCBName='Go' srcLDInst='X', INPUT_ABSENT_BLOCK, ALD/GGIO1.Ind",
                SOURCE + "doName='Ind' daName='q' srcCBName='Go', INPUT_NOT_PUBLISHED, ALD/GGIO1.Ind.q",
                SOURCE + "doName='Own', INPUT_NOT_PUBLISHED, ALD/GGIO1.Own",
                SOURCE + "doName='Ind' serviceType='Report', INPUT_NOT_A_STREAM, ALD/GGIO1.Ind",
                "iedName='A' ldInst='LD' lnClass='LLN0' doName='Loc', INPUT_BLOCK_DISABLED, ALD/LLN0.Loc",
                "iedName='@' ldInst='LD' lnClass='LLN0' doName='Loc', INPUT_INTERNAL, BLD/LLN0.Loc"
            })
    void inputWithoutAStreamSaysWhy(String attributes, Flaw flaw, String source) {
        InputModel input = input(subscribe("B", attributes).reporting(Flaw.STREAM_WITHOUT_ADDRESS, flaw));
        assertThat(input.block()).isNull();
        assertThat(input.source()).isEqualTo(source);
    }

    @Test
    void publisherMayStandLaterInTheFileUnderItsLdName() {
        String publisher =
                Fixture.ied("B", Fixture.DATA_SET + Fixture.GOOSE).replace("inst='LD'", "inst='LD' ldName='Bay'");
        Loaded loaded = new Fixture()
                .ieds(publisher)
                .network("<ConnectedAP iedName='B'><GSE ldInst='LD' cbName='Go'><Address>" + MAC
                        + "</Address></GSE></ConnectedAP>")
                .node("<Inputs><ExtRef " + SOURCE.replace("'A'", "'B'") + "doName='Ind' daName='stVal'/></Inputs>")
                .load()
                .reporting();
        InputModel input = loaded.ied().inputs().get(0);
        assertThat(input.source()).isEqualTo("Bay/GGIO1.Ind.stVal");
        assertThat(input.block())
                .isSameAs(loaded.file().ieds().get(1).gooseBlocks().get(0));
    }

    @Test
    void inputOfANodeOutsideTheServerBelongsToItsIed() {
        String client = "<AccessPoint name='Process'><LN lnClass='TCTR' inst='1' lnType='Io'><Inputs><ExtRef " + SOURCE
                + "doName='Ind' serviceType='SMV'/></Inputs></LN></AccessPoint></IED>";
        InputModel input = input(
                fixture.ieds(Fixture.ied("B", "").replace("</IED>", client)).load());

        assertThat(input.node().reference()).isEqualTo("BLD/LLN0");
        assertThat(input.block().reference()).isEqualTo("ALD/LLN0$MS$Sv");
    }
}
