package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several lines and stations, terminal servers, and what outlives a change of settings. */
class LinesTest {
    private final Scratch stage = new Scratch(new Iec101Protocol());

    private static String exchange(Rehearsal.Peer line, String frame) {
        line.send(Master.HEX.parseHex(frame));
        return line.take().stream().map(Master.HEX::formatHex).collect(Collectors.joining(" "));
    }

    /** Resets a station's link, and returns the type and common address of each ASDU that waits. */
    private static List<String> fetch(Rehearsal.Peer line, int address) {
        exchange(line, Master.fixed("40 %02x".formatted(address)));
        List<String> asdus = new ArrayList<>();
        while (true) {
            String reply =
                    exchange(line, Master.fixed("%02x %02x".formatted(asdus.size() % 2 == 0 ? 0x7a : 0x5a, address)));
            if (!reply.startsWith("68")) {
                return asdus;
            }
            asdus.add(reply.substring(18, 21) + reply.substring(27, 29));
        }
    }

    @Test
    void eachLineHasItsOwnSettingsAndEvents() {
        stage.start(Map.of("serial", "one, two?linkAddress=9&commonAddress=5"));
        stage.set("ALD/GGIO1.Ind1.stVal", "true");
        assertThat(fetch(stage.line("one"), 1)).containsExactly("46 01", "46 02", "1e 01");
        assertThat(fetch(stage.line("two"), 9)).containsExactly("46 05", "46 06", "1e 05");
    }

    @Test
    void eachStationOfALineServesItsOwnAddressesAndAllHearABroadcast() {
        stage.start(Map.of("serial", "line", "stations", "3:1;4:2"));
        Rehearsal.Peer line = stage.line("line");
        stage.set("BLD/GGIO1.Ind1.stVal", "true");
        assertThat(fetch(line, 3)).containsExactly("46 01");
        assertThat(fetch(line, 4)).containsExactly("46 02", "1e 02");
        assertThat(exchange(line, Master.variable("44 ff 67 01 06 ff 00 00 00 00 22 0c 4f 07 1f")))
                .isEmpty();
        assertThat(fetch(line, 3)).containsExactly("67 01");
        assertThat(fetch(line, 4)).containsExactly("67 02");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "line?bau=1200 | did you mean baud",
                "line?baud | KEY=VALUE",
                "line?stations=1:7 | common addresses are [1, 2]",
                "line?stations=1:1;1:2 | twice",
                "line?stations=1:1;2:2&mode=balanced | only one",
                "line?linkAddressSize=0 | only mode=balanced",
                "listen://nowhere | listen://ADDRESS:PORT"
            })
    void refusesALineWithTheReason(String line, String reason) {
        assertThatThrownBy(() -> stage.start(Map.of("serial", line)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aTerminalServerThatConnectsAgainGetsWhatWasNotAcknowledged() {
        stage.start(Map.of("serial", "listen://127.0.0.1:2401"));
        Rehearsal.Peer old = stage.connect(2401);
        fetch(old, 1);
        stage.set("ALD/GGIO1.Ind1.stVal", "true");
        assertThat(exchange(old, Master.fixed("5a 01"))).contains("1e 01 03");
        assertThat(fetch(stage.connect(2401), 1)).containsExactly("1e 01");
        assertThat(exchange(old, Master.fixed("7a 01"))).isEmpty();
        assertThat(old.isClosed()).isTrue();
    }

    @Test
    void eventsOutliveANewBaudRateAndANewListButForPointsThatLeftIt() {
        Master.listing(stage, "1,M_SP_NA_1,ALD/GGIO1.Ind1\n2,M_SP_NA_1,ALD/GGIO1.SPCSO1");
        stage.set("ALD/GGIO1.Ind1.stVal", "true");
        stage.set("ALD/GGIO1.SPCSO1.stVal", "true");
        stage.set("ALD/GGIO1.Ind1.stVal", "false");
        stage.putFile(
                "new.csv",
                "ioa,type,reference\n1,M_SP_NA_1,ALD/GGIO1.Ind1\n2,M_SP_NA_1,BLD/GGIO1.Ind1\n3,M_DP_NA_1,ALD/CSWI1.Pos"
                        .getBytes(StandardCharsets.UTF_8));

        Master master = new Master(stage, "baud=19200", "points=new.csv");
        stage.set("BLD/GGIO1.Ind1.stVal", "true");
        master.reset();

        assertThat(Reading.of(master.drain()))
                .containsExactly(
                        new Reading(30, 3, 1, 1, 1, 0), new Reading(30, 3, 1, 1, 0, 0), new Reading(30, 3, 2, 2, 1, 0));
        assertThat(stage.counter("lost.pointRemoved")).isOne();
    }

    @Test
    void theTraceDecodesFramesShowsNoiseAndFoldsIdlePolls() {
        Master master = Master.connected(stage);
        master.raw("00 ff");
        stage.advance(Duration.ofSeconds(1));
        master.ask("2d 01 06 01 02 60 81");
        stage.set("ALD/GGIO1.AnIn1.mag.f", "1.5");
        IntStream.range(0, 500).forEach(i -> master.poll());
        assertThat(stage.describe("trace"))
                .hasSizeLessThan(30)
                .extracting(row -> row.get("direction") + ' ' + row.get("frame"))
                .containsSubsequence(
                        "in link 1 reset link",
                        "out link 1 ACK ACD",
                        "dropped no sound frame",
                        "in link 1 data FCB=0 | C_SC_NA_1 activation ca 1: 24578=1 select",
                        "out link 1 data | M_ME_TF_1 spontaneous ca 1: 16385=1.5 at 2030-01-01 00:00:01.000");
    }
}
