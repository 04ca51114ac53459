package io.hotbay.redundancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.redundancy.wire.Trailer;
import io.hotbay.spi.protocol.Rehearsal.Peer;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.testing.Captures;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrpNodeTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String HEAD = "010ccd010001" + "02005e000007";
    private static final String PLAIN = HEAD + "88b5" + "11".repeat(46);
    private static final String TAGGED = HEAD + "81008005" + "88b5" + "11".repeat(46);

    private final Scratch scratch = new Scratch(new RedundancyProtocol());
    private Peer device;
    private Peer lanA;
    private Peer lanB;

    @BeforeEach
    void start() {
        scratch.start(Map.of("prp", "a,b"));
        device = scratch.ethernet();
        lanA = scratch.wire("a");
        lanB = scratch.wire("b");
    }

    @Test
    void passesItsRehearsal() {
        Scratch stage = new Scratch(new RedundancyProtocol());
        new RedundancyProtocol().rehearse(stage);
        assertThat(stage.counter("forwarded")).isEqualTo(401);
    }

    @Test
    void hasNoPlaceWithoutInterfaces() {
        Scratch idle = new Scratch(new RedundancyProtocol());
        idle.start(Map.of());
        assertThat(idle.runner().placeStatus()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "a,a", "a,b,c", "a,"})
    void refusesAnythingButTwoInterfaces(String text) {
        assertThatThrownBy(() -> scratch.start(Map.of("prp", text)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("two different interfaces");
    }

    @Test
    void padsBeforeTheTrailerAndLeavesTheVlanTagOutOfTheSize() {
        endSilence();
        send(device, HEAD + "88b5" + "ff".repeat(100));
        take(lanA);
        take(lanB);

        send(device, HEAD + "88b5" + "11");
        send(device, HEAD + "8100800588b5" + "11");

        String plain = HEAD + "88b5" + "11" + "00".repeat(45);
        String tagged = HEAD + "8100800588b5" + "11" + "00".repeat(45);
        assertThat(take(lanA)).containsExactly(plain + "0002a03488fb", tagged + "0003a03488fb");
        assertThat(take(lanB)).containsExactly(plain + "0002b03488fb", tagged + "0003b03488fb");
    }

    @Test
    void isSilentAfterAStartAndThenSendsWhatItKeptInOrder() {
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            String frame = PLAIN + "%04x".formatted(i);
            send(device, frame);
            expected.add(frame + "%04xa03688fb".formatted(i + 1));
        }
        scratch.advance(Duration.ofMillis(499));
        scratch.handOver();
        assertThat(take(lanA)).isEmpty();
        assertThat(take(lanB)).isEmpty();

        scratch.advance(Duration.ofMillis(1));
        List<String> sent = new ArrayList<>(take(lanA));
        assertThat(sent).as("the first burst").hasSizeBetween(2, 200);
        send(device, PLAIN);
        expected.add(PLAIN + "0191a03488fb");
        scratch.advance(Duration.ofMillis(10));
        sent.addAll(take(lanA));

        assertThat(sent.subList(1, sent.size())).isEqualTo(expected);
    }

    @Test
    void aFullBacklogDropsItsOldestAndCountsThem() {
        int room = Backlog.LIMIT / 1024;
        for (int i = 0; i < room + 3; i++) {
            send(device, HEAD + "88b5" + "%04x".formatted(i) + "00".repeat(1008));
        }
        scratch.advance(Duration.ofMillis(1500));

        assertThat(scratch.counter("dropped.backlogFull")).isEqualTo(3);
        assertThat(take(lanA)).hasSize(1 + room).element(1).asString().startsWith(HEAD + "88b50003");
    }

    @Test
    void aHandoverKeepsTheNumbersAndTheTableAndBringsNoSilence() {
        endSilence();
        send(lanA, PLAIN + "0009a03488fb");

        scratch.handOver(new RedundancyProtocol());
        send(lanB, PLAIN + "0009b03488fb");
        send(device, PLAIN);

        assertThat(take(device)).containsExactly(PLAIN);
        assertThat(take(lanA)).containsExactly(PLAIN + "0001a03488fb");
    }

    @Test
    void receivesDuringTheSilenceAndTakesCopiesWithAndWithoutATagForOne() {
        send(lanB, TAGGED + "0009b03488fb");
        send(lanA, PLAIN + "0009a03488fb");

        assertThat(take(device)).containsExactly(TAGGED);
        assertThat(scratch.counter("duplicates")).isEqualTo(1);
    }

    @Test
    void aNodeThatRestartsWithoutSilenceLosesNothing() {
        send(lanA, PLAIN + "01" + "0000a03588fb");
        send(lanB, PLAIN + "02" + "0000b03588fb");

        assertThat(take(device)).containsExactly(PLAIN + "01", PLAIN + "02");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0009a03588fb", "0009c03488fb", "0009a03488fc"})
    void aFrameWithoutATrueTrailerPassesUnchangedFromBothLans(String end) {
        send(lanA, PLAIN + end);
        send(lanB, PLAIN + end);

        assertThat(take(device)).containsExactly(PLAIN + end, PLAIN + end);
        assertThat(scratch.counter("lanB.withoutTrailer")).isEqualTo(1);
    }

    @Test
    void crossedCablesAreCountedAndStillDeliverOnce() {
        send(lanA, PLAIN + "0009b03488fb");
        send(lanB, PLAIN + "0009a03488fb");

        assertThat(take(device)).containsExactly(PLAIN);
        assertThat(scratch.counter("lanA.wrongLan")).isEqualTo(1);
        assertThat(scratch.counter("lanB.wrongLan")).isEqualTo(1);
    }

    @Test
    void eachDropIsCountedUnderItsReason() {
        scratch.advance(Duration.ofMillis(500));
        lanB.send(lanA.take().get(0));
        send(lanA, HEAD);
        send(device, HEAD + "88b5" + "00".repeat(4090));

        assertThat(take(device)).isEmpty();
        assertThat(take(lanA)).isEmpty();
        assertThat(List.of("dropped.ownFrame", "dropped.truncated", "dropped.oversized"))
                .allSatisfy(name -> assertThat(scratch.counter(name)).isEqualTo(1));
    }

    @Test
    void tsharkFindsEveryTrailerAndSupervisionFrameCorrect(@TempDir Path folder) throws Exception {
        send(device, HEAD + "88b5");
        send(device, TAGGED + "22".repeat(1448));
        scratch.advance(Duration.ofMillis(2500));
        List<byte[]> frames = new ArrayList<>(lanA.take());
        frames.addAll(lanB.take());
        String mac = HexFormat.ofDelimiter(":").formatHex(frames.get(0), 6, 12);

        List<String> lines = Captures.tshark(
                Captures.write(folder, frames),
                "prp && !_ws.malformed && !_ws.expert",
                "prp.trailer.prp_lan",
                "prp.trailer.prp_sequence_nr",
                "prp.trailer.prp_size",
                "hsr_prp_supervision.supervision_seqno",
                "hsr_prp_supervision.source_mac_address");

        assertThat(lines)
                .isEqualTo(Stream.of("10", "11")
                        .flatMap(lan -> Stream.of("|0|52|0|" + mac, "|1|52||", "|2|1500||", "|3|52|1|" + mac)
                                .map(lan::concat))
                        .toList());
    }

    @Test
    void deliversEachFrameOfLinuxAndZhawOnceThoughLanAWasCut() throws Exception {
        Path fileA = Captures.corpus("captures/prp_linux_zhaw_lan_a.pcap");
        Path fileB = Captures.corpus("captures/prp_linux_zhaw_lan_b.pcap");
        List<Map.Entry<Peer, Captures.Packet>> arrivals = new ArrayList<>();
        Captures.read(fileA).forEach(packet -> arrivals.add(Map.entry(lanA, packet)));
        Captures.read(fileB).forEach(packet -> arrivals.add(Map.entry(lanB, packet)));
        arrivals.sort(Comparator.comparingLong(arrival -> arrival.getValue().timeNs()));
        long timeNs = arrivals.get(0).getValue().timeNs();
        for (Map.Entry<Peer, Captures.Packet> arrival : arrivals) {
            scratch.advance(Duration.ofNanos(arrival.getValue().timeNs() - timeNs));
            timeNs = arrival.getValue().timeNs();
            arrival.getKey().send(arrival.getValue().frame());
        }

        // LAN B was never cut, so it holds every frame once.
        List<Captures.Packet> onB = Captures.read(fileB);
        List<String> expected = Captures.tshark(fileB, "prp && !hsr_prp_supervision", "frame.number").stream()
                .map(number -> onB.get(Integer.parseInt(number) - 1).frame())
                .map(frame -> HEX.formatHex(frame, 0, frame.length - 6))
                .toList();
        assertThat(take(device)).hasSize(136).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(scratch.counter("duplicates")).isEqualTo(94);
        assertThat(scratch.counter("lanA.supervision")).isEqualTo(5);
        assertThat(scratch.counter("lanB.supervision")).isEqualTo(9);
        assertThat(scratch.describe("nodes"))
                .extracting(node -> node.get("address") + ' ' + node.get("type"))
                .containsExactlyInAnyOrderElementsOf(
                        Captures.tshark(fileB, "hsr_prp_supervision", "hsr_prp_supervision.source_mac_address").stream()
                                .distinct()
                                .map(address -> address + " DANP")
                                .toList());
    }

    @Test
    void takesTheTwoAddressesOfALinuxNodeForOneOnceItsSupervisionHasNamedThem() throws IOException {
        for (Captures.Packet packet : Captures.read(Captures.corpus("captures/prp_linux.pcap"))) {
            byte[] frame = packet.frame();
            (Trailer.lan(frame, frame.length) == Trailer.LAN_A ? lanA : lanB).send(frame);
        }
        // Five ARP requests, of which the first comes before any supervision frame.
        assertThat(device.take()).hasSize(5 + 1).allMatch(frame -> frame.length == 60);
        assertThat(scratch.describe("nodes"))
                .singleElement()
                .satisfies(node -> assertThat(node)
                        .containsEntry("address", "c6:81:06:cb:35:98")
                        .containsEntry("type", "DANP")
                        .containsEntry("wrongLanB", "0"));
    }

    private void endSilence() {
        scratch.advance(Duration.ofMillis(500));
        assertThat(take(lanA)).hasSize(1);
        assertThat(take(lanB)).hasSize(1);
    }

    private static void send(Peer peer, String hex) {
        peer.send(HEX.parseHex(hex));
    }

    private static List<String> take(Peer peer) {
        return peer.take().stream().map(HEX::formatHex).toList();
    }
}
