package io.hotbay.monitor;

import static io.hotbay.monitor.Packets.CLIENT;
import static io.hotbay.monitor.Packets.RELAY;
import static io.hotbay.monitor.Packets.SERVER;
import static io.hotbay.monitor.Packets.ethernet;
import static io.hotbay.monitor.Packets.goose;
import static io.hotbay.monitor.Packets.ip;
import static io.hotbay.monitor.Packets.number;
import static io.hotbay.monitor.Packets.prp;
import static io.hotbay.monitor.Packets.samples;
import static io.hotbay.monitor.Packets.size;
import static io.hotbay.monitor.Packets.text;
import static io.hotbay.monitor.Packets.udp;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.monitor.file.Frame;
import io.hotbay.monitor.file.LinkType;
import io.hotbay.monitor.file.PcapngWriter;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The less usual ways in which a message may come: routed, in fragments, tagged twice, cooked, or on two LANs. */
class CarriageTest {
    private static final String NTP =
            "007bc350 0038 0000 240106ec 0000000000000000".replace(" ", "") + text("GPS") + "00".repeat(33);
    private static final String ONE = "20010db8" + "00".repeat(11) + "01";

    private final Tap tap = new Tap();

    private static String ipv6(String source, int next, String payload) {
        return ethernet(
                RELAY, "86dd 60000000" + number(size(payload), 2) + number(next, 1) + "40" + source + ONE + payload);
    }

    /** One of the three fragments of an NTP answer. */
    private static String fragment(boolean six, int index) {
        String part = NTP.substring(48 * index, Math.min(NTP.length(), 48 * (index + 1)));
        int more = index < 2 ? 1 : 0;
        return six
                ? ipv6(ONE, 44, "1100" + number(24 * index + more, 2) + "00000007" + part)
                : ip(17, SERVER, CLIENT, part).replace("0000 4000", "0007" + number((more << 13) + 3 * index, 2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void joinsFragmentsInAnyOrderAsTsharkDoes(boolean six, @TempDir Path folder) throws Exception {
        Path file = folder.resolve("fragments.pcapng");
        try (OutputStream out = Files.newOutputStream(file)) {
            PcapngWriter writer = new PcapngWriter(out, Long.MAX_VALUE);
            for (int i = 0; i < 3; i++) {
                byte[] frame = Packets.octets(fragment(six, (i + 2) % 3));
                writer.write("bus", false, Frame.ethernet(i * 1_000_000L, frame));
            }
        }
        CorpusTest.assertCountsAgree(file);
        assertThat(CorpusTest.summaryOf(file).tables().get("ntp"))
                .extracting(row -> row.get("reference"))
                .containsExactly("GPS");
    }

    @Test
    void givesUpAPacketWhoseFragmentStaysAway() {
        tap.hear(fragment(false, 0), fragment(false, 2)).pass(2100).hear(fragment(false, 1));
        assertThat(tap.table("ntp")).isEmpty();
        assertThat(tap.monitor.finish().counters()).containsEntry("ipIncomplete", 2L);
    }

    @Test
    void readsRoutedSamples() {
        for (int count : List.of(4, 7)) {
            String pdu = samples(RELAY, count).substring(2 * (14 + 8));
            tap.hear(udp(
                    50_000,
                    102,
                    "0140 a217 8015" + number(size(pdu) + 20, 4) + "00000001 0002" + "00".repeat(11)
                            + number(size(pdu) + 6, 4) + "8200 4001" + number(size(pdu), 2) + pdu));
        }
        assertThat(tap.cells("sv", "svId", "source", "appId", "missing")).containsExactly("MU01|192.0.2.2|4001|2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8100", "88a8", "9100", "9200"})
    void readsBehindEachOuterTag(String outer) {
        tap.hear(ethernet(RELAY, outer + "0064 8100 8005" + goose(RELAY, 1, 0).substring(24)));
        assertThat(tap.cells("goose", "vlan")).containsExactly("5");
    }

    @ParameterizedTest
    @CsvSource({
        "LINUX_COOKED, 0002 0001 0006 020000000001 0000 88a8",
        "LINUX_COOKED_2, 88a8 0000 00000002 0001 02 06 020000000001 0000"
    })
    void readsCookedFramesWithTwoTags(LinkType link, String header) {
        byte[] frame =
                Packets.octets(header + "0064 8100 8005" + goose(RELAY, 1, 0).substring(24));
        tap.monitor.accept(new Frame(link, 0, frame, frame.length, frame.length));
        assertThat(tap.cells("goose", "source", "vlan")).containsExactly("02:00:00:00:00:01|5");
    }

    @Test
    void countsAFrameOfTwoLansOnceInEachTable() {
        String frame = ethernet(RELAY, "88b6" + "00".repeat(46));
        tap.hear(prp(frame, 'a', 1), prp(frame, 'b', 1));
        assertThat(tap.cells("otherTraffic", "frames")).containsExactly("1");
    }

    @ParameterizedTest
    @CsvSource({
        "00000000000000000000000000000000, ::",
        "00000000000000000000000000000001, ::1",
        "fe800000000000000000000000000000, fe80::",
        "00100000000000010000000000000001, 10:0:0:1::1",
        "00010000000000010001000000000001, 1::1:1:0:0:1",
        "00010000000100010001000100010001, 1:0:1:1:1:1:1:1"
    })
    void writesIpv6AddressesShort(String source, String text) {
        assertThat(tap.hear(ipv6(source, 58, "8000000000000000")).cells("icmp", "source"))
                .containsExactly(text);
    }

    @Test
    void keepsTheNameOfANeighbourThatShutsDown() {
        String port = "88cc 020704" + RELAY + "040305" + text("p7");
        tap.hear(
                ethernet(RELAY, port + "06020078 0a03" + text("sw1") + "0000"),
                ethernet(RELAY, port + "06020000 0000"));
        assertThat(tap.cells("lldp", "name", "secondsToLive")).containsExactly("sw1|0");
    }
}
