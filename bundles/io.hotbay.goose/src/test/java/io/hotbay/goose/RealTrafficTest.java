package io.hotbay.goose;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Position;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Quality;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.testing.Captures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our frames as tshark reads them, and a real relay's frames as we do. */
class RealTrafficTest {
    private static final String SOUND = "goose && !_ws.malformed && !_ws.expert";

    @Test
    void tsharkReadsTheFieldsAndValuesOfAState(@TempDir Path folder) throws Exception {
        Scratch scratch = Stage.whole().scratch;
        scratch.set("PUBLD/GGIO1.Ind1.stVal", "true");
        scratch.set("PUBLD/GGIO1.IntIn1.stVal", "-70000");

        List<String> lines = Captures.tshark(
                Captures.write(folder, scratch.ethernet().take()),
                SOUND + " && goose.stNum == 3",
                "vlan.priority vlan.id goose.appid goose.gocbRef goose.timeAllowedtoLive goose.confRev goose.boolean goose.integer"
                        .split(" "));

        assertThat(lines).containsExactly("6|421|0x3001|" + Stage.TRIP + "|500|7|1|-70000");
    }

    @Test
    void tsharkReadsAllTenBlocksOfARealStationAndEveryInputIsLive(@TempDir Path folder) throws Exception {
        SclFile file = SclLoader.load(Captures.corpus("scl/bhel_3bcu_goose_mesh.scd"));
        Scratch scratch = new Scratch(new GooseProtocol(), file, true);
        scratch.start(Map.of());
        scratch.advance(Duration.ofSeconds(30));
        List<byte[]> frames = scratch.ethernet().take();

        List<String> lines = Captures.tshark(
                Captures.write(folder, frames), SOUND, "goose.gocbRef", "goose.datSet", "goose.numDatSetEntries");

        assertThat(scratch.warnings()).isEmpty();
        assertThat(lines).hasSameSizeAs(frames);
        assertThat(new HashSet<>(lines))
                .hasSize(10)
                .isEqualTo(file.ieds().stream()
                        .flatMap(ied -> ied.gooseBlocks().stream())
                        .map(block -> block.reference() + "|" + block.dataSet().reference() + "|"
                                + block.dataSet().members().size())
                        .collect(Collectors.toSet()));
        assertThat(scratch.station().ieds().stream().flatMap(ied -> ied.subscriptions().stream()))
                .isNotEmpty()
                .allMatch(subscription -> subscription.fault() == null);
    }

    @Test
    void aCaptureOfAnAbbRelayYieldsTheValuesThatTsharkShows() throws Exception {
        Path capture = Captures.corpus("captures/goose_abb670_vlan.pcap");
        Scratch scratch = new Scratch(new GooseProtocol(), abbStationWithInputs(), false);
        scratch.start(Map.of());
        scratch.set("AA1J1Q01A2LD0/LLN0.GCB_A.GoEna", "false");
        scratch.advance(Duration.ofSeconds(30));
        long deliveredBefore = delivered(scratch);
        PositionSignal position = scratch.node("AA1C1Q01FN3LD0/LLN0").positionInput("breaker");

        List<Captures.Packet> packets = Captures.read(capture);
        List<String> lines = Captures.tshark(capture, "goose", "frame.number", "goose.bit_string");
        long timeNs = packets.get(0).timeNs();
        for (String line : lines) {
            String[] fields = line.split("[|,]");
            Captures.Packet packet = packets.get(Integer.parseInt(fields[0]) - 1);
            scratch.advance(Duration.ofNanos(packet.timeNs() - timeNs));
            timeNs = packet.timeNs();
            scratch.ethernet().send(packet.frame());

            assertThat(position.get())
                    .isEqualTo(Map.of("80", Position.ON, "40", Position.OFF).get(fields[1]));
            assertThat(position.quality()).isEqualTo(Quality.of(Integer.parseInt(fields[2])));
        }
        assertThat(delivered(scratch) - deliveredBefore).isEqualTo(79);
    }

    private static long delivered(Scratch scratch) {
        return scratch.describe("streams").stream()
                .filter(row ->
                        row.get("direction").equals("in") && row.get("stream").endsWith("GCB_A"))
                .mapToLong(row -> Long.parseLong(row.get("messages")))
                .sum();
    }

    /** The file has no subscriber of the captured block, so the second relay is given one. */
    private static SclFile abbStationWithInputs() throws IOException {
        String text = Files.readString(Captures.corpus("scl/abb_670_two_ieds.ssd"));
        String inputs = """
                <Inputs><ExtRef intAddr="breaker" iedName="AA1J1Q01A2" ldInst="CTRL" prefix="S" lnClass="XCBR" lnInst="1"
                    doName="Pos" daName="stVal" serviceType="GOOSE" srcLDInst="LD0" srcCBName="GCB_A"/></Inputs>""";
        String anchor = "<GSEControl name=\"GCB_REL_Ed2\"";
        byte[] edited = text.replace(anchor, inputs + anchor).getBytes(StandardCharsets.UTF_8);
        return SclLoader.load(new ByteArrayInputStream(edited), "abb.ssd");
    }
}
