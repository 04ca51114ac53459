package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Quality;
import io.hotbay.host.scratch.Scratch;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The directory that is sent unasked, and the files that have a structure of the standard's. */
class FileKindsTest {
    private static final String LIST = "ioa,type,reference\n1,M_SP_NA_1,TLD/GGIO1.Ind";
    private static final String EVENTS = "00 70 03 00";
    private static final String CALL_DIRECTORY = "7a 01 05 01 00 00 00 00 00 00";

    private final Scratch stage = Plant.stage();

    /** Returns the sections of a file, given as its address and name, and leaves the file unacknowledged. */
    private List<String> fetch(Master master, String file) {
        master.ask("7a 01 0d 01 " + file + " 00 01");
        List<String> sections = new ArrayList<>();
        String next = master.ask("7a 01 0d 01 " + file + " 00 02").get(0);
        while (next.startsWith("79")) {
            stage.handOver(new Iec101Protocol());
            String about = " 01 0d 01 %s %02x ".formatted(file, sections.size() + 1);
            sections.add(master.ask("7a" + about + "06").stream()
                    .filter(asdu -> asdu.startsWith("7d"))
                    .map(asdu -> asdu.substring(30))
                    .collect(Collectors.joining(" ")));
            next = master.ask("7c" + about + "03").get(0);
        }
        assertThat(next).startsWith("7b");
        return sections;
    }

    @Test
    void theDirectoryIsSentOnceWhenAFileHasCome() throws IOException {
        Master master = Plant.listing(stage, LIST, "directorySeconds=10");
        stage.putIedFile("T", "a", new byte[3]);
        stage.advance(Duration.ofSeconds(10));
        assertThat(master.drain()).singleElement().asString().startsWith("7e 81 03 01 02 68 01 00 03 00 00 20");
        stage.advance(Duration.ofSeconds(60));
        assertThat(master.drain()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSequenceOfEventsIsAnnouncedAndKeptUntilItIsAcknowledged(boolean noisy) {
        Master master = Plant.listing(stage, LIST, "eventRecords=2");
        stage.set("TLD/GGIO1.Ind.stVal", "true");
        assertThat(master.drain()).hasSize(1);
        stage.advance(Duration.ofMillis(5));
        stage.set("TLD/GGIO1.Ind.stVal", "false");
        if (noisy) {
            master.useWire(new Wire(4));
        }
        assertThat(master.drain()).last().asString().startsWith("7e 81 03 01 " + EVENTS + " 1c 00 00 20");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(fetch(master, EVENTS))
                    .containsExactly(
                            "1e 01 03 01 01 00 01 00 00 00 00 41 01 1e 1e 01 03 01 01 00 00 05 00 00 00 41 01 1e");
        }
        stage.set("TLD/GGIO1.Ind.stVal", "true");
        master.ask("7c 01 0d 01 " + EVENTS + " 01 01");
        assertThat(fetch(master, EVENTS)).singleElement().asString().matches("1e 01 03 01 01 00 01( ..){7}");
        master.ask("7a 01 0d 01 " + EVENTS + " 00 04");
        assertThat(master.ask(CALL_DIRECTORY)).containsExactly("7a 01 45 01 00 00 00 00 00 00");
    }

    @Test
    void recordedValuesHaveASectionForEachRunAndABadValueLeavesAGap() {
        Master master = Plant.listing(stage, """
                ioa,type,reference,scale,record,events
                4001H,M_ME_NA_1,TLD/GGIO1.AnIn,4,60,none
                8,M_IT_NA_1,TLD/GGIO1.Cnt1,,180
                """);
        stage.set("TLD/GGIO1.Cnt1.actVal", "7");
        for (String value : List.of("1", "2", "", "3")) {
            if (value.isEmpty()) {
                stage.node("TLD/GGIO1").measurement("AnIn").setQuality(Quality.QUESTIONABLE);
            } else {
                stage.node("TLD/GGIO1").measurement("AnIn").set(Double.parseDouble(value));
            }
            stage.advance(Duration.ofSeconds(60));
        }
        assertThat(fetch(master, "00 70 04 00"))
                .containsExactly(
                        "00 00 01 00 41 01 1e 3c 04 01 40 02 00 00 20 00 40",
                        "00 00 03 00 41 01 1e b4 04 08 80 01 00 07 00 00 00 00",
                        "00 00 04 00 41 01 1e 3c 04 01 40 01 00 00 60");
    }

    @Test
    void aFolderGoesWithEachOfItsFilesAsOneSection() throws IOException {
        for (int section = 1; section <= 10; section++) {
            stage.putIedFile("T", "telecontrol/9-2/" + section, new byte[] {(byte) section, 0});
        }
        Master master = Plant.listing(stage, LIST);
        assertThat(master.ask(CALL_DIRECTORY))
                .singleElement()
                .asString()
                .startsWith("7e 81 05 01 09 00 02 00 14 00 00 20");
        assertThat(fetch(master, "09 00 02 00"))
                .isEqualTo(IntStream.rangeClosed(1, 10)
                        .mapToObj("%02x 00"::formatted)
                        .toList());
        assertThat(master.ask("7a 01 0d 01 09 00 02 00 00 04")).containsExactly("78 01 0d 01 09 00 02 00 00 00 00 00");
        assertThat(master.ask(CALL_DIRECTORY)).containsExactly("7a 01 45 01 00 00 00 00 00 00");
    }
}
