package io.hotbay.redundancy;

import static io.hotbay.redundancy.Layout.A;
import static io.hotbay.redundancy.Layout.B;
import static io.hotbay.redundancy.Mesh.GROUP;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.redundancy.Mesh.Cable;
import io.hotbay.redundancy.Mesh.Jack;
import io.hotbay.redundancy.Mesh.Station;
import io.hotbay.redundancy.wire.Frames;
import io.hotbay.redundancy.wire.HsrTag;
import io.hotbay.testing.Captures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HsrRingTest {
    private static final HexFormat HEX = HexFormat.of();

    private final Mesh mesh = new Mesh();

    @ParameterizedTest
    @ValueSource(strings = {"timed", "window"})
    void aRingOfFourLosesAndDoublesNothingWhileEachLinkInTurnIsCut(String discard) {
        Station[] nodes = Stream.generate(() -> mesh.station("hsr=a,b", "discard=" + discard))
                .limit(4)
                .toArray(Station[]::new);
        List<Cable> links = mesh.ring(A, nodes);
        mesh.endSilence();
        for (int cut = -1; cut < 4; cut++) {
            for (int link = 0; link < 4; link++) {
                links.get(link).setCut(link == cut);
            }
            Arrays.stream(nodes).forEach(node -> node.side(0).received.clear());
            for (int i = 0; i < 4; i++) {
                nodes[i].send(GROUP, i);
                nodes[i].send(nodes[(i + 2) % 4].mac, 10 + i);
            }
            mesh.settle();
            for (int i = 0; i < 4; i++) {
                assertThat(nodes[i].numbers())
                        .containsExactlyInAnyOrder((i + 1) % 4, (i + 2) % 4, (i + 3) % 4, 10 + (i + 2) % 4);
            }
        }
    }

    @Test
    void aMulticastCrossesEachLinkOnceEachWayAndIsRemovedByItsSource() {
        Station source = mesh.station("hsr=a,b");
        Station other = mesh.station("hsr=a,b");
        List<Cable> links = mesh.ring(A, source, other, mesh.station("hsr=a,b"));
        mesh.endSilence();
        links.forEach(link -> link.carried.clear());
        source.send(GROUP, 1);
        mesh.settle();
        assertThat(links).allSatisfy(link -> assertThat(link.carried).hasSize(2));
        assertThat(source.status("lreCntOwnRxA"))
                .as("with its supervision frame")
                .isEqualTo("2");
        assertThat(source.status("lreCntOwnRxB")).isEqualTo("2");
        assertThat(other.types()).hasSize(2).containsEntry(source.mac, "DANH");
    }

    @Test
    void aFrameWhoseSourceIsGoneDoesNotCircle() {
        Station first = mesh.station("hsr=a,b", "discard=window", "window=1");
        Station second = mesh.station("hsr=a,b", "discard=window", "window=1");
        Jack stranger = mesh.device();
        mesh.join(first.side(B), second.side(A), stranger);
        mesh.join(second.side(B), first.side(A));
        mesh.endSilence();
        for (int number = 0; number < 50; number++) {
            stranger.send(tagged(Mesh.frame(GROUP, stranger.mac, number), number));
        }
        mesh.settle();
        assertThat(Set.copyOf(second.numbers())).hasSize(50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"M", "T"})
    void whatTheHostSaysOnARingPortDoesNotCircle(String mode) {
        Station first = mesh.station("hsr=a,b", "mode=" + mode);
        Station second = mesh.station("hsr=a,b", "mode=" + mode);
        mesh.ring(A, first, second);
        mesh.endSilence();
        first.side(B).send(Mesh.frame(GROUP, first.side(B).mac, 1));
        mesh.settle();
        assertThat(second.numbers()).containsExactly(1);
    }

    /** Into port A come, twice each, a tagged multicast, a tagged frame for the node, and an untagged multicast. */
    @ParameterizedTest
    @CsvSource({
        "H, tagged 1",
        "N, ''",
        "T, bare 1|bare 1|bare 3|bare 3",
        "M, tagged 1|bare 3|bare 3",
        "U, tagged 1|tagged 2"
    })
    void eachModeForwardsItsOwnChoice(String mode, String expected) {
        Station node = mesh.station("hsr=a,b", "mode=" + mode);
        Jack left = mesh.device();
        Jack right = mesh.device();
        mesh.join(left, node.side(A));
        mesh.join(right, node.side(B));
        for (byte[] frame : List.of(
                tagged(Mesh.frame(GROUP, right.mac + 1, 1), 1),
                tagged(Mesh.frame(node.mac, right.mac + 1, 2), 2),
                Mesh.frame(GROUP, left.mac, 3))) {
            left.send(frame);
            left.send(frame);
        }
        mesh.settle();
        assertThat(summary(right)).isEqualTo(expected);
        assertThat(node.numbers()).containsExactly(1, 2, 3, 3);

        mesh.endSilence();
        left.received.clear();
        right.received.clear();
        node.send(GROUP, 4);
        node.send(left.mac, 5);
        mesh.settle();
        String both = mode.equals("T") ? "bare 4|bare 5" : "tagged 4|tagged 5";
        assertThat(summary(left)).isEqualTo(mode.equals("M") ? "tagged 4|bare 5" : both);
        assertThat(summary(right)).isEqualTo(mode.equals("M") ? "tagged 4" : both);
    }

    @Test
    void tsharkFindsEveryTagAndSupervisionFrameCorrect(@TempDir Path folder) throws Exception {
        Station box = mesh.station("hsr=a,b", "interlink=c", "supervisionVlan=5", "supervisionOctet=7");
        Jack device = mesh.device();
        mesh.join(device, box.side(3));
        List<byte[]> frames = new ArrayList<>();
        List<Cable> links = List.of(mesh.join(box.side(A)), mesh.join(box.side(B)));
        String head = "010ccd010001%012x".formatted(device.mac);
        device.send(HEX.parseHex(head + "88b5"));
        device.send(HEX.parseHex(head + "8100800588b5" + "11"));
        device.send(HEX.parseHex(head + "88b5" + "22".repeat(1500)));
        mesh.endSilence();
        links.forEach(link -> frames.addAll(link.carried));
        String own = Frames.text(box.mac);
        List<String> lines = Captures.tshark(
                Captures.write(folder, frames),
                "hsr && !_ws.malformed && !_ws.expert",
                "hsr.laneid",
                "frame.len",
                "vlan.id",
                "hsr.lsdu_size",
                "hsr.sequence_nr",
                "hsr_prp_supervision.tlv.type",
                "hsr_prp_supervision.source_mac_address",
                "hsr_prp_supervision.red_box_mac_address");
        assertThat(lines)
                .isEqualTo(Stream.of("0", "1")
                        .flatMap(lane -> Stream.of(
                                        "|70|5|52|0|23,30,0|" + own + '|' + own,
                                        "|66||52|0|||",
                                        "|70|5|52|1|||",
                                        "|1520||1506|2|||",
                                        "|70|5|52|1|23,30,0|" + Frames.text(device.mac) + '|' + own)
                                .map(lane::concat))
                        .toList());
        assertThat(Frames.text(Frames.mac(frames.get(0), 0))).isEqualTo("01:15:4e:00:01:07");
    }

    @Test
    void readsLinuxOnceFromBothPortsAndPassesItOnUnchanged() throws Exception {
        Path fileA = Captures.corpus("captures/hsr_linux612_port_a.pcap");
        List<byte[]> onA =
                Captures.read(fileA).stream().map(Captures.Packet::frame).toList();
        List<byte[]> onB = Captures.read(Captures.corpus("captures/hsr_linux612_port_b.pcap")).stream()
                .map(Captures.Packet::frame)
                .toList();
        Station node = mesh.station("hsr=a,b");
        Jack left = mesh.device();
        Jack right = mesh.device();
        mesh.join(left, node.side(A));
        mesh.join(right, node.side(B));
        onA.forEach(left::send);
        onB.forEach(right::send);
        mesh.settle();
        assertThat(right.received).containsExactlyElementsOf(onA);
        assertThat(left.received).containsExactlyElementsOf(onB);
        assertThat(node.side(0).received.stream().map(HEX::formatHex))
                .hasSize(4)
                .containsExactlyElementsOf(
                        Captures.tshark(fileA, "eth.dst.ig == 1 && !hsr_prp_supervision", "frame.number").stream()
                                .map(number -> HEX.formatHex(onA.get(Integer.parseInt(number) - 1)))
                                .map(hex -> hex.substring(0, 24) + hex.substring(36))
                                .toList());
        assertThat(node.types()).isEqualTo(Map.of(0x02000000000aL, "DANH"));
    }

    @Test
    void joinsTheTwoAddressesOfALinuxNodeOnceItsSupervisionHasNamedThem() throws Exception {
        Station node = mesh.station("hsr=a,b", "mode=N");
        List<Jack> lanes = List.of(mesh.device(), mesh.device());
        mesh.join(lanes.get(0), node.side(A));
        mesh.join(lanes.get(1), node.side(B));
        Path file = Captures.corpus("captures/hsr_linux.pcap");
        for (Captures.Packet packet : Captures.read(file)) {
            lanes.get(HsrTag.path(packet.frame(), packet.frame().length)).send(packet.frame());
        }
        mesh.settle();
        int beforeSupervision = 2;
        assertThat(node.side(0).received)
                .hasSize(beforeSupervision
                        + Captures.tshark(file, "hsr.laneid == 0 && arp", "frame.number")
                                .size());
        assertThat(node.types()).isEqualTo(Map.of(0x7a323c8c1905L, "DANH"));
    }

    private static byte[] tagged(byte[] frame, int sequence) {
        String hex = HEX.formatHex(frame);
        return HEX.parseHex(hex.substring(0, 24) + "892f0034%04x".formatted(sequence) + hex.substring(24));
    }

    private static String summary(Jack jack) {
        return jack.received.stream()
                .map(frame -> Frames.u16(frame, Frames.TYPE) == Mesh.TYPE
                        ? "bare " + Frames.u16(frame, 14)
                        : "tagged " + Frames.u16(frame, 20))
                .collect(Collectors.joining("|"));
    }
}
