package io.hotbay.scl;

import static io.hotbay.scl.Loaded.names;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Trigger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypeTest {
    private static final String PAIR =
            "<DAType id='Pair'><BDA name='i' bType='INT32'/><BDA name='f' bType='FLOAT32'><Val>1.5</Val></BDA></DAType>";
    private static final String GOOD = "<DA name='good' fc='CF' bType='INT8'/>";

    private static List<String> ownAttributes(Loaded loaded) {
        return names(loaded.node().find("Own", Fc.CF).type());
    }

    @Test
    void nodeIsSplitByConstraintInTheOrderOfTheMapping() {
        NodeModel node = new Fixture()
                .own(
                        "<DA name='z' fc='CF' bType='INT8'/><SDO name='phsA' type='Sps'/><DA name='a' fc='MX' bType='INT8'/><DA name='z' fc='ST' bType='INT16'/>")
                .load()
                .reporting()
                .node();
        assertThat(names(node.type())).containsExactly("MX", "ST", "CF");
        assertThat(names(node.branch(Fc.ST).type())).containsExactly("Ind", "Own");
        assertThat(names(node.find("Own", Fc.ST).type())).containsExactly("phsA", "z");
        assertThat(node.object("Own").cdc()).isEqualTo("OWN");
        assertThat(node.object("Own.phsA").cdc()).isEqualTo("SPS");
    }

    @Test
    void instancesShareTheirTypeAcrossIeds() {
        List<IedModel> ieds =
                new Fixture().ieds(Fixture.ied("B", "")).load().file().ieds();
        assertThat(ieds.get(0).node("ALD/GGIO1").type())
                .isSameAs(ieds.get(1).node("BLD/GGIO1").type());
    }

    @Test
    void triggersOfAnAttributeGoToAllItsLeaves() {
        NodeModel node = new Fixture()
                .types(PAIR)
                .own(
                        "<DA name='a' fc='MX' bType='Struct' type='Pair' dchg='true' dupd='true'/><DA name='b' fc='MX' bType='Struct' type='Pair'/>")
                .load()
                .node();
        assertThat(node.find("Own").leaves().map(leaf -> leaf.leaf().triggers()))
                .containsExactly(10, 10, 0, 0);
        assertThat(node.find("Ind.q").leaf().triggers()).isEqualTo(Trigger.QUALITY_CHANGE);
        assertThat(node.object("Own.a")).isNull();
    }

    @Test
    void settingIsUnderBothSgAndSeHoweverItIsDeclared() {
        Loaded loaded = new Fixture()
                .own(
                        "<DA name='a' fc='SG' bType='INT8'/><DA name='b' fc='SE' bType='INT8'/><DA name='c' fc='SG' bType='INT8' valKind='RO'/><DA name='c' fc='SE' bType='INT8'><Val>4</Val></DA>")
                .load()
                .reporting();
        assertThat(loaded.value(loaded.node().branch(Fc.SG))).isEqualTo("{Own={a=0, b=0, c=4}}");
        assertThat(loaded.node().branch(Fc.SE).type())
                .isSameAs(loaded.node().branch(Fc.SG).type());
        assertThat(loaded.ied().isReadOnly(loaded.node().find("Own.c", Fc.SE).firstLeaf()))
                .isFalse();
    }

    @Test
    void countMakesArraysAtEveryLevel() {
        Loaded loaded = new Fixture()
                .types("<DAType id='Row'><BDA name='x' bType='INT8' count='2'><Val>7</Val></BDA></DAType>")
                .own(
                        "<DA name='rows' fc='CF' bType='Struct' type='Row' count='size'/><DA name='size' fc='CF' bType='INT16U' count='0'><Val>2</Val></DA><SDO name='har' type='Sps' count='3'/>")
                .load()
                .reporting();
        assertThat(loaded.value("Own.rows")).isEqualTo("{{x={7, 7}}, {x={7, 7}}}");
        assertThat(loaded.node().find("Own.har").leafCount()).isEqualTo(9);
        assertThat(loaded.node().object("Own.har(2)").cdc()).isEqualTo("SPS");
    }

    @ParameterizedTest
    @CsvSource({"1 0, INT8, 0", "5 -128, INT8, 5", "-3 128, INT16, -3", "40000 1, INT32, 40000"})
    void enumerationIsAsNarrowAsItsOrdinalsAndStartsAtZeroOrItsFirst(String ordinals, BasicType basic, long start) {
        String literals = ordinals.replaceAll("(\\S+)", "<EnumVal ord='$1'>v$1</EnumVal>");
        Loaded loaded = new Fixture()
                .own("<DA name='e' fc='CF' bType='Enum' type='Own'/>")
                .types("<EnumType id='Own'>" + literals + "</EnumType>")
                .load()
                .reporting();
        assertThat(loaded.node().find("Own.e").leaf().basic()).isEqualTo(basic);
        assertThat(loaded.value("Own.e")).isEqualTo("v" + start);
    }

    @Test
    void attributesOfOddTypesKeepTheirPlace() {
        Loaded loaded = new Fixture()
                .own(
                        "<DA name='e' fc='CF' bType='Enum' type='None'><Val>3</Val></DA><DA name='u' fc='CF' bType='UNKNOWN'/><DA name='w' fc='CF' bType='INT128'/><DA name='p' fc='CF' bType='PhyComAddr'/>")
                .load()
                .reporting(Flaw.MISSING_ENUM, Flaw.UNKNOWN_BASIC_TYPE, Flaw.WIDE_INTEGER);
        assertThat(loaded.value("Own")).isEqualTo("{e=3, u=, w=0, p={Addr=, PRIORITY=0, VID=0, APPID=0}}");
    }

    @Test
    void firstDefinitionHolds() {
        Loaded loaded = new Fixture()
                .own("<DA name='e' fc='CF' bType='Enum' type='E'/>")
                .types(
                        "<DOType id='Own' cdc='X'>" + GOOD
                                + "</DOType><DOType/><EnumType id='E'><EnumVal ord='0'>a</EnumVal><EnumVal ord='0'>b</EnumVal><EnumVal ord='x'/></EnumType>")
                .load()
                .reporting(Flaw.DUPLICATE_TYPE, Flaw.NAMELESS_TYPE, Flaw.BAD_ORDINAL);
        assertThat(loaded.value("Own")).isEqualTo("{e=a}");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "<DA name='x' fc='CF' bType='Struct' type='None'/>, MISSING_TYPE",
                "<SDO name='x' type='None'/>, MISSING_TYPE",
                "<SDO name='x' type='Own'/>, RECURSIVE_TYPE",
                "<DA name='x' fc='CF' bType='Struct' type='Loop'/>, RECURSIVE_TYPE",
                "<DA name='x' fc='CF' bType='Struct' type='Void'/>, EMPTY_TYPE",
                "<DA name='x' fc='XX' bType='INT8'/>, UNKNOWN_FC",
                "<DA name='x' fc='RP' bType='INT8'/>, UNKNOWN_FC",
                "<DA name='x' fc='CF' bType='INT8' count='none'/>, BAD_COUNT",
                "<DA name='x' fc='CF' bType='INT8' count='-1'/>, BAD_COUNT",
                "<DA name='x' fc='CF' bType='PhyComAddr' count='2000000000'/>, TYPE_TOO_LARGE",
                "<SDO name='x' type='Sps' count='100000'/>, TYPE_TOO_LARGE",
                "<DA name='good' fc='CF' bType='INT16'/>, DUPLICATE_NAME",
                "<DA fc='CF' bType='INT8'/>, BAD_NAME"
            })
    void brokenMemberAloneIsLeftOut(String member, Flaw flaw) {
        Loaded loaded = new Fixture()
                .own(GOOD + member)
                .types("<DAType id='Loop'><BDA name='x' bType='Struct' type='Loop'/></DAType><DAType id='Void'/>")
                .load()
                .reporting(flaw);
        assertThat(ownAttributes(loaded)).containsExactly("good");
        assertThat(loaded.problem(flaw).message()).contains("(once: ");
    }

    @Test
    void objectOrNodeOfAMissingTypeIsLeftOut() {
        Loaded loaded = new Fixture()
                .objects("<DO name='X' type='None'/>")
                .nodes("<LN lnClass='XCBR' inst='1' lnType='None'/>")
                .load()
                .reporting(Flaw.MISSING_TYPE);
        assertThat(loaded.node().objectNames()).containsExactly("Ind", "Own");
        assertThat(loaded.ied().node("ALD/XCBR1")).isNull();
    }

    @ParameterizedTest
    @CsvSource({"5000, 1, TYPE_TOO_DEEP", "12, 10, TYPE_TOO_LARGE"})
    void typeThatGrowsWithoutEndIsLeftOut(int levels, int width, Flaw flaw) {
        StringBuilder types = new StringBuilder("<DAType id='T" + levels + "'><BDA name='x' bType='INT8'/></DAType>");
        for (int level = 0; level < levels; level++) {
            types.append("<DAType id='T" + level + "'>");
            for (int i = 0; i < width; i++) {
                types.append("<BDA name='x" + i + "' bType='Struct' type='T" + (level + 1) + "'/>");
            }
            types.append("</DAType>");
        }
        Loaded loaded = new Fixture()
                .own(GOOD + "<DA name='x' fc='CF' bType='Struct' type='T0'/>")
                .types(types.toString())
                .load()
                .reporting(flaw);
        assertThat(ownAttributes(loaded)).containsExactly("good");
    }
}
