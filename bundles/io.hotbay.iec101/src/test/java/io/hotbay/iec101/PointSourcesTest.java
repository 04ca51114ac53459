package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.slot.PlanFiles;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.setting.Settings;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists that come from the model: their stored addresses, and those of IEC 61850-80-1. */
class PointSourcesTest {
    private final Map<String, byte[]> home = new HashMap<>();

    private final PlanFiles files = new PlanFiles() {
        @Override
        public byte[] read(String path) {
            throw new AssertionError(path);
        }

        @Override
        public Optional<byte[]> stored(String name) {
            return Optional.ofNullable(home.get(name));
        }

        @Override
        public void store(String name, byte[] content) {
            home.put(name, content);
        }

        @Override
        public PlanFiles common() {
            return this;
        }
    };

    private List<Map<String, String>> rowsOf(Scratch stage) {
        stage.runner()
                .deploy(new Deployment(
                        new Iec101Protocol(),
                        "test",
                        stage.station(),
                        new Settings("io.hotbay.iec101", Map.of("serial", "line")),
                        files));
        return stage.describe("points");
    }

    /** Returns a station of IEDs with one measurand each, in kilo-units, which has these private elements. */
    private static Scratch station(String privates, String... names) {
        String ieds =
                Stream.of(names).map(name -> """
                <IED name='%s'><AccessPoint name='AP'><Server><LDevice inst='LD'><LN0 lnClass='LLN0' inst='' lnType='N'>
                <DOI name='AnIn'><SDI name='mag'><DAI name='f'>%s</DAI></SDI></DOI></LN0></LDevice></Server></AccessPoint></IED>
                """.formatted(name, privates)).collect(Collectors.joining());
        String text = "<SCL xmlns='http://www.iec.ch/61850/2003/SCL' xmlns:t='urn:t'>" + ieds + """
                <DataTypeTemplates><LNodeType id='N' lnClass='LLN0'><DO name='AnIn' type='MV'/></LNodeType>
                <DOType id='MV' cdc='MV'><DA name='mag' fc='MX' bType='Struct' type='Real'/>
                <DA name='q' fc='MX' bType='Quality'/><DA name='t' fc='MX' bType='Timestamp'/>
                <DA name='units' fc='CF' bType='Struct' type='Unit'/></DOType>
                <DAType id='Real'><BDA name='f' bType='FLOAT32'/></DAType>
                <DAType id='Unit'><BDA name='multiplier' bType='Enum' type='Prefix'><Val>k</Val></BDA></DAType>
                <EnumType id='Prefix'><EnumVal ord='3'>k</EnumVal></EnumType></DataTypeTemplates></SCL>
                """;
        return new Scratch(
                new Iec101Protocol(),
                SclLoader.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "station.scd"),
                true);
    }

    private List<String> commonAddresses(String... names) {
        return rowsOf(station("", names)).stream()
                .map(row -> row.get("reference").charAt(0) + row.get("common_address"))
                .toList();
    }

    @Test
    void commonAddressesStayWhenIedsComeAndGo() {
        assertThat(commonAddresses("B", "C")).containsExactly("B1", "C2");
        assertThat(home.get("telecontrol-ieds.tsv")).asString().isEqualTo("hotbay telecontrol ieds 1\nB\t1\nC\t2\n");
        assertThat(commonAddresses("A", "C")).containsExactly("C2", "A3");
        assertThat(commonAddresses("A", "B", "C")).containsExactly("B1", "C2", "A3");
        assertThat(commonAddresses("X")).as("another station").containsExactly("X1");
    }

    @Test
    void aStoredOrderOfFormat1IsReadAndADamagedOneRefused() {
        home.put("telecontrol-ieds.tsv", "hotbay telecontrol ieds 1\nA\t7\n".getBytes(StandardCharsets.UTF_8));
        assertThat(commonAddresses("A")).containsExactly("A7");
        home.put("telecontrol-ieds.tsv", "hotbay telecontrol ieds 1\nA\t7\nB\t7".getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> commonAddresses("A"))
                .hasMessageContaining("line 3 of state/common/telecontrol-ieds.tsv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            scaleMultiplier='0.5' scaleOffset='-10' | 4020
            unitMultiplier='k'                      | 2000
            unitMultiplier='M' scaleOffset='1'      | 1
            scaleMultiplier='0'                     | scaleMultiplier is zero
            scaleOffset='1,5'                       | expected a number
            unitMultiplier='kilo'                   | expected a prefix
            """)
    void anAddressInTheSclIsScaledOrRefusedWithTheReason(String attributes, String result) {
        Scratch stage = station(
                "<Private type='IEC_60870_5_104'><t:Address casdu='1' ioa='1' ti='36' " + attributes + "/></Private>",
                "A");
        Master master = Master.connected(stage);
        stage.set("ALD/LLN0.AnIn.mag.f", "2000");
        if (result.matches("\\d+")) {
            assertThat(Reading.valuesAt(1, Reading.of(master.drain()))).containsExactly(Double.valueOf(result));
        } else {
            assertThat(stage.warnings()).anyMatch(warning -> warning.contains(result));
        }
    }

    private Map<String, String> addresses(int ggioCount) {
        return rowsOf(Bay.of(ggioCount)).stream()
                .collect(Collectors.toMap(row -> row.get("type") + ' ' + row.get("reference"), row -> row.get("ioa")));
    }

    @Test
    void derivedAddressesStayWhenTheModelGrowsOrShrinks() {
        Map<String, String> first = addresses(2);
        assertThat(first).containsAllEntriesOf(addresses(1));
        Map<String, String> grown = addresses(3);
        assertThat(grown).containsAllEntriesOf(first).hasSize(first.size() + 4);
        assertThat(grown.values()).doesNotHaveDuplicates();
        home.clear();
        assertThat(addresses(3)).as("without the stored file").isNotEqualTo(grown);
    }

    @Test
    void storedAddressesOfFormat1AreRead() {
        home.put(
                "telecontrol-addresses.tsv",
                "hotbay telecontrol addresses 1\nQ\t77\tM_SP_NA_1\tQLD/GGIO1.Ind\n".getBytes(StandardCharsets.UTF_8));
        assertThat(addresses(1)).containsEntry("M_SP_NA_1 QLD/GGIO1.Ind", "77");
    }

    @Test
    void damagedAddressesAreNotSilentlyGivenOutAgain() {
        addresses(1);
        home.computeIfPresent("telecontrol-addresses.tsv", (name, content) -> Arrays.copyOf(content, 34));
        assertThatThrownBy(() -> addresses(1)).hasMessageContaining("line 2 of state/common/telecontrol-addresses.tsv");
    }

    @Test
    void addressesInTheSclAreServedAndThoseThatCannotBeAreNamed() {
        Path file = Path.of(System.getProperty("hotbay.corpus", "absent"), "scl/openscd_104_mapping.scd");
        assumeTrue(Files.exists(file), "the corpus is absent");
        Scratch stage = new Scratch(new Iec101Protocol(), SclLoader.load(file), true);
        Master master = Master.connected(stage, "commonAddressSize=2");

        assertThat(stage.describe("points")).hasSize(68);
        assertThat(stage.describe("points"))
                .extracting(row -> String.join(",", row.values()).replaceAll(",+", ","))
                .contains(
                        "1,M_ME_TF_1,B1LD0/MMXU1.A.phsA.cVal.mag.f,20,1,",
                        "2,C_DC_TA_1,B1LD0/GGIO1.DPCSO1,202,",
                        "3,M_SP_TB_1,B1LD0/LLN0.Health.stVal,101,3,");
        assertThat(stage.describe("points"))
                .extracting(row -> row.get("role"))
                .containsOnlyOnce("interlocking", "synchrocheck");
        assertThat(stage.warnings())
                .anyMatch(
                        warning -> warning.matches(
                                "the address in SCL line \\d+ is refused: ioa 2 of common address 1 is already used in line \\d+"));
        stage.set("B1LD0/LLN0.Health.stVal", "3");
        assertThat(master.drain()).anyMatch(asdu -> asdu.matches("1e 0. 03 65 00.* 03 00 01 .*"));
    }
}
