package io.hotbay.port.ethernet;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.testing.Captures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OffloadsTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String HEAD = "02005e00000102005e000002";
    private static final String V6 = "fd000000000000000000000000000001fd000000000000000000000000000002";
    private static final String UDP_V4 =
            "0800" + "4500001f000040004011b6cac0000201c0000202" + "30393039000b%s" + "616263";

    @Test
    void tsharkAcceptsWhatWasLeftToTheHardware(@TempDir Path folder) throws Exception {
        List<byte[]> frames = Stream.of(
                        UDP_V4.formatted("8420") + "ee".repeat(15),
                        "88a8006481000005" + UDP_V4.formatted("8420"),
                        "86dd" + "6000000000140640" + V6 + "3039303900000001000000005002ffff" + "fa1e" + "0000")
                .map(rest -> HEX.parseHex(HEAD + rest))
                .toList();
        frames.forEach(frame -> new Offloads().finish(frame, frame.length, (same, length) -> {}));
        Process tshark = new ProcessBuilder(
                        "tshark",
                        "-n",
                        "-r",
                        Captures.write(folder, frames).toString(),
                        "-o",
                        "udp.check_checksum:TRUE",
                        "-o",
                        "tcp.check_checksum:TRUE",
                        "-Y",
                        "udp.checksum.status == 1 || tcp.checksum.status == 1",
                        "-T",
                        "fields",
                        "-e",
                        "udp.checksum",
                        "-e",
                        "tcp.checksum")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(tshark.inputReader().lines().map(String::strip)).hasSize(3).doesNotContain("0x8420", "0xfa1e");
    }

    @Test
    void aWrongOrAbsentChecksumAndAFrameCutShortStayAsTheyAre() {
        String partial = HEAD + UDP_V4.formatted("8420");
        Stream.concat(
                        Stream.of(HEAD + UDP_V4.formatted("1234"), HEAD + UDP_V4.formatted("0000")),
                        IntStream.range(0, partial.length() / 2).mapToObj(length -> partial.substring(0, 2 * length)))
                .forEach(hex -> {
                    byte[] frame = HEX.parseHex(hex);
                    new Offloads().finish(frame, frame.length, (same, length) -> {});
                    assertThat(HEX.formatHex(frame)).isEqualTo(hex);
                });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tsharkAcceptsTheSegmentsOfAFrameThatWasNeverCut(boolean v6, @TempDir Path folder) throws Exception {
        byte[] data = new byte[3001];
        new Random(1).nextBytes(data);
        String ip = v6 ? "86dd600000000bcd0640" + V6 : "080045000be100074000" + "40060000c0000201c0000202";
        String tcp = "30393039" + "ffffff00" + "00000001" + "5019ffff" + (v6 ? "05d8" : "8fd7") + "0000";
        List<byte[]> segments = new ArrayList<>();
        byte[] whole = HEX.parseHex(HEAD + ip + tcp + HEX.formatHex(data));
        assertThat(new Offloads()
                        .finish(whole, whole.length, (frame, length) -> segments.add(Arrays.copyOf(frame, length))))
                .isTrue();
        Process tshark = new ProcessBuilder(
                        "tshark",
                        "-n",
                        "-r",
                        Captures.write(folder, segments).toString(),
                        "-o",
                        "ip.check_checksum:TRUE",
                        "-o",
                        "tcp.check_checksum:TRUE",
                        "-Y",
                        "tcp.checksum.status == 1 && (ipv6 || ip.checksum.status == 1)",
                        "-T",
                        "fields",
                        "-e",
                        "tcp.seq",
                        "-e",
                        "tcp.flags.fin",
                        "-e",
                        "tcp.payload")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        int size = v6 ? 1220 : 1240;
        assertThat(tshark.inputReader()
                        .lines()
                        .map(line -> line.replace("False", "0").replace("True", "1")))
                .isEqualTo(IntStream.range(0, 3)
                        .mapToObj(i -> (1 + i * size) + "\t" + i / 2 + "\t"
                                + HEX.formatHex(data, i * size, Math.min(data.length, (i + 1) * size)))
                        .toList());
    }
}
