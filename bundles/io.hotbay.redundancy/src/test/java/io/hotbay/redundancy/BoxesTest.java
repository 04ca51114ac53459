package io.hotbay.redundancy;

import static io.hotbay.redundancy.Layout.A;
import static io.hotbay.redundancy.Layout.B;
import static io.hotbay.redundancy.Layout.C;
import static io.hotbay.redundancy.Layout.D;
import static io.hotbay.redundancy.Mesh.GROUP;
import static io.hotbay.redundancy.Mesh.MS;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.redundancy.Mesh.Cable;
import io.hotbay.redundancy.Mesh.Jack;
import io.hotbay.redundancy.Mesh.Station;
import io.hotbay.redundancy.wire.Frames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RedBoxes and QuadBoxes. */
class BoxesTest {
    private final Mesh mesh = new Mesh();

    @ParameterizedTest
    @CsvSource({"prp, P", "hsr, H"})
    void aRedBoxSpeaksForItsDevices(String protocol, String family) {
        Station box = mesh.station(protocol + "=a,b", "interlink=c");
        Station node = mesh.station(protocol + "=a,b");
        Jack device = mesh.device();
        Jack neighbour = mesh.device();
        mesh.join(device, neighbour, box.side(C));
        List<Cable> links = List.of(mesh.join(box.side(A), node.side(A)), mesh.join(box.side(B), node.side(B)));
        mesh.endSilence();
        neighbour.send(Mesh.frame(GROUP, neighbour.mac, 0));
        mesh.settle();
        for (int round = 0; round < 3; round++) {
            links.get(0).setCut(round == 1);
            links.get(1).setCut(round == 2);
            node.send(device.mac, 10 + round);
            device.send(Mesh.frame(node.mac, device.mac, 20 + round));
            device.send(Mesh.frame(neighbour.mac, device.mac, 30 + round));
            mesh.settle();
        }
        assertThat(device.numbers()).containsExactly(0, 10, 11, 12);
        assertThat(device.received)
                .as("with no tag, trailer or supervision")
                .allMatch(frame -> frame.length == 60)
                .hasSize(4);
        assertThat(node.numbers()).containsExactly(0, 20, 21, 22);
        mesh.run(2000 * MS);
        assertThat(node.types())
                .isEqualTo(Map.of(
                        box.mac, "RedBox" + family, device.mac, "VDAN" + family, neighbour.mac, "VDAN" + family));
        assertThat(box.status("lreCntProxyNodes")).isEqualTo("2");
        mesh.run(125_000 * MS);
        assertThat(box.describe("proxies")).isEmpty();
        assertThat(node.types()).containsOnlyKeys(box.mac);
    }

    @Test
    void aDeviceThatMovesFromOneRedBoxToAnotherIsHeardAtOnce() {
        Station first = mesh.station("hsr=a,b", "interlink=c");
        Station second = mesh.station("hsr=a,b", "interlink=c");
        mesh.ring(A, first, second);
        Jack here = mesh.device();
        Jack there = mesh.device();
        mesh.join(here, first.side(C));
        mesh.join(there, second.side(C));
        mesh.endSilence();
        here.send(Mesh.frame(GROUP, here.mac, 1));
        mesh.run(1500 * MS);
        there.send(Mesh.frame(GROUP, here.mac, 2));
        mesh.settle();
        first.send(here.mac, 3);
        mesh.settle();
        assertThat(first.numbers()).containsExactly(1, 2);
        assertThat(there.numbers()).containsExactly(1, 3);
    }

    @Test
    void aFloodOfAddressesBehindARedBoxLosesNothingAndHidesNoNode() {
        Station box = mesh.station("hsr=a,b", "interlink=c");
        Station node = mesh.station("hsr=a,b");
        Station late = mesh.station("hsr=a,b");
        Cable link = mesh.join(box.side(A), node.side(A));
        mesh.join(box.side(B), node.side(B));
        Jack flood = mesh.device();
        mesh.join(flood, box.side(C));
        mesh.endSilence();
        for (int number = 0; number < 10_000; number++) {
            flood.send(Mesh.frame(GROUP, 0x060000000000L + number, number));
        }
        mesh.settle();
        assertThat(node.numbers()).hasSize(10_000).doesNotHaveDuplicates();
        assertThat(flood.received).isEmpty();
        assertThat(box.counter("proxyTableFull")).isPositive();
        assertThat(node.counter("nodeTableFull")).isPositive();
        link.setCut(true);
        mesh.join(late.side(A), node.side(A));
        mesh.run(2000 * MS);
        assertThat(node.types()).containsEntry(late.mac, "DANH");
    }

