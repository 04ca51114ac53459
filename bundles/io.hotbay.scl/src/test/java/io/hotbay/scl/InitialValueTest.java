package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitialValueTest {
    private static final String TYPES = """
            <EnumType id='E'><EnumVal ord='-3'>m</EnumVal><EnumVal ord='0'/><EnumVal ord='6'>M</EnumVal></EnumType>
            <DAType id='Pair'><BDA name='i' bType='INT32'><Val>1</Val></BDA><BDA name='f' bType='FLOAT32' valKind='RO'/></DAType>
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BOOLEAN      | true                    | true                     |
            BOOLEAN      | True                    | true                     | LOOSE_VALUE
            BOOLEAN      | False                   | false                    | LOOSE_VALUE
            BOOLEAN      | ''                      | false                    | EMPTY_VALUE
            INT8         | -128                    | -128                     |
            INT8         | 128                     | 0                        | BAD_VALUE
            INT16        | 10.00                   | 10                       | LOOSE_VALUE
            INT24        | -8388608                | -8388608                 |
            INT32        | 10.5                    | 0                        | BAD_VALUE
            INT64        | 9223372036854775807     | 9223372036854775807      |
            INT8U        | 255&#160;               | 255                      |
            INT16U       | 65535                   | 65535                    |
            INT24U       | 16777215                | 16777215                 |
            INT32U       | 4294967295              | 4294967295               |
            FLOAT32      | 1e-3                    | 0.001                    |
            FLOAT32      | 1,5                     | 0.0                      | BAD_VALUE
            FLOAT64      | 0.1                     | 0.1                      |
            Enum         | M                       | M                        |
            Enum         | m                       | m                        |
            Enum         | ''                      | 0                        |
            Enum         | 6                       | M                        | LOOSE_VALUE
            Enum         | 5                       | 0                        | BAD_VALUE
            Dbpos        | on                      | on                       |
            Dbpos        | intermediate            | intermediate-state       |
            Tcmd         | higher                  | higher                   |
            Quality      | 0100000000000           | invalid                  |
            Check        | 10                      | 10                       |
            TrgOps       | 010001                  | 010001                   |
            OptFlds      | 0111100000              | 0111100000               |
            SvOptFlds    | 01000                   | 01000                    |
            LogOptFlds   | 1                       | 1                        |
            Timestamp    | 2030-01-31T12:00:00.500 | 2030-01-31T12:00:00.500Z |
            EntryTime    | 2030-01-31T12:00:00Z    | 2030-01-31T12:00:00Z     |
            EntryTime    | +999999999-01-01T00:00:00Z | 1970-01-01T00:00:00Z  | BAD_VALUE
            Octet6       | 01-0C-CD-01-00-01       | 010ccd010001             |
            Octet16      | AAAA                    | 000000                   |
            Octet64      | SG90YmF5                | 486f74626179             |
            EntryID      | 0000000000000001        | 0000000000000001         |
            Currency     | EURO                    | EUR                      | TEXT_TOO_LONG
            VisString32  | ' a b '                 | ' a b '                  |
            VisString64  | a&#160;b                | a b                      |
            VisString65  | a                       | a                        |
            VisString129 | a                       | a                        |
            VisString255 | Süd 位                  | S?d ?                    | NOT_ASCII
            ObjRef       | @LD/GGIO1               | @LD/GGIO1                |
            Unicode255   | Süd 位                  | Süd 位                   |
            """)
    void valIsReadInTemplateAndInstance(String basic, String val, String expected, Flaw flaw) {
        String attribute = "<DA name='x' fc='CF' type='E' bType='" + basic + "'>%s</DA>";
        String element = "<Val>" + val + "</Val>";
        for (Fixture fixture : List.of(
                new Fixture().own(attribute.formatted(element)),
                new Fixture().own(attribute.formatted("")).instance("<DAI name='x'>" + element + "</DAI>"))) {
            Loaded loaded = fixture.types(TYPES).load();
            assertThat(loaded.value("Own.x")).isEqualTo(expected);
            loaded.reporting(flaw == null ? new Flaw[0] : new Flaw[] {flaw});
        }
    }

    private static Fixture pairs(String count) {
        return new Fixture()
                .types(TYPES)
                .own("<DA name='p' fc='CF' bType='Struct' type='Pair' count='" + count + "'/>");
    }

    @Test
    void instanceOverridesItsTemplateAndNoOtherNode() {
        Loaded loaded = pairs("0")
                .instance("<SDI name='p'><DAI name='i'><Val>0</Val></DAI></SDI>")
                .nodes("<LN lnClass='GGIO' inst='2' lnType='Io'/>")
                .load()
                .reporting();
        assertThat(loaded.value("Own.p.i")).isEqualTo("0");
        assertThat(loaded.value(loaded.ied().node("ALD/GGIO2").find("Own.p.i"))).isEqualTo("1");
    }

    @Test
    void indexPicksOneElementAndNoIndexAll() {
        Loaded loaded = pairs("2")
                .instance(
                        "<SDI name='p'><DAI name='f'><Val>2</Val></DAI></SDI><SDI name='p' ix='1'><DAI name='i'><Val>9</Val></DAI></SDI><SDI name='p' ix='2'/>")
                .load()
                .reporting(Flaw.UNKNOWN_INSTANCE);
        assertThat(loaded.value("Own.p")).isEqualTo("{{i=1, f=2.0}, {i=9, f=2.0}}");
    }

    @Test
    void daiMayStandForSdiButAValOnAStructureIsIgnored() {
        Loaded loaded = pairs("0")
                .instance("<DAI name='p'><Val>5</Val><DAI name='f'><Val>2</Val></DAI></DAI>")
                .load()
                .reporting(Flaw.VALUE_ON_STRUCTURE);
        assertThat(loaded.value("Own.p")).isEqualTo("{i=1, f=2.0}");
    }

    @Test
    void valOnAStructureInATemplateIsIgnored() {
        Loaded loaded = new Fixture()
                .types(TYPES)
                .own("<DA name='p' fc='CF' bType='Struct' type='Pair'><Val>5</Val></DA>")
                .load()
                .reporting(Flaw.VALUE_ON_STRUCTURE);
        assertThat(loaded.value("Own.p")).isEqualTo("{i=1, f=0.0}");
    }

    @Test
    void badValLeavesThatOfTheTemplate() {
        assertThat(pairs("0")
                        .instance("<SDI name='p'><DAI name='i'><Val>x</Val></DAI></SDI>")
                        .load()
                        .reporting(Flaw.BAD_VALUE)
                        .value("Own.p.i"))
                .isEqualTo("1");
    }

    @Test
    void lineBreaksAroundATextAreLayout() {
        assertThat(new Fixture()
                        .instance("<DAI name='d'><Val>\n  Bay\t1\n</Val></DAI>")
                        .load()
                        .reporting()
                        .value("Own.d"))
                .isEqualTo("Bay 1");
    }

    @Test
    void valKindPassesDownAndTheInstanceHasTheLastWord() {
        Loaded loaded = new Fixture()
                .types(TYPES)
                .own(
                        "<DA name='a' fc='CF' bType='Struct' type='Pair'/><DA name='b' fc='CF' bType='Struct' type='Pair' valKind='Conf'/><DA name='c' fc='CF' bType='INT8' valKind='RO'/><DA name='d' fc='CF' bType='INT8'/>")
                .instance(
                        "<DAI name='c' valKind='Set'/><DAI name='d' valKind='RO'/><SDI name='a'><DAI name='f'/></SDI>")
                .load()
                .reporting();
        assertThat(loaded.node().find("Own").leaves().map(leaf -> loaded.ied().isReadOnly(leaf.firstLeaf())))
                .containsExactly(false, true, true, true, false, true);
    }

    @Test
    void eachCallGivesItsOwnCopy() {
        Loaded loaded = pairs("0").load();
        loaded.ied().initialValues().setNumber(loaded.node().find("Own.p.i").firstLeaf(), 5);
        assertThat(loaded.value("Own.p.i")).isEqualTo("1");
    }
}
