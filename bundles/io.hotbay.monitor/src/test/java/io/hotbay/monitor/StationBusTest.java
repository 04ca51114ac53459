package io.hotbay.monitor;

import static io.hotbay.monitor.Packets.ACK;
import static io.hotbay.monitor.Packets.CLIENT;
import static io.hotbay.monitor.Packets.RELAY;
import static io.hotbay.monitor.Packets.SERVER;
import static io.hotbay.monitor.Packets.TRIP;
import static io.hotbay.monitor.Packets.announce;
import static io.hotbay.monitor.Packets.bus;
import static io.hotbay.monitor.Packets.ethernet;
import static io.hotbay.monitor.Packets.goose;
import static io.hotbay.monitor.Packets.goosePdu;
import static io.hotbay.monitor.Packets.hsr;
import static io.hotbay.monitor.Packets.ip;
import static io.hotbay.monitor.Packets.number;
import static io.hotbay.monitor.Packets.prp;
import static io.hotbay.monitor.Packets.samples;
import static io.hotbay.monitor.Packets.session;
import static io.hotbay.monitor.Packets.size;
import static io.hotbay.monitor.Packets.tcp;
import static io.hotbay.monitor.Packets.text;
import static io.hotbay.monitor.Packets.tpkt;
import static io.hotbay.monitor.Packets.udp;
import static io.hotbay.monitor.Packets.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.hotbay.monitor.file.Frame;
import io.hotbay.monitor.file.LinkType;
import io.hotbay.monitor.file.PcapngWriter;
import io.hotbay.monitor.watch.Register;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One frame of each kind that the corpus lacks, and what hostile frames can and cannot do. */
class StationBusTest {
    private static final String BPDU = "01 1000aaaaaaaaaaaa 00004e20 8000bbbbbbbbbbbb 8003 0000140002000f00";
    private static final String ROUTED = goosePdu("R1/LLN0$GO$Far", 3, 0, "830100");
    private static final List<String> FRAMES = List.of(
            ethernet(RELAY, "88a8 0064 8100 8005" + goose(RELAY, 1, 0).substring(24)),
            prp(samples(RELAY, 1, 2), 'a', 1),
            hsr(announce(0, "0011223344556677"), 0, 9),
            llc("424203 0000 00 00" + BPDU),
            llc("424203 0000 03 02" + BPDU + "00 0040 00" + text("bay") + "00".repeat(29 + 18 + 4)
                    + "8000cccccccccccc 14"),
            llc("aaaa03 000000 0806 0001080006040002" + RELAY + SERVER + RELAY + CLIENT),
            ethernet(
                    RELAY,
                    "88cc 020704" + RELAY + "040305" + text("p7") + "06020078 0a03" + text("sw1") + "100c 0501" + SERVER
                            + "0200000001 00 0000"),
            udp(123, 50_000, "240106ec 0000000000000000" + text("GPS") + "00".repeat(33)),
            udp(
                    50_000,
                    102,
                    "0140 a117 8015" + number(size(ROUTED) + 20, 4) + "00000001 0002" + "00".repeat(11)
                            + number(size(ROUTED) + 6, 4) + "8100 3001" + number(size(ROUTED), 2) + ROUTED),
            ip(1, CLIENT, SERVER, "0800f7ff00000000"),
            tcp(true, 50_000, 102, 1, 1, ACK, tpkt(true, session(write(1, "LLN0$RP$Events01$RptEna", "830101")))),
            tcp(true, 50_001, 2404, 1, 1, ACK, "680e00000000 2e01 0600 0100 e80300 02"),
            ethernet(RELAY, "8809 0101" + "00".repeat(108)),
            ethernet(RELAY, "8902 e128 0020" + "00".repeat(42)),
            llc("fefe03 8308010000010000"),
            ip(112, CLIENT, SERVER, "2105780100010f94" + SERVER + "00".repeat(8)),
            udp(50_000, 3784, "20400518" + "00".repeat(20)),
            tcp(true, 50_002, 179, 1, 1, ACK, "ff".repeat(16) + "001304"),
            ethernet(RELAY, "88b6" + "00".repeat(46)));

    private final Tap tap = new Tap();

    private static String llc(String payload) {
        return ethernet(RELAY, number(size(payload), 2) + payload);
    }

    @Test
    void countsAsTsharkDoes(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("bus.pcapng");
        try (OutputStream out = Files.newOutputStream(file)) {
            PcapngWriter writer = new PcapngWriter(out, Long.MAX_VALUE);
            for (int i = 0; i < FRAMES.size(); i++) {
                writer.write("bus", false, Frame.ethernet(i * 1_000_000_000L, Packets.octets(FRAMES.get(i))));
            }
        }
        CorpusTest.assertCountsAgree(file);
    }

