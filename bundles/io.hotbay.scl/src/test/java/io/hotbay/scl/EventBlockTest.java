package io.hotbay.scl;

import static io.hotbay.scl.Loaded.names;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.LogBlock;
import io.hotbay.spi.model.LogModel;
import io.hotbay.spi.model.ReportBlock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventBlockTest {
    private final Fixture fixture = new Fixture().zero(Fixture.DATA_SET);

    @Test
    void bufferedBlockHasAnInstanceForEachClient() {
        Loaded loaded = fixture.zero("""
                <ReportControl name='Ev' datSet='Set' rptID='id' confRev='4294967295' buffered='true' bufTime='50' intgPd='1000'>
                <TrgOps dchg='true' period='true'/><OptFields seqNum='true' dataSet='true' configRef='true'/>
                <RptEnabled max='2'><ClientLN iedName='Hmi'/></RptEnabled></ReportControl>""").load().reporting();
        List<ReportBlock> blocks = loaded.ied().reportBlocks();
        assertThat(blocks).extracting(ReportBlock::reference).containsExactly("ALD/LLN0$BR$Ev01", "ALD/LLN0$BR$Ev02");
        assertThat(blocks).extracting(ReportBlock::client).containsExactly("Hmi", "");
        assertThat(blocks.get(1).isBuffered()).isTrue();
        assertThat(blocks.get(1).dataSet()).isSameAs(loaded.ied().dataSets().get(0));
        assertThat(loaded.value(blocks.get(1).variable()))
                .isEqualTo(
                        "{RptID=id, RptEna=false, DatSet=ALD/LLN0$Set, ConfRev=4294967295, OptFlds=0100101010, BufTm=50,"
                                + " SqNum=0, TrgOps=010011, IntgPd=1000, GI=false, PurgeBuf=false, EntryID=0000000000000000,"
                                + " TimeofEntry=1970-01-01T00:00:00Z, ResvTms=0, Owner=}");
        assertThat(loaded.ied().node("ALD/LLN0").objectNames()).containsExactly("Loc", "GrRef");
    }

    @Test
    void unbufferedBlockOfEditionOneMayStandInAnyNodeWithoutIndexOrDataSet() {
        Loaded loaded = fixture.version("")
                .node("<ReportControl name='Me' indexed='false'><TrgOps gi='false'/></ReportControl>")
                .load()
                .reporting();
        ReportBlock block = loaded.ied().reportBlocks().get(0);
        assertThat(block.reference()).isEqualTo("ALD/GGIO1$RP$Me");
        assertThat(block.variable().child("SqNum").leaf().basic()).isEqualTo(BasicType.INT8U);
        assertThat(loaded.value(block.variable()))
                .isEqualTo(
                        "{RptID=, RptEna=false, Resv=false, DatSet=, ConfRev=0, OptFlds=0000000000, BufTm=0, SqNum=0,"
                                + " TrgOps=000000, IntgPd=0, GI=false}");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "\"\", \"\", TimeofEntry",
                "version='2007', <ReportSettings/>, TimeofEntry",
                "version='2007', <ReportSettings resvTms='true'/>, TimeofEntry ResvTms",
                "version='2007', <ReportSettings owner='true'/>, TimeofEntry Owner",
                "version='2007' release='4', <ReportSettings/>, TimeofEntry ResvTms"
            })
    void optionalFieldsFollowEditionAndServices(String version, String services, String last) {
        IedModel ied = fixture.version(version)
                .services(services)
                .zero("<ReportControl name='Ev' buffered='true'/>")
                .load()
                .ied();
        assertThat(String.join(" ", names(ied.reportBlocks().get(0).variable().type())))
                .endsWith(last);
    }

    @Test
    void flagsOfAControlMayBeCapitalised() {
        Loaded loaded = fixture.zero("<ReportControl name='Ev' buffered='True' indexed='False'/>")
                .load();
        assertThat(loaded.ied().reportBlocks())
                .extracting(ReportBlock::reference)
                .containsExactly("ALD/LLN0$BR$Ev");
    }

    @Test
    void faultsOfAReportControlAreReported() {
        IedModel ied = fixture.zero(
                        "<ReportControl name='Ev' datSet='None' bufTime='-1'><RptEnabled max='0'/></ReportControl><ReportControl name='Ev01' indexed='false'/>")
                .load()
                .reporting(Flaw.MISSING_DATA_SET, Flaw.BAD_ATTRIBUTE, Flaw.DUPLICATE_NAME)
                .ied();
        assertThat(ied.reportBlocks())
                .singleElement()
                .extracting(ReportBlock::dataSet)
                .isNull();
    }

    @Test
    void logBlockWritesToALogOfAnotherNode() {
        Loaded loaded = fixture.node("<Log name='Trips'/>")
                .zero(
                        "<LogControl name='L' datSet='Set' lnClass='GGIO' lnInst='1' logName='Trips' intgPd='9'><TrgOps qchg='true'/></LogControl>")
                .load()
                .reporting();
        LogBlock block = loaded.ied().logBlocks().get(0);
        assertThat(block.reference()).isEqualTo("ALD/LLN0$LG$L");
        assertThat(loaded.ied().logs()).containsExactly(block.log());
        assertThat(loaded.value(block.variable()))
                .isEqualTo("{LogEna=true, LogRef=ALD/GGIO1$Trips, DatSet=ALD/LLN0$Set, OldEntrTm=1970-01-01T00:00:00Z,"
                        + " NewEntrTm=1970-01-01T00:00:00Z, OldEnt=0000000000000000, NewEnt=0000000000000000,"
                        + " TrgOps=001000, IntgPd=9}");
    }

    @Test
    void logNeedsNoElementInEditionOne() {
        fixture.zero("<LogControl name='L' datSet='Set' logName='LD'/>");
        assertThat(fixture.load().reporting(Flaw.UNDECLARED_LOG).ied().logs()).hasSize(1);
        assertThat(fixture.version("").load().reporting().ied().logs())
                .containsExactly(new LogModel("ALD", "LLN0", "LD"));
    }

    @Test
    void logBlockWithoutALogStaysDisabled() {
        Loaded loaded = fixture.zero("<LogControl name='L' datSet='Set' ldInst='None' logName='X'/>")
                .load()
                .reporting(Flaw.MISSING_LOG);
        assertThat(loaded.value(loaded.ied().logBlocks().get(0).variable())).startsWith("{LogEna=false, LogRef=,");
    }
}
