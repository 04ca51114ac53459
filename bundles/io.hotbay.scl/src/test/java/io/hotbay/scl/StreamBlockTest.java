package io.hotbay.scl;

import static io.hotbay.scl.Fixture.DATA_SET;
import static io.hotbay.scl.Fixture.GOOSE;
import static io.hotbay.scl.Fixture.MAC;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.SampledValueBlock.Mode;
import io.hotbay.spi.model.SampledValueBlock.Option;
import io.hotbay.spi.model.StreamAddress;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamBlockTest {
    private static Fixture addressed() {
        return new Fixture().address("GSE", "Go", MAC);
    }

    private static Fixture timed(String times) {
        return new Fixture()
                .zero(DATA_SET + GOOSE)
                .connected("<GSE ldInst='LD' cbName='Go'><Address>" + MAC
                        + "<P type='APPID'>3010</P><P type='VLAN-ID'>01F</P><P type='VLAN-PRIORITY'>6</P></Address>"
                        + times + "</GSE>");
    }

    private static GooseBlock goose(Loaded loaded) {
        return loaded.ied().gooseBlocks().get(0);
    }

    private static void assertDisabled(Fixture fixture, Flaw... flaws) {
        Loaded loaded = fixture.load().reporting(flaws);
        assertThat(loaded.value(goose(loaded).variable())).contains("GoEna=false", "NdsCom=true");
    }

    @Test
    void gooseBlockStartsEnabledWithItsAddress() {
        Loaded loaded = timed("<MinTime unit='s' multiplier='m'>2</MinTime><MaxTime>5000.0</MaxTime>")
                .load()
                .reporting();
        GooseBlock block = goose(loaded);
        assertThat(block)
                .isEqualTo(new GooseBlock(
                        "ALD/LLN0$GO$Go",
                        block.variable(),
                        "trip",
                        loaded.ied().dataSets().get(0),
                        3,
                        new StreamAddress("Bus", 0x010ccd01000aL, 0x3010, 0x1f, 6),
                        2,
                        5000,
                        false));
        assertThat(loaded.value(block.variable()))
                .isEqualTo("{GoEna=true, GoID=trip, DatSet=ALD/LLN0$Set, ConfRev=3, NdsCom=false,"
                        + " DstAddress={Addr=010ccd01000a, PRIORITY=6, VID=31, APPID=12304}, MinTime=2, MaxTime=5000,"
                        + " FixedOffs=false}");
    }

    @Test
    void gooseBlockOfEditionOneEndsWithItsAddress() {
        assertThat(Loaded.names(goose(timed("").version("").load()).variable().type()))
                .containsExactly("GoEna", "GoID", "DatSet", "ConfRev", "NdsCom", "DstAddress");
    }

    @ParameterizedTest
    @CsvSource({"0, soon, 4, 1000", "500, 100, 100, 100"})
    void unusableTimesAreReplaced(String min, String max, int minMs, int maxMs) {
        GooseBlock block = goose(timed("<MinTime>" + min + "</MinTime><MaxTime>" + max + "</MaxTime>")
                .load()
                .reporting(Flaw.BAD_TIMING));
        assertThat(List.of(block.minTimeMs(), block.maxTimeMs())).containsExactly(minMs, maxMs);
    }

    @Test
    void shortAddressesAreStillHexadecimal() {
        Loaded loaded = new Fixture()
                .zero(DATA_SET + GOOSE)
                .address(
                        "GSE",
                        "Go",
                        "<P type='MAC-Address'>1:c:cd:1:0:a</P><P type='APPID'>10</P><P type='VLAN-ID'>0x11</P>")
                .load()
                .reporting(Flaw.LOOSE_ADDRESS);
        assertThat(goose(loaded).address()).isEqualTo(new StreamAddress("Bus", 0x010ccd01000aL, 16, 17, 4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<P type='MAC-Address'>00-00-00-00-00-00</P>",
                "<P type='MAC-Address'>01-0C-CD</P>",
                MAC + "<P type='APPID'>12345</P>",
                MAC + "<P type='VLAN-ID'>xyz</P>",
                MAC + "<P type='VLAN-PRIORITY'>8</P>"
            })
    void unusableAddressDisablesItsBlock(String parameters) {
        assertDisabled(
                new Fixture().zero(DATA_SET + GOOSE).address("GSE", "Go", parameters),
                Flaw.BAD_ADDRESS,
                Flaw.STREAM_WITHOUT_ADDRESS);
    }

    @Test
    void blockWithoutAnEthernetAddressIsDisabled() {
        assertDisabled(
                new Fixture().zero(DATA_SET + GOOSE).address("GSE", "Other", MAC),
                Flaw.ADDRESS_WITHOUT_BLOCK,
                Flaw.STREAM_WITHOUT_ADDRESS);
        assertDisabled(
                new Fixture().zero(DATA_SET + GOOSE).address("GSE", "Go", "<P type='IP'>233.252.0.1</P>"),
                Flaw.ROUTABLE_ADDRESS,
                Flaw.STREAM_WITHOUT_ADDRESS);
    }

    @Test
    void blockWithoutAWholeDataSetIsDisabled() {
        assertDisabled(addressed().zero("<GSEControl name='Go'/>"), Flaw.STREAM_WITHOUT_DATA);
        assertDisabled(addressed().zero(GOOSE), Flaw.MISSING_DATA_SET);
        assertDisabled(
                addressed().zero(GOOSE + "<DataSet name='Set'/>"), Flaw.EMPTY_DATA_SET, Flaw.STREAM_WITHOUT_DATA);
        assertDisabled(
                addressed().zero(GOOSE + DATA_SET.replace("stVal", "none")),
                Flaw.DANGLING_MEMBER,
                Flaw.STREAM_WITH_BROKEN_DATA);
    }

    @Test
    void blockThatCannotFitAFrameIsDisabled() {
        String dataSet = "<DataSet name='Set'>%s</DataSet>";
        addressed()
                .zero(GOOSE + dataSet.formatted(Fixture.STATUS.repeat(470)))
                .load()
                .reporting();
        assertDisabled(addressed().zero(GOOSE + dataSet.formatted(Fixture.STATUS.repeat(480))), Flaw.GOOSE_TOO_LARGE);
    }

    @Test
    void sampleThatCannotFitAFrameLeavesItsBlockDisabled() {
        String control = "<SampledValueControl name='Sv' datSet='Set' smpRate='80' nofASDU='1'/>";
        Loaded loaded = new Fixture()
                .address("SMV", "Sv", MAC)
                .zero(control + "<DataSet name='Set'>" + Fixture.STATUS.repeat(1500) + "</DataSet>")
                .load();

        assertThat(loaded.value(loaded.ied().sampledValueBlocks().get(0).variable()))
                .startsWith("{SvEna=false");
        loaded.reporting(Flaw.SAMPLE_TOO_LARGE);
    }

    @Test
    void gsseIsLeftOut() {
        assertThat(addressed()
                        .zero("<GSEControl name='Go' type='GSSE'/>")
                        .load()
                        .reporting(Flaw.GSSE)
                        .ied()
                        .gooseBlocks())
                .isEmpty();
    }

    @Test
    void blockOutsideLn0RunsWhereItStands() {
        Loaded loaded = addressed()
                .node(DATA_SET + "<GSEControl name='Go' datSet='Set'/>")
                .load()
                .reporting(Flaw.OUTSIDE_LN0);
        assertThat(loaded.value(goose(loaded).variable())).startsWith("{GoEna=true, GoID=ALD/GGIO1$GO$Go,");
    }

    @Test
    void iedsMayUseTheSameNames() {
        List<IedModel> ieds = addressed()
                .zero(DATA_SET + GOOSE)
                .ieds(Fixture.ied("B", DATA_SET + GOOSE))
                .load()
                .reporting(Flaw.STREAM_WITHOUT_ADDRESS)
                .file()
                .ieds();
        assertThat(ieds.get(1).gooseBlocks().get(0).address()).isNull();
        assertThat(ieds.get(1).gooseBlocks().get(0).dataSet().reference()).isEqualTo("BLD/LLN0$Set");
    }

    @Test
    void sampledValueBlockHasItsRateAndOptions() {
        Loaded loaded = new Fixture()
                .address("SMV", "Sv", MAC)
                .zero(
                        DATA_SET
                                + "<SampledValueControl name='Sv' datSet='Set' smvID='MU' confRev='1' smpRate='4800' smpMod='SmpPerSec' nofASDU='2'><SmvOpts sampleRate='true' synchSourceId='true'/></SampledValueControl>")
                .load()
                .reporting();
        SampledValueBlock block = loaded.ied().sampledValueBlocks().get(0);
        assertThat(block)
                .isEqualTo(new SampledValueBlock(
                        "ALD/LLN0$MS$Sv",
                        block.variable(),
                        "MU",
                        loaded.ied().dataSets().get(0),
                        1,
                        new StreamAddress("Bus", 0x010ccd01000aL, 0x4000, 0, 4),
                        4800,
                        Mode.SAMPLES_PER_SECOND,
                        2,
                        Set.of(Option.SAMPLE_SYNCHRONISED, Option.SAMPLE_RATE, Option.SYNCH_SOURCE_ID),
                        true));
        assertThat(loaded.value(block.variable()))
                .isEqualTo(
                        "{SvEna=true, MsvID=MU, DatSet=ALD/LLN0$Set, ConfRev=1, SmpRate=4800, OptFlds=01100, SmpMod=1,"
                                + " DstAddress={Addr=010ccd01000a, PRIORITY=4, VID=0, APPID=16384}, noASDU=2}");
    }

    @Test
    void unicastBlockWithoutARateIsDisabled() {
        Loaded loaded = new Fixture()
                .version("")
                .address("SMV", "Sv", MAC)
                .zero(DATA_SET + "<SampledValueControl name='Sv' datSet='Set' smvID='MU' multicast='false'/>")
                .load()
                .reporting(Flaw.BAD_SAMPLING);
        SampledValueBlock block = loaded.ied().sampledValueBlocks().get(0);
        assertThat(block.reference()).isEqualTo("ALD/LLN0$US$Sv");
        assertThat(loaded.value(block.variable()))
                .isEqualTo(
                        "{SvEna=false, Resv=false, UsvID=MU, DatSet=ALD/LLN0$Set, ConfRev=0, SmpRate=0, OptFlds=01000}");
    }
}
