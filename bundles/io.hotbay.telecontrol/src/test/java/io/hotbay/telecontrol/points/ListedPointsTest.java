package io.hotbay.telecontrol.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.telecontrol.asdu.Profile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ListedPointsTest {
    private static final Profile PROFILE = new Profile(1, 1, 2, 253, ZoneId.of("UTC"));
    private static final String HEADER = "ioa,type,reference,scale,select,description\n";
    private static final String LIST = HEADER + """
            1,M_SP_NA_1,ALD/GGIO1.Ind1,,,\u9065\u4fe1
            16385,M_ME_NB_1,ALD/GGIO1.AnIn1,0.5,,Current
            24577,C_DC_NA_1,BLD/CSWI1.Pos,,no,Breaker
            """;
    private static final String FULL_HEADER = "ioa;type;reference;class;deadband;cycle;events;value;group\n";
    private static final List<String> ROWS = List.of(
            "1,M_SP_NA_1,ALD/GGIO1.Ind1,1,,,,,,,,,,,",
            "16385,M_ME_NB_1,ALD/GGIO1.AnIn1,1,,0.5,,,,,,,,,",
            "24577,C_DC_NA_1,BLD/CSWI1.Pos,2,,,no,,,,,,,,");

    private final Station station = new Scratch(new Idle()).station();
    private final List<String> warnings = new ArrayList<>();

    private List<String> read(byte[] content) {
        Map<Ied, Integer> own = Map.of(station.ieds().get(0), 1, station.ieds().get(1), 2);
        return ListedPoints.of("points.csv", content, station, PROFILE, own, warnings::add).describe().stream()
                .map(row -> String.join(",", row.values()))
                .toList();
    }

    private List<String> read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void readsHowAPointIsSentWithDecimalCommas() {
        assertThat(read(FULL_HEADER + "1;13;ALD/GGIO1.AnIn1;2;0,25;1,5;Both\n2;1;ALD/CSWI1.Pos;1;;;;2"))
                .containsExactly(
                        "1,M_ME_NC_1,ALD/GGIO1.AnIn1,1,,1,,2,0.25,1.5,both,,,,",
                        "2,M_SP_NA_1,ALD/CSWI1.Pos,1,,,,,,,,2,,,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1;13;ALD/GGIO1.AnIn1;3 | class is '3'
            1;13;ALD/GGIO1.AnIn1;;-1 | deadband is '-1'
            1;13;ALD/GGIO1.AnIn1;;;0,01 | cycle is '0,01'
            1;13;ALD/GGIO1.AnIn1;;;1.000 | cycle '1.000' could have thousands or decimals
            1;13;ALD/GGIO1.AnIn1;;;;often | events is 'often'
            1;13;ALD/GGIO1.AnIn1;;;;;1 | value is '1'
            1;1;ALD/GGIO1.Ind1;;;5 | only a measurand has a deadband or a cycle
            1;15;ALD/GGIO1.AnIn1;;;;;;5 | group is '5'; expected a whole number from 1 to 4
            1;112;ALD/GGIO1.AnIn1 | P_ME_NC_1 needs a measurand
            1;47;ALD/CSWI1.Pos | C_RC_NA_1 does not fit
            """)
    void refusesAWayOfSendingThatMakesNoSense(String row, String reason) {
        assertThatThrownBy(() -> read(FULL_HEADER + row)).hasMessageContaining("row 2: " + reason);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "GBK, false"
    })
    void readsAnyEncoding(Charset charset, boolean marked) {
        assertThat(read(((marked ? "\ufeff" : "") + LIST).getBytes(charset))).isEqualTo(ROWS);
    }

    static Stream<String> spellings() {
        return Stream.of(
                LIST.replace(',', ';').replace("0.5", "0,5"),
                LIST.replace(',', '\t').replace("0.5", "0,5"),
                LIST.replace("0.5", "\"0,5\""),
                LIST.replace("0.5", "5E-01"),
                LIST.replace(",", " , ").replace("\n", "\r\n"),
                LIST.replace("\n", "\r"),
                LIST.replace(",ALD/GGIO1.Ind1", ", \"ALD/GGIO1.Ind1\""),
                LIST.replace(HEADER, "IOA,Type,REFERENCE,Scale,Select,Description\n"),
                "Points of bay 1, by type\n\n" + LIST,
                "sep=;\n" + LIST.replace(',', ';').replace("0.5", "0,5"),
                LIST.replace("\n", "\n,,,,,\n\n"),
                LIST.replace("16385", "# measurands\n" + HEADER + ",,,,,Measurands\n16385"),
                LIST.replace("16385", "4001H").replace("24577", "0x6001"),
                LIST.replace("16385", "16385.0").replace("24577", "\"24,577\""),
                LIST.replace("16385", "\u00a0\uff116385\u200b"),
                LIST.replace("M_SP_NA_1", "m_sp_na_1")
                        .replace("M_ME_NB_1", "11")
                        .replace(",no,", ",FALSE,"),
                LIST.replace("Current", "\"Current,\nphase \"\"A\"\"\""));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsAListHoweverItWasTyped(String text) {
        assertThat(read(text)).isEqualTo(ROWS);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            4001H,M_SP_NA_1,ALD/GGIO1.SPCSO1 | ioa 16385 of common address 1 is already used in row 3
            1,C_SC_NA_1,ALD/GGIO1.SPCSO1 | ioa 1 of common address 1 is already used in row 2
            0,M_SP_NA_1,ALD/GGIO1.Ind1 | ioa is '0'; expected a whole number from 1 to 65535
            65536,M_SP_NA_1,ALD/GGIO1.Ind1 | ioa is '65536'; expected
            2.5,M_SP_NA_1,ALD/GGIO1.Ind1 | ioa is '2.5'; expected
            2.000,M_SP_NA_1,ALD/GGIO1.Ind1 | ioa '2.000' could have thousands or decimals
            ,M_SP_NA_1,ALD/GGIO1.Ind1 | ioa is empty
            `#REF!,M_SP_NA_1,ALD/GGIO1.Ind1` | ioa is '#REF!'
            2,C_IC_NA_1,ALD/GGIO1.Ind1 | type is 'C_IC_NA_1'; expected one of M_SP_NA_1,
            2,M_SP_NA_1 | reference is empty; expected a data object
            2,M_SP_NA_1,ALD/GGI01.Ind1 | no running IED has the node ALD/GGI01; did you mean ALD/GGIO1?
            2,M_SP_NA_1,ALD/GGIO1.ind1 | there is no data object ALD/GGIO1.ind1; did you mean ALD/GGIO1.Ind1?
            2,M_SP_NA_1,ALD/CSWI1.Pos | M_SP_NA_1 does not fit ALD/CSWI1.Pos, whose class is DPC; use M_DP_NA_1
            2,M_ME_NC_1,ALD/GGIO1.Ind1.q | M_ME_NC_1 does not fit ALD/GGIO1.Ind1.q
            2,C_SC_NA_1,ALD/CSWI1.Pos | C_SC_NA_1 does not fit ALD/CSWI1.Pos, whose class is DPC; use C_DC_NA_1
            2,C_SC_NA_1,ALD/GGIO1.Ind1 | C_SC_NA_1 does not fit ALD/GGIO1.Ind1, whose class is SPS
            2,M_ME_NB_1,ALD/GGIO1.AnIn1,0 | scale is '0'; expected a number other than zero
            2,M_ME_NB_1,ALD/GGIO1.AnIn1,"1,200" | scale '1,200' could have thousands or decimals
            2,M_ME_NB_1,ALD/GGIO1.AnIn1,"(1,200)" | scale '(1,200)' could have thousands or decimals
            2,M_ME_NB_1,ALD/GGIO1.AnIn1,1,5,,Current | it has more cells than the header
            2,M_ME_NB_1,ALD/GGIO1.AnIn1,1,5 | select is '5'; expected yes, no
            2,C_DC_NA_1,ALD/CSWI1.Pos,,maybe | select is 'maybe'; expected yes, no
            """)
    void refusesABadRowWithItsNumberAndReason(String row, String reason) {
        assertThatThrownBy(() -> read(LIST + '\n' + row))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("the point list points.csv is refused: row 6: " + reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,200.5 | 1200.5
            1.200,5 | 1200.5
            1 200,5 | 1200.5
            1'200 | 1200
            1,200,000 | 1200000
            1.200 | 1.2
            0,125 | 0.125
            (1,200.5) | -1200.5
            40- | -40
            """)
    void readsAScaleWhoseMarksCanMeanOnlyOneThing(String cell, String scale) {
        assertThat(read(HEADER + "1,M_ME_NA_1,ALD/GGIO1.AnIn1,\"" + cell + '"'))
                .containsExactly("1,M_ME_NA_1,ALD/GGIO1.AnIn1,1,," + scale + ",,,,,,,,,");
    }

    @Test
    void anOpenQuoteDoesNotSwallowPointsUnseen() {
        assertThatThrownBy(() -> read(LIST.replace("Current", "\"Current")))
                .hasMessageContaining("row 3: a quote is opened and not closed");
    }

    @Test
    void namesSeveralBadRowsAtOnceButNotAll() {
        assertThatThrownBy(() -> read(HEADER + "x\n".repeat(500)))
                .hasMessageContainingAll("row 2: ", "row 11: ")
                .hasMessageEndingWith("and more from row 12 on");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '' | it is empty
            1,M_SP_NA_1,ALD/GGIO1.Ind1 | it has no header row
            address;type;reference | the header in row 1 lacks ioa
            ioa,type,reference | it has no rows below its header
            ioa,type,reference,IOA | row 1: there are two columns ioa
            """)
    void refusesAFileThatIsNoPointList(String text, String reason) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void refusesWhatIsBeyondALimit() {
        assertThat(read("title\n".repeat(999) + LIST)).isEqualTo(ROWS);
        assertThatThrownBy(() -> read("title\n".repeat(1000) + LIST))
                .hasMessageContaining("no header row among its first 1000");
        assertThatThrownBy(() -> read(HEADER + "1,1," + "x".repeat(257)))
                .hasMessageEndingWith("row 2: reference has more than 256 characters");
        assertThatThrownBy(() -> read("note,ioa,type,reference\n" + "x\n".repeat(250_001)))
                .hasMessageEndingWith("it has more than 250000 rows");
    }

    @Test
    void tellsAWorkbookFromCsv() {
        assertThatThrownBy(() -> read("PK\3\4")).hasMessageContaining("save it as CSV");
    }

    @Test
    void warnsOfAColumnThatHasNoEffect() {
        read(LIST.replace("select", "selct"));
        assertThat(warnings).singleElement().asString().contains("no effect: selct");
    }

    /** Lends the scratch station, and runs nowhere. */
    private static final class Idle implements Protocol {
        @Override
        public String name() {
            return "idle";
        }

        @Override
        public int stateFormat() {
            return 1;
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of();
        }

        @Override
        public void plan(Plan plan) {}

        @Override
        public void rehearse(Rehearsal rehearsal) {}
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2;1;ALD/GGIO1.Ind1;low               | only a parameter or a single command has one
            2;45;ALD/CSWI1.Pos;threshold         | nothing or one of synchrocheck, interlocking
            2;45;ALD/GGIO1.Ind1;interlocking     | has no checks to switch
            2;13;ALD/GGIO1.AnIn1;;60             | only a normalised value or a counter can be recorded
            2;9;ALD/GGIO1.AnIn1;;301             | up to 255 whole seconds, minutes or hours
            4001H;9;ALD/GGIO1.AnIn1;;60          | the address of that in row 2
            2;9;ALD/GGIO1.AnIn1;;;warm           | offset is 'warm'
            """)
    void refusesARoleARecordOrAnOffsetThatDoesNotFit(String row, String reason) {
        assertThatThrownBy(
                        () -> read("ioa;type;reference;role;record;offset\n1;9;ALD/GGIO1.AnIn1;;900;\u22120,5\n" + row))
                .hasMessageContainingAll("row 3", reason);
    }
}
