package io.hotbay.monitor;

import static io.hotbay.monitor.Packets.octets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.monitor.file.CaptureFile;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureFileTest {
    private static final String PCAP = "a1b2c3d4 00020004 0000000000000000 0000ffff 00000001";
    private static final String RECORD = "00000002 00000003 00000004 00000004 cafebabe";
    private static final String SECTION = "0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c";
    private static final String ETHERNET = "00000001 00000014 00010000 0000ffff 00000014";
    private static final String RADIO = "00000001 00000014 00690000 0000ffff 00000014";
    private static final String PACKET =
            "00000006 00000024 00000000 00000000 001e8483 00000004 00000004 cafebabe 00000024";
    private static final String FRAME = "2000003000 cafebabe";

    /** Returns each frame as its time and octets, and then the warnings. */
    private static List<String> read(byte[] file) throws IOException {
        List<String> found = new ArrayList<>();
        List<String> warnings = CaptureFile.read(
                new ByteArrayInputStream(file),
                "x",
                frame -> found.add(frame.epochNs() + " " + HexFormat.of().formatHex(frame.data(), 0, frame.length())));
        found.addAll(warnings);
        return found;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PCAP + RECORD,
                "4d3cb2a1 02000400 0000000000000000 ffff0000 01000000" + "02000000 b80b0000 04000000 04000000 cafebabe",
                SECTION + ETHERNET + "00000bad 0000000c 0000000c" + PACKET,
                SECTION + RADIO + "0a0d0d0a 1c000000 4d3c2b1a 01000000 ffffffffffffffff 1c000000"
                        + "01000000 28000000 01000000 ffff0000 09000100 09000000 0e000800 0200000000000000 28000000"
                        + "06000000 24000000 00000000 00000000 b80b0000 04000000 04000000 cafebabe 24000000"
            })
    void readsEitherFormatInEitherOrderAndResolutionAlsoInGzip(String file) throws IOException {
        assertThat(read(octets(file))).containsExactly(FRAME);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(octets(file));
        }
        assertThat(read(packed.toByteArray())).containsExactly(FRAME);
    }

    @ParameterizedTest
    @ValueSource(strings = {PCAP + RECORD + RECORD, SECTION + ETHERNET + PACKET + PACKET})
    void readsUpToACutWhereverItIs(String hex) throws IOException {
        byte[] file = octets(hex);
        for (int lost = 1; lost < Packets.size(hex.endsWith(RECORD) ? RECORD : PACKET); lost++) {
            assertThat(read(Arrays.copyOf(file, file.length - lost)))
                    .containsExactly(FRAME, "it is cut off after frame 1, and was read up to there");
        }
    }

    @Test
    void readsUpToALengthThatCannotBe() throws IOException {
        assertThat(read(octets(PCAP + RECORD + "00000002 00000003 ffffffff ffffffff")))
                .containsExactly(
                        FRAME,
                        "it is damaged after frame 1 (a frame claims 4294967295 octets), and was read up to there");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a1b2c3d4 00020004 0000000000000000 0000ffff 00000069" + RECORD, SECTION + RADIO + PACKET})
    void namesAndRefusesAnotherLinkType(String file) {
        assertThatThrownBy(() -> read(octets(file)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("link type 105 (IEEE 802.11)");
    }

    @Test
    void readsTheEthernetOfAFileThatHasAnotherLinkTypeToo() throws IOException {
        String second = PACKET.replaceFirst("00000000", "00000001");
        assertThat(read(octets(SECTION + RADIO + ETHERNET + PACKET + second)))
                .containsExactly(FRAME, "1 frames of link type 105 (IEEE 802.11) were left out");
    }

    @Test
    void refusesWhatIsNoCapture() {
        assertThatThrownBy(() -> read(octets(Packets.text("<SCL>"))))
                .hasMessage("x is neither a pcap nor a pcapng file");
        assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("x is empty");
    }

    @Test
    void aChangedFileIsReadOrRefusedWithAReason() throws IOException {
        Random random = new Random(104);
        for (int round = 0; round < 1000; round++) {
            byte[] file = octets(round % 4 == 0 ? PCAP + RECORD : SECTION + ETHERNET + PACKET);
            file[random.nextInt(file.length)] = (byte) random.nextInt();
            try {
                assertThat(read(file)).hasSizeLessThan(3);
            } catch (ConfigurationException e) {
                assertThat(e).hasMessageMatching("x (is neither|has link type).*");
            }
        }
    }
}
