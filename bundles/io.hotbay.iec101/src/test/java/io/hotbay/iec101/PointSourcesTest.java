package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.slot.PlanFiles;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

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

    private Map<String, String> addresses(int ggioCount) {
        Scratch stage = Bay.of(ggioCount);
        stage.runner()
                .deploy(new Deployment(
                        new Iec101Protocol(),
                        "test",
                        stage.station(),
                        new Settings("io.hotbay.iec101", Map.of("serial", "line")),
                        files));
        return stage.describe("points").stream()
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
    void damagedAddressesAreNotSilentlyGivenOutAgain() {
        addresses(1);
        home.replaceAll((name, content) -> Arrays.copyOf(content, 34));
        assertThatThrownBy(() -> addresses(1)).hasMessageContaining("line 2 of state/common/telecontrol-addresses.tsv");
    }

    @Test
    void addressesInTheSclAreServedAndThoseThatCannotBeAreNamed() {
        Path file = Path.of(System.getProperty("hotbay.corpus", "absent"), "scl/openscd_104_mapping.scd");
        assumeTrue(Files.exists(file), "the corpus is absent");
        Scratch stage = new Scratch(new Iec101Protocol(), SclLoader.load(file), true);
        Master master = Master.connected(stage, "commonAddressSize=2");

        assertThat(stage.describe("points")).hasSize(66);
        assertThat(stage.describe("points"))
                .extracting(row -> String.join(",", row.values()).replaceAll(",+", ","))
                .contains(
                        "1,M_ME_TF_1,B1LD0/MMXU1.A.phsA.cVal.mag.f,20,1,",
                        "2,C_DC_TA_1,B1LD0/GGIO1.DPCSO1,202,",
                        "3,M_SP_TB_1,B1LD0/LLN0.Health.stVal,101,3");
        assertThat(stage.warnings())
                .anyMatch(
                        warning -> warning.matches(
                                "the address in SCL line \\d+ is refused: ioa 2 of common address 1 is already used in line \\d+"));
        stage.set("B1LD0/LLN0.Health.stVal", "3");
        assertThat(master.drain()).anyMatch(asdu -> asdu.matches("1e 0. 03 65 00.* 03 00 01 .*"));
    }
}