    @Test
    void summarisesWhatSwitchesClocksAndHostsSay() {
        assertThat(tap.hear(FRAMES.toArray(String[]::new)).warnings()).isEmpty();
        assertThat(tap.cells("goose", "reference", "source", "vlan"))
                .containsExactly(TRIP + "|02:00:00:00:00:01|5", "R1/LLN0$GO$Far|192.0.2.2|0");
        assertThat(tap.cells("vlans", "vlan", "within")).containsExactly("100|0", "5|100");
        assertThat(tap.cells("spanningTree", "protocol", "root", "cost", "bridge", "region", "topologyChanges"))
                .containsExactly(
                        "STP|4096/0/aa:aa:aa:aa:aa:aa|20000|32768/0/bb:bb:bb:bb:bb:bb||1",
                        "MSTP|4096/0/aa:aa:aa:aa:aa:aa|20000|32768/0/cc:cc:cc:cc:cc:cc|bay|1");
        assertThat(tap.cells("lldp", "chassis", "port", "name", "address", "secondsToLive"))
                .containsExactly("02:00:00:00:00:01|p7|sw1|192.0.2.2|120");
        assertThat(tap.cells("ntp", "server", "stratum", "synchronised", "reference"))
                .containsExactly("192.0.2.2|1|true|GPS");
        assertThat(tap.cells("arp", "address", "replies")).containsExactly("192.0.2.2|1");
        assertThat(tap.cells("icmp", "message")).containsExactly("echo request");
        assertThat(tap.cells("otherTraffic", "protocol"))
                .containsExactly(
                        "LACP",
                        "Ethernet OAM (CFM, Y.1731) or ERPS",
                        "IS-IS",
                        "VRRP",
                        "BFD",
                        "BGP",
                        "EtherType 0x88b6");
    }

    @Test
    void noChangedOrShortenedFrameFailsADecoder() {
        Random random = new Random(62439);
        for (int round = 0; round < 300; round++) {
            Monitor monitor = new Monitor(round % 2 == 0 ? null : List.of(), warning -> {});
            for (int i = 0; i < 200; i++) {
                byte[] frame = Packets.octets(FRAMES.get(random.nextInt(FRAMES.size())));
                for (int changes = random.nextInt(4); changes > 0; changes--) {
                    frame[random.nextInt(frame.length)] =
                            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(9));
                }
                frame = Arrays.copyOf(frame, random.nextInt(4) == 0 ? random.nextInt(frame.length) : frame.length);
                LinkType link = random.nextInt(20) == 0 ? LinkType.LINUX_COOKED : LinkType.ETHERNET;
                monitor.accept(new Frame(link, i * 20_000_000L, frame, frame.length, frame.length));
            }
            Summary summary = monitor.finish();
            assertThat(summary.counters()).as("%s", summary.warnings()).doesNotContainKey("decoderFaults");
            assertThat(summary.frames()).isEqualTo(200);
            assertThat(String.join("", summary.lines())).doesNotContainPattern("\\p{Cc}");
        }
    }

    @Test
    void textFromFramesStaysText() {
        String hostile = "\u001b[2J\"\n\u009b\u202e";
        String shown = "\\u001b[2J\"\\u000a\\u009b\\u202e";
        Summary summary = tap.hear(bus(RELAY, "88b8", goosePdu(hostile, 1, 0, "830101")))
                .monitor
                .finish();
        assertThat(String.join("", summary.lines())).contains(shown);
        assertThat(JsonParser.parseString(summary.json())
                        .getAsJsonObject()
                        .getAsJsonArray("goose")
                        .get(0)
                        .getAsJsonObject()
                        .get("reference")
                        .getAsString())
                .isEqualTo(shown);
    }

    @Test
    void aFloodFillsATableAndHidesNeitherItsOlderEntriesNorOtherWarnings() {
        tap.hear(goose(RELAY, 9, 0));
        for (int i = 1; i < Register.CAPACITY; i++) {
            tap.hear(bus(RELAY, "88b8", goosePdu("Flood" + i, 1, 0, "830101")));
        }
        assertThat(tap.warnings()).isEmpty();
        tap.hear(bus(RELAY, "88b8", goosePdu("One more", 1, 0, "830101")))
                .pass(3000)
                .hear(goose(RELAY, 8, 0));
        assertThat(tap.table("goose")).hasSize(Register.CAPACITY);
        assertThat(tap.warnings())
                .hasSize(1 + 512 + 1 + 1)
                .anyMatch(warning -> warning.startsWith("tableFull goose"))
                .anyMatch(warning -> warning.startsWith("stNumBack"));
    }

    @Test
    void blamesTheCaptureForAFrameThatItShortened() {
        byte[] frame = Packets.octets(goose(RELAY, 1, 0));
        tap.monitor.accept(new Frame(LinkType.ETHERNET, 0, frame, 64, frame.length));
        assertThat(tap.warnings()).singleElement().asString().startsWith("incompleteCapture snapshot length");
    }
}
