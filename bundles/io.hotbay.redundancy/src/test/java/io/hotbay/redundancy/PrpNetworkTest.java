package io.hotbay.redundancy;

import static io.hotbay.redundancy.Layout.A;
import static io.hotbay.redundancy.Layout.B;
import static io.hotbay.redundancy.Mesh.GROUP;
import static io.hotbay.redundancy.Mesh.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.redundancy.Mesh.Cable;
import io.hotbay.redundancy.Mesh.Jack;
import io.hotbay.redundancy.Mesh.Station;
import io.hotbay.redundancy.wire.Frames;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrpNetworkTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final int TAP = 3;

    private final Mesh mesh = new Mesh();
    private final Station sender = mesh.station("prp=a,b", "tap=t");
    private final Station receiver = mesh.station("prp=a,b", "tap=t", "tapStreams=false");
    private final Jack single = mesh.device();
    private final Cable lanA = mesh.join(sender.side(A), receiver.side(A));
    private final Cable lanB = mesh.join(sender.side(B), receiver.side(B), single);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void withLossOnBothLansAndOneFarBehindEachFrameThatArrivesIsDeliveredOnce(long seed) {
        mesh.endSilence();
        Random random = new Random(seed);
        lanA.loses = count -> random.nextInt(5) == 0;
        lanB.loses = lanA.loses;
        lanB.delayNs = 75 * MS;
        for (int number = 0; number < 4000; number++) {
            sender.send(GROUP, number);
            mesh.run(MS / 4);
        }
        mesh.run(100 * MS);
        Set<Integer> arrived = new HashSet<>(receiver.side(A).numbers());
        arrived.addAll(receiver.side(B).numbers());
        assertThat(arrived.size()).isBetween(3780, 3900);
        assertThat(receiver.numbers()).hasSameSizeAs(arrived);
        assertThat(Set.copyOf(receiver.numbers())).isEqualTo(arrived);
    }

    @Test
    void theStandardsCountersTellWhichFramesCameAlone() {
        lanB.delayNs = MS;
        mesh.endSilence();
        lanB.loses = count -> count % 2 == 0;
        IntStream.range(0, 10).forEach(number -> sender.send(GROUP, number));
        mesh.settle();
        lanB.setCut(false);
        single.send(lanA.carried.get(0));
        mesh.settle();
        assertThat(Stream.of("RxA", "RxB", "UniqueA", "UniqueB", "DuplicateB", "MultiB", "ErrWrongLanB", "TxA", "Nodes")
                        .map(name -> receiver.status("lreCnt" + name)))
                .containsExactly("11", "7", "5", "0", "6", "1", "1", "1", "1");
    }

    @Test
    void theNodeTableShowsWhichLanANodeHasLeftAndForgetsItInTheEnd() {
        mesh.endSilence();
        lanB.setCut(true);
        mesh.run(6000 * MS);
        assertThat(receiver.describe("nodes"))
                .singleElement()
                .satisfies(node -> assertThat(node)
                        .containsAllEntriesOf(Map.of(
                                "type", "DANP", "heardA", "0.009s", "heardB", "6.009s", "rxA", "4", "rxB", "1")));
        assertThat(receiver.status("portB")).startsWith("b silent");
        lanA.setCut(true);
        mesh.run(59_900 * MS);
        assertThat(receiver.describe("nodes")).hasSize(1);
        mesh.run(100 * MS);
        assertThat(receiver.describe("nodes")).isEmpty();
    }

    @Test
    void aSinglyAttachedNodeIsAnsweredOnItsOwnLanWithoutATrailer() {
        mesh.endSilence();
        single.send(Mesh.frame(sender.mac, single.mac, 1));
        mesh.settle();
        single.received.clear();
        sender.send(single.mac, 2);
        mesh.settle();
        assertThat(sender.types()).containsEntry(single.mac, "SAN");
        assertThat(single.received).containsExactly(Mesh.frame(single.mac, sender.mac, 2));
        assertThat(Mesh.numbersIn(lanA.carried)).isEmpty();
    }

    @Test
    void aSupervisionFrameThatIsCutShortIsCountedAsAnError() {
        for (String body : List.of("", "0001", "0001000014", "0001000014060200", "0001000063060200000000aa")) {
            single.send(HEX.parseHex("01154e000100%012x88fb".formatted(single.mac) + body));
        }
        mesh.settle();
        assertThat(receiver.status("lreCntErrorsB")).isEqualTo("5");
        assertThat(receiver.side(0).received).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0026424203",
                "0030aaaa0300000c2000",
                "88a80064810000050800",
                "81000064810000050800",
                "0806",
                "86dd",
                "88cc"
            })
    void framesOfAnyProtocolPassUnchangedFromTapToTap(String typeAndStart) {
        for (String protocol : List.of("prp", "hsr")) {
            Station near = mesh.station(protocol + "=a,b", "tap=t");
            Station far = mesh.station(protocol + "=a,b", "tap=t");
            Jack nearHost = mesh.device();
            Jack farHost = mesh.device();
            mesh.join(near.side(A), far.side(A));
            mesh.join(near.side(B), far.side(B));
            mesh.join(nearHost, near.side(TAP));
            mesh.join(farHost, far.side(TAP));
            byte[] frame = HEX.parseHex("0180c2000000%012x".formatted(near.mac) + typeAndStart + "5a".repeat(50));
            nearHost.send(frame);
            mesh.endSilence();
            assertThat(farHost.received).containsExactly(frame);
            assertThat(nearHost.received).isEmpty();
        }
    }

    @Test
    void streamsCanBeKeptFromTheTapDevice() {
        Jack senderHost = mesh.device();
        Jack receiverHost = mesh.device();
        mesh.join(senderHost, sender.side(TAP));
        mesh.join(receiverHost, receiver.side(TAP));
        byte[] goose = Mesh.frame(GROUP, single.mac, 1);
        Frames.putU16(goose, Frames.TYPE, 0x88b8);
        single.send(goose);
        mesh.settle();
        assertThat(senderHost.received).containsExactly(goose);
        assertThat(receiverHost.received).isEmpty();
        assertThat(receiver.side(0).received).containsExactly(goose);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "prp=a,b hsr=c,d | either prp or hsr",
                "tap=t | need prp or hsr",
                "prp=a,b tap=a | named twice",
                "prp=a,b tap=a/b | an interface's name",
                "prp=a,b quadbox=c,d | hsr must name the first",
                "hsr=a,b quadbox=c,d interlink=e | has no interlink",
                "prp=a,b interlink=c coupling=A | needs hsr and interlink",
                "hsr=a,b quadbox=c,d mode=T | choose another mode"
            })
    void settingsThatDoNotFitTogetherAreRefused(String settings, String reason) {
        assertThatThrownBy(() -> mesh.station(settings.split(" ")))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(reason);
    }
}
