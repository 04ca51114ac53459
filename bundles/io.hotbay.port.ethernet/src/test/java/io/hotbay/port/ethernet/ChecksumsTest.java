package io.hotbay.port.ethernet;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.testing.Captures;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChecksumsTest {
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
        frames.forEach(frame -> Checksums.complete(frame, frame.length));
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
                    Checksums.complete(frame, frame.length);
                    assertThat(HEX.formatHex(frame)).isEqualTo(hex);
                });
    }
}
