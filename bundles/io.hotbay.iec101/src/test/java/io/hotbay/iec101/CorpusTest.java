package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.protocol.Octets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames of other implementations, and models of real devices. */
class CorpusTest {
    private static Path corpus(String name) {
        Path path = Path.of(System.getProperty("hotbay.corpus", "absent"), name);
        assumeTrue(Files.exists(path), "the corpus is absent");
        return path;
    }

    private static List<String> frames() throws IOException {
        return Files.readAllLines(corpus("captures/iec101_frames.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }

    @Test
    void soundFramesAreReadAndWrittenBackAndThoseMarkedWrongAreRejected() throws IOException {
        assertThat(frames()).hasSizeGreaterThan(30).allSatisfy(line -> {
            byte[] octets = Master.HEX.parseHex(line.replaceAll("\\s*#.*", ""));
            Octets input = new Octets();
            input.append(octets, 0, octets.length);
            Scan scan = Scan.of(input, 1);
            if (line.contains("wrong")) {
                assertThat(scan).isInstanceOf(Scan.Rejected.class);
            } else {
                assertThat(((Scan.Whole) scan).frame().encode(1)).isEqualTo(octets);
            }
        });
    }

    @Test
    void aRealMastersSelectGetsTheReplyThatARealSlaveGave() throws IOException {
        List<String> commands =
                frames().stream().filter(line -> line.startsWith("2d", 18)).toList();
        Scratch stage = Bay.of(1);
        Master master = Master.listing(stage, "6005H,C_SC_NA_1,QLD/GGIO1.SPCSO,,,yes");
        master.reset();
        master.raw(commands.get(0));
        assertThat(master.raw(Master.fixed("5a 01"))).isEqualTo(commands.get(1));
        master.raw(commands.get(2));
        assertThat(stage.get("QLD/GGIO1.SPCSO.stVal")).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"abb_ref615_ed2.cid", "openscd_104_mapping.scd"})
    void theExportedListOfARealModelIsTakenBackUnchanged(String name) {
        Scratch stage = new Scratch(new Iec101Protocol(), SclLoader.load(corpus("scl/" + name)), true);
        new Master(stage, "commonAddressSize=2");
        List<Map<String, String>> rows = stage.describe("points");
        String body = rows.stream().map(row -> String.join(",", row.values())).collect(Collectors.joining("\n"));
        stage.putFile(
                "saved.csv", (String.join(",", rows.get(0).keySet()) + '\n' + body).getBytes(StandardCharsets.UTF_8));

        new Master(stage, "commonAddressSize=2", "points=saved.csv");

        assertThat(stage.describe("points")).hasSizeGreaterThan(50).isEqualTo(rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bhel_3bcu_goose_mesh.scd", "abb_ref615_ed2.cid", "sel_411l.cid", "tbea_pcs.cid"})
    void aRealModelAnswersAnInterrogationWithEveryDerivedPoint(String name) {
        Scratch stage = new Scratch(new Iec101Protocol(), SclLoader.load(corpus("scl/" + name)), true);
        List<String> answered = Reading.of(Master.connected(stage).ask("64 01 06 ff 00 00 14")).stream()
                .map(reading -> reading.commonAddress() + "/" + reading.address())
                .sorted()
                .toList();
        List<String> listed = stage.describe("points").stream()
                .filter(row -> row.get("type").matches("M_(?!IT).*"))
                .map(row -> row.get("common_address") + '/' + row.get("ioa"))
                .sorted()
                .toList();
        assertThat(answered).hasSizeGreaterThan(50).isEqualTo(listed);
    }
}
