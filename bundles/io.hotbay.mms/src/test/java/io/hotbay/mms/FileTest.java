package io.hotbay.mms;

import static io.hotbay.mms.FileRequests.answer;
import static io.hotbay.mms.FileRequests.close;
import static io.hotbay.mms.FileRequests.closed;
import static io.hotbay.mms.FileRequests.data;
import static io.hotbay.mms.FileRequests.delete;
import static io.hotbay.mms.FileRequests.directory;
import static io.hotbay.mms.FileRequests.obtain;
import static io.hotbay.mms.FileRequests.open;
import static io.hotbay.mms.FileRequests.opened;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.service.ServiceSettings;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FileTest extends Bench {
    private static final byte[] ABC = {'a', 'b', 'c'};
    private static final String MODIFIED = text(0x81, "20300101000000.000Z");

    private void configure(String key, String value) {
        scratch.station().configure(new Settings(ServiceSettings.PID, Map.of(key, value)));
    }

    private List<String> stored() throws IOException {
        return scratch.station().running().get(0).context().files().list().stream()
                .map(file -> file.name() + '=' + file.size())
                .toList();
    }

    private List<String> reply(String request, byte[] response) {
        return exchange(answer(Requests.hex(request), response));
    }

    /** Starts an upload with invoke ID 1, and returns the server's first FileRead. */
    private String startUpload() {
        return reply(answerTo(obtain("local", "in/new.dat")), opened(3)).get(0);
    }

    @Test
    void theDirectoryGivesSizeAndTimeOfWhatLiesInAFolder() throws IOException {
        scratch.putIedFile("Q1", "COMTRADE/a.cfg", ABC);
        scratch.putIedFile("Q1", "COMTRADEX", ABC);
        scratch.putIedFile("Q2", "COMTRADE/other.cfg", ABC);
        String entry = tlv(0x30, tlv(0xa0, text(0x19, "COMTRADE/a.cfg")), tlv(0xa1, "800103", MODIFIED));
        for (String folder : List.of("COMTRADE", "/COMTRADE/", "\\COMTRADE\\*", "COMTRADE/a.cfg")) {
            assertThat(call(directory(folder, ""))).isEqualTo(tlv(0xbf4d, tlv(0xa0, tlv(0x30, entry)), "810100"));
        }
        assertThat(call(directory("*.*", ""))).contains(entry, text(0x19, "COMTRADEX"));
        assertThat(answerTo(directory("absent", ""))).isEqualTo(error("8b0107"));
    }

    @Test
    void aLongDirectoryComesInPagesThatFitThePdu() throws IOException {
        List<String> names = IntStream.range(10, 60).mapToObj(i -> "f" + i).toList();
        for (String name : names) {
            scratch.putIedFile("Q1", name, ABC);
        }
        connect(Q1, 200);
        List<String> seen = new ArrayList<>();
        String page;
        do {
            page = answerTo(directory("", seen.isEmpty() ? "" : seen.get(seen.size() - 1)));
            assertThat(page.length() / 2).isLessThanOrEqualTo(200);
            String listed = page;
            names.stream().filter(name -> listed.contains(text(0x19, name))).forEach(seen::add);
        } while (page.endsWith("810101"));
        assertThat(seen).isEqualTo(names);
    }

    @Test
    void aFileIsReadFromItsInitialPositionInPiecesThatFitThePdu() throws IOException {
        byte[] content = new byte[1000];
        new Random(1).nextBytes(content);
        scratch.putIedFile("Q1", "big", content);
        connect(Q1, 500);
        assertThat(call(open("/big", 72))).isEqualTo(tlv(0xbf48, "800101", tlv(0xa1, "800203e8", MODIFIED)));
        assertThat(client.call(FileRequests.read(1))).isEqualTo(data(Arrays.copyOfRange(content, 72, 536), true));
        assertThat(client.call(FileRequests.read(1))).isEqualTo(data(Arrays.copyOfRange(content, 536, 1000), false));
        assertThat(answerTo(delete("big"))).isEqualTo(error("8b0102"));
        assertThat(call(close(1))).isEqualTo("9f4a00");
        assertThat(answerTo(FileRequests.read(1))).isEqualTo(error("8b0100"));
        assertThat(call(delete("big"))).isEqualTo("9f4c00");
        assertThat(stored()).isEmpty();
    }

    @Test
    void eachRefusalHasItsOwnErrorAndLeavesNoHandleBehind() throws IOException {
        scratch.putIedFile("Q1", "a", ABC);
        configure("files.maxOpen", "1");
        assertThat(answerTo(open("b", 0))).isEqualTo(error("8b0107"));
        assertThat(answerTo(open("../Q2/a", 0))).isEqualTo(error("8b0103"));
        assertThat(answerTo(open("a", 4))).isEqualTo(error("8b0105"));
        assertThat(answerTo(obtain("local", "a"))).isEqualTo(error("8b0108"));
        call(open("a", 3));
        assertThat(answerTo(open("a", 0))).isEqualTo(error("830104"));
        configure("files.writable", "false");
        assertThat(answerTo(delete("a"))).isEqualTo(error("8b0106"));
        assertThat(scratch.counter("refused.file.badName")).isOne();
    }

    @Test
    void anUploadIsFetchedFromTheClientWhileOtherRequestsGoAhead() throws IOException {
        String opening = answerTo(obtain("local", "in/new.dat"));
        assertThat(opening).startsWith("a0").endsWith(hex(open("local", 0)));
        String reading = reply(opening, opened(6)).get(0);
        assertThat(reading).endsWith("9f490107");
        assertThat(exchange(Requests.confirmed(2, STATUS))).containsExactly(response(2, "a006800100810100"));
        assertThat(exchange(Requests.confirmed(3, obtain("local", "second"))).get(0))
                .endsWith("8b0102");
        // Without moreFollows there is more.
        reading = reply(reading, Requests.element(0xbf49, Requests.element(0x80, ABC)))
                .get(0);
        String closing = reply(reading, data(ABC, false)).get(0);
        assertThat(closing).endsWith("9f4a0107");
        assertThat(reply(closing, closed())).containsExactly(response(1, "9f2e00"));
        assertThat(stored()).containsExactly("in/new.dat=6");
    }

    @Test
    void anUploadBeyondTheQuotaClosesItsSourceAndLeavesNothing() throws IOException {
        configure("files.quotaKiB", "1");
        List<String> ending = reply(startUpload(), data(new byte[1025], true));
        assertThat(ending).hasSize(2).endsWith(error("8b0109"));
        assertThat(ending.get(0)).endsWith("9f4a0107");
        assertThat(reply(ending.get(0), closed())).isEmpty();
        assertThat(stored()).isEmpty();
    }

    @Test
    void anUploadWhoseSourceIsMissingIsRefused() throws IOException {
        String invokeId = answerTo(obtain("local", "new")).substring(8, 10);
        assertThat(exchange(Requests.hex(tlv(0xa2, "8001" + invokeId, "a205a0038b0107"))))
                .containsExactly(error("8b0107"));
        assertThat(stored()).isEmpty();
    }

    @Test
    void anUploadEndsWhenItsSourceFallsSilent() throws IOException {
        String reading = startUpload();
        scratch.advance(Duration.ofMillis(9999));
        assertThat(received()).isEmpty();
        scratch.advance(Duration.ofMillis(1));
        assertThat(received()).endsWith(error("8b0100"));
        assertThat(reply(reading, data(ABC, false))).isEmpty();
        assertThat(stored()).isEmpty();
    }

    @Test
    void anUploadEndsWithACancelAConcludeOrTheConnection() throws IOException {
        startUpload();
        assertThat(exchange(Requests.hex("850101"))).startsWith("860101").endsWith(error("850103"));
        startUpload();
        assertThat(exchange(Requests.hex("8b00"))).endsWith(error("850103"), "8c00");
        connect(Q1, 8000);
        reply(startUpload(), data(ABC, true));
        peer.close();
        assertThat(stored()).isEmpty();
    }
}