    @Test
    void aDeviceThatFindsTheProxyTableFullIsStillReachedAfterItsFrameHasComeRound() {
        Station box = mesh.station("hsr=a,b", "interlink=c");
        Station node = mesh.station("hsr=a,b");
        mesh.ring(A, box, node);
        Jack device = mesh.device();
        mesh.join(device, box.side(C));
        mesh.endSilence();
        for (int number = 0; number < 2000; number++) {
            device.send(Mesh.frame(GROUP, 0x060000000000L + number, number));
        }
        mesh.settle();
        long unlisted = box.counter("proxyTableFull");
        device.send(Mesh.frame(GROUP, device.mac, 0));
        mesh.settle();
        assertThat(box.counter("proxyTableFull")).isEqualTo(unlisted + 1);

        node.send(device.mac, 1);
        mesh.settle();
        box.send(device.mac, 2);
        mesh.settle();

        assertThat(device.numbers()).containsExactly(1, 2);
        assertThat(box.types()).containsOnlyKeys(node.mac);
    }

    @Test
    void twoRedBoxesCoupleARingToPrpAndNothingPassesFromOneLanToTheOther() {
        Station boxA = mesh.station("hsr=a,b", "interlink=c", "coupling=A", "netId=3");
        Station boxB = mesh.station("hsr=a,b", "interlink=c", "coupling=B", "netId=3");
        Station inRing = mesh.station("hsr=a,b");
        Station onLans = mesh.station("prp=a,b");
        Jack single = mesh.device();
        List<Cable> links = new ArrayList<>(mesh.ring(A, boxA, inRing, boxB));
        Cable lanA = mesh.join(boxA.side(C), onLans.side(A), single);
        Cable lanB = mesh.join(boxB.side(C), onLans.side(B));
        mesh.endSilence();
        single.send(Mesh.frame(inRing.mac, single.mac, 999));
        mesh.settle();
        assertThat(inRing.numbers()).containsExactly(999);
        assertThat(Mesh.numbersIn(lanB.carried)).isEmpty();
        assertThat(links.get(0).carried.stream()
                        .filter(frame -> Frames.mac(frame, 6) == onLans.mac)
                        .map(frame -> frame[14] >> 4))
                .as("the paths")
                .isSubsetOf(6, 7)
                .isNotEmpty();
        links.addAll(List.of(lanA, lanB));
        assertExchangeSurvivesEachCut(inRing, onLans, links);
        assertThat(onLans.counter("dropped.ownFrame")).isZero();
        assertThat(onLans.counter("lanA.wrongLan") + onLans.counter("lanB.wrongLan"))
                .isZero();
        assertThat(onLans.types()).containsEntry(inRing.mac, "DANH");
    }

    @ParameterizedTest
    @ValueSource(strings = {"timed", "window"})
    void doubledQuadBoxesJoinTwoRingsAndSurviveTheLossOfOne(String discard) {
        Station one = mesh.station("hsr=a,b", "quadbox=c,d", "discard=" + discard);
        Station two = mesh.station("hsr=a,b", "quadbox=c,d", "discard=" + discard);
        Station west = mesh.station("hsr=a,b");
        Station east = mesh.station("hsr=a,b");
        List<Cable> links = new ArrayList<>(mesh.ring(A, one, two, west));
        links.add(mesh.join(one.side(D), two.side(C)));
        links.add(mesh.join(two.side(D), east.side(A)));
        links.add(mesh.join(east.side(B), one.side(C)));
        mesh.endSilence();
        links.forEach(link -> link.carried.clear());
        west.send(GROUP, 999);
        mesh.settle();
        assertThat(links).allSatisfy(link -> assertThat(link.carried).hasSize(2));
        assertExchangeSurvivesEachCut(west, east, links);
        Stream.of(0, 2, 3, 5).forEach(link -> links.get(link).setCut(true));
        assertExchange(west, east);
    }

    private void assertExchangeSurvivesEachCut(Station one, Station other, List<Cable> links) {
        assertExchange(one, other);
        for (Cable link : links) {
            link.setCut(true);
            assertExchange(one, other);
            link.setCut(false);
        }
    }

    private void assertExchange(Station one, Station other) {
        for (List<Station> pair : List.of(List.of(one, other), List.of(other, one))) {
            pair.forEach(node -> node.side(0).received.clear());
            pair.get(0).send(GROUP, 1);
            pair.get(0).send(pair.get(1).mac, 2);
            mesh.settle();
            assertThat(pair.get(1).numbers()).containsExactly(1, 2);
            assertThat(pair.get(0).numbers()).isEmpty();
        }
    }
}
