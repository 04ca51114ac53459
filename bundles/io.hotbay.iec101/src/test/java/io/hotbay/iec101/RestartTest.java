package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.storage.MemoryFolder;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclLoader;
import io.hotbay.testing.Conversation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a station keeps over a restart, at which the plant's values return to 0. */
class RestartTest {
    private static final String INPUT = "TLD/GGIO1.Ind.stVal";
    private static final String MEASURAND = "TLD/GGIO1.AnIn.mag.f";
    private static final String COUNT = "TLD/GGIO1.Cnt1.actVal";
    private static final String POINTS = """
            ioa,type,reference,scale,events
            1,M_SP_NA_1,TLD/GGIO1.Ind
            6,M_ME_NC_1,TLD/GGIO1.AnIn,2
            8,M_IT_NA_1,TLD/GGIO1.Cnt1
            """;
    private static final String FILE = "state/queues/iec101/queues%20of%20line.0";
    private static final String READ_COUNTERS = "65 01 06 01 00 00 05";
    private static final int OVERFLOW = 0x6801;
    private static final int NOT_TOPICAL = 0x40;
    private static final int INVALID = 0x80;

    private final MemoryFolder home = new MemoryFolder(new ManualTime());
    private Scratch stage;

    private Master start(String points, boolean simulated, String... settings) {
        stage = new Scratch(
                new Iec101Protocol(),
                SclLoader.load(new ByteArrayInputStream(Conversation.resource("plant.icd")), "plant.icd"),
                simulated,
                home);
        stage.putFile("own.csv", points.getBytes(StandardCharsets.UTF_8));
        return new Master(
                stage,
                Stream.concat(Stream.of("points=own.csv"), Stream.of(settings)).toArray(String[]::new));
    }

    private Master connect(String points) {
        Master master = start(points, true);
        master.reset();
        return master;
    }

    /** Leaves a threshold of 5, a count of 10 frozen and reset, one event on its way and two waiting. */
    private void converse() {
        Master master = connect(POINTS);
        master.drain();
        master.ask("70 01 06 01 06 00 00 00 a0 40 01");
        stage.set(COUNT, "10");
        master.ask("65 01 06 01 00 00 85");
        stage.set(INPUT, "true");
        assertThat(master.poll()).isNotEmpty();
        stage.set(INPUT, "false");
        stage.set(MEASURAND, "100");
        stage.advance(Duration.ofMillis(100));
    }

    private void assertConversationGoesOn(Master master) {
        List<Reading> readings = Reading.of(master.drain());
        assertThat(Reading.valuesAt(1, readings)).containsExactly(1.0, 0.0);
        assertThat(Reading.valuesAt(6, readings)).containsExactly(50.0, 0.0);
        assertThat(Reading.valuesAt(OVERFLOW, readings)).containsExactly(1.0, 0.0);
        assertThat(master.ask(READ_COUNTERS)).as("invalid, as it is old").contains("0f 01 25 01 08 00 0a 00 00 00 81");
        stage.set(COUNT, "14");
        master.ask("65 01 06 01 00 00 45");
        assertThat(master.ask(READ_COUNTERS)).contains("0f 01 25 01 08 00 04 00 00 00 02");
        stage.set(MEASURAND, "8");
        assertThat(master.drain()).as("within the threshold").isEmpty();
    }

    @Test
    void eventsCountersAndParametersOutliveAPowerCut() {
        converse();
        stage.advance(Duration.ofSeconds(1));
        home.cutPower();

        assertConversationGoesOn(connect(POINTS));
    }

    @Test
    void format1Opens() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("queues-1")) {
            home.replace(FILE, fixture.readAllBytes());
        }

        assertConversationGoesOn(connect(POINTS));
    }

    @Test
    void onlyAnEventWithItsFullTimeIsSentAsGoodAndThePointEndsInvalid() {
        String both = "ioa,type,reference,events\n1,M_SP_NA_1,TLD/GGIO1.Ind,both";
        start(both, true);
        stage.set(INPUT, "true");
        stage.stop();
        Master master = start(both, false);
        master.reset();

        assertThat(Reading.of(master.drain()))
                .containsExactly(
                        new Reading(1, 3, 1, 1, 1, NOT_TOPICAL),
                        new Reading(30, 3, 1, 1, 1, 0),
                        new Reading(1, 3, 1, 1, 0, INVALID),
                        new Reading(30, 3, 1, 1, 0, INVALID));
    }

    @Test
    void neitherABackgroundScanNorAReadAmongRestoredEventsShowsThemAsGood() {
        start(POINTS, true);
        for (int i = 1; i <= 400; i++) {
            stage.set(INPUT, Boolean.toString(i % 2 == 1));
        }
        stage.stop();
        Master master = start(POINTS, false, "backgroundSeconds=1");
        master.reset();
        master.poll();
        assertThat(Reading.of(master.poll())).isNotEmpty().allMatch(reading -> reading.quality() == 0);
        stage.advance(Duration.ofSeconds(2));
        String scan = master.exchange(Master.fixed(master.next(11)));

        assertThat(Reading.of(scan.substring(18, scan.length() - 6)))
                .extracting(Reading::address)
                .containsExactly(6);
        assertThat(Reading.of(master.ask("66 01 05 01 01 00")))
                .filteredOn(reading -> reading.cause() == 5 && reading.address() == 1)
                .singleElement()
                .extracting(Reading::quality)
                .isEqualTo(INVALID);
    }

    @Test
    void aChangedListKeepsWhatFitsInItsNewScaleAndSaysWhatItSetAside() {
        converse();
        stage.stop();
        Master master = connect(POINTS.replace("AnIn,2", "AnIn,4").replace("GGIO1.Ind", "PTOC1.Op"));

        List<Reading> readings = Reading.of(master.drain());
        assertThat(Reading.valuesAt(1, readings))
                .as("it means something else now")
                .isEmpty();
        assertThat(Reading.valuesAt(6, readings)).containsExactly(25.0, 0.0);
        assertThat(Reading.valuesAt(OVERFLOW, readings)).containsExactly(1.0, 0.0);
        assertThat(stage.station().ledgers().warnings())
                .singleElement()
                .asString()
                .contains("iec101 queues of line: 2 stored events", ".set-aside");
    }
}
