package io.hotbay.goose;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.testing.Captures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManagementTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String DEVICE = "020000000001";
    private static final String GROUP = "010ccd010001";

    private final Scratch scratch = Stage.subscribersOnly().scratch;

    private static String element(int tag, String content) {
        return "%02x82%04x".formatted(tag, content.length() / 2) + content;
    }

    private static String text(int tag, String text) {
        return element(tag, HEX.formatHex(text.getBytes(StandardCharsets.US_ASCII)));
    }

    private List<byte[]> ask(String destination, String etherType, int service, String block, String items) {
        String request = element(service, text(0x80, block) + element(0xa1, items));
        String pdu = element(0x60, "80012a" + element(0xa1, request));
        scratch.ethernet()
                .send(HEX.parseHex(destination + "02005e000007" + etherType
                        + "0009%04x00000000".formatted(8 + pdu.length() / 2) + pdu));
        return scratch.ethernet().take();
    }

    @Test
    void tsharkReadsEachKindOfAnswer(@TempDir Path folder) throws Exception {
        String names =
                text(0x1a, "PUBLD/GGIO1$ST$Ind1$q") + text(0x1a, "PUBLD/GGIO1.IntIn1.stVal [ST]") + text(0x1a, "X");
        List<byte[]> answers = Stream.of(
                        ask(DEVICE, "88b8", 0xa1, Stage.TRIP, "020103020100020101"),
                        ask(GROUP, "88b8", 0xa2, Stage.TRIP, names),
                        ask(DEVICE, "88b8", 0xa1, "PUBLD/LLN0$GO$None", "020101"),
                        ask(DEVICE, "88b8", 0xa1, Stage.TRIP, "020101".repeat(100)),
                        ask(DEVICE, "88b8", 0xa1, "BADLD/LLN0$GO$Unnamed", "020101"),
                        ask(DEVICE, "88b8", 0xa3, Stage.TRIP, ""))
                .flatMap(List::stream)
                .toList();

        assertThat(Captures.tshark(
                        Captures.write(folder, answers),
                        "goose.stateID == 42 && eth.dst == 02:00:5e:00:00:07 && !_ws.malformed && !_ws.expert",
                        "goose.responses goose.confRev goose.reference goose.offset goose.error goose.responseNegative"
                                .split(" ")))
                .containsExactly(
                        "1|7|PUBLD/GGIO1$ST$IntIn1$stVal,PUBLD/GGIO1$ST$Ind1$stVal||1|",
                        "2|7||2,3|1|",
                        "1|||||1",
                        "1|||||2",
                        "1|||||3",
                        "0|||||");
    }

    @Test
    void theEtherTypeOfManagementGetsTheSameAnswerUnderItsOwn() {
        String underGoose =
                HEX.formatHex(ask(DEVICE, "88b8", 0xa1, Stage.TRIP, "020101").get(0));

        assertThat(ask(DEVICE, "88b9", 0xa1, Stage.TRIP, "020101"))
                .map(HEX::formatHex)
                .containsExactly(underGoose.replaceFirst("88b8", "88b9"));
    }

    @Test
    void whatIsMeantForAnotherDeviceGetsNoAnswer() {
        assertThat(ask("020000000099", "88b9", 0xa1, Stage.TRIP, "020101")).isEmpty();
        assertThat(ask(GROUP, "88b9", 0xa1, "ELSELD/LLN0$GO$Trip", "020101")).isEmpty();
    }

    @Test
    void aBrokenRequestAndAFloodAreCounted() {
        assertThat(ask(DEVICE, "88b9", 0xa1, Stage.TRIP, "0205")).isEmpty();
        assertThat(scratch.counter("dropped.malformed")).isEqualTo(1);

        scratch.advance(Duration.ofSeconds(1));
        IntStream.range(0, 150).forEach(i -> ask(DEVICE, "88b9", 0xa1, Stage.TRIP, "020101"));
        assertThat(scratch.counter("management.answered")).isEqualTo(100);
        assertThat(scratch.counter("management.tooMany")).isEqualTo(50);
    }
}
