package io.hotbay.sv;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.testing.Captures;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real merging units' frames as we read them, and real files' streams as tshark reads them. */
class RealTrafficTest {
    @ParameterizedTest
    @CsvSource({
        "sv_92le_vlan,4001,01-0C-CD-04-00-02,4001,1,60,0",
        "sv_92le_untagged_4000,MU857SJ85Mod2MU103,3C-A0-67-36-96-76,4000,0,50,0",
        "sv_92le_missing_samples,MU857SJ85Mod2MU103,3C-A0-67-36-96-76,4000,0,50,7",
        "sv_92le_quality,MU857SJ85Mod2MU103,3C-A0-67-36-96-76,4001,2000,50,0"
    })
    void aCaptureYieldsTheValuesThatTsharkShows(
            String name, String svId, String destination, String appId, long confRev, String frequency, long missing)
            throws Exception {
        Path capture = Captures.corpus("captures/" + name + ".pcap");
        Plant plant = new Plant();
        plant.svId = svId;
        plant.destination = destination;
        plant.appId = appId;
        plant.confRev = confRev;
        Scratch scratch = plant.startSilent(Map.of("frequency", frequency));
        List<String> heard = new ArrayList<>();
        scratch.node("RELAYLD/LLN0")
                .onSample(
                        Plant.inputs(scratch, 1),
                        sample -> heard.add(sample.count()
                                + "|" + channels(i -> Long.toString((long) sample.value(i)))
                                + "|"
                                + channels(i ->
                                        "0x%08x".formatted(sample.quality(i).bits()))));

        List<Captures.Packet> packets = Captures.read(capture);
        long timeNs = packets.get(0).timeNs();
        for (Captures.Packet packet : packets) {
            scratch.advance(Duration.ofNanos(packet.timeNs() - timeNs));
            timeNs = packet.timeNs();
            scratch.ethernet().send(packet.frame());
        }

        // The model has no bit for a derived value.
        assertThat(heard)
                .isEqualTo(Captures.tshark(capture, "sv", "sv.smpCnt", "sv.meas_value", "sv.meas_quality").stream()
                        .map(line -> line.replace("0x00002", "0x00000"))
                        .toList());
        assertThat(scratch.counter("missingSamples")).isEqualTo(missing);
    }

    private static String channels(IntFunction<String> text) {
        return IntStream.range(0, 8).mapToObj(text).collect(Collectors.joining(","));
    }

    @Test
    void fourStreamsOfMixedSizesRunAtTheirRates(@TempDir Path folder) throws Exception {
        SclFile file = SclLoader.load(Captures.corpus("scl/sv_4streams_mixed_asdu.icd"));
        Scratch scratch = new Scratch(new SvProtocol(), file, true);
        scratch.start(Map.of());
        scratch.advance(Duration.ofNanos(99_999_999));

        List<String> lines = Captures.tshark(
                Captures.write(folder, scratch.ethernet().take()),
                "sv && !_ws.malformed && !_ws.expert",
                "sv.appid",
                "sv.noASDU");

        // Eight samples of the third stream would take 1536 octets, so it sends four at a time.
        assertThat(lines.stream().collect(Collectors.groupingBy(line -> line, Collectors.counting())))
                .isEqualTo(Map.of("0x4000|1", 400L, "0x4003|6", 240L, "0x4004|4", 384L, "0x4005|2", 240L));
    }

    @Test
    void everySampledInputOfAMultivendorStationIsLive() {
        SclFile file = SclLoader.load(Captures.corpus("scl/siemens_multivendor_demo.scd"));
        Scratch scratch = new Scratch(new SvProtocol(), file, true);
        scratch.start(Map.of());
        scratch.advance(Duration.ofMillis(200));

        assertThat(scratch.station().ieds().stream()
                        .flatMap(ied -> ied.subscriptions().stream())
                        .filter(subscription -> subscription.block() instanceof SampledValueBlock))
                .isNotEmpty()
                .allMatch(subscription -> subscription.fault() == null);
    }
}
