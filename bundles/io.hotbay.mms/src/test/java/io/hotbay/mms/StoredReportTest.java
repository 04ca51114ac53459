package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.storage.MemoryFolder;
import io.hotbay.host.scratch.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Buffered blocks over a restart, at which the count returns to 0. A restart without a stop is a kill. */
class StoredReportTest extends ReportBench {
    private static final Duration WRITTEN_OUT = Duration.ofMillis(100);
    private static final String SECOND = "RLD/LLN0$BR$B02";
    private static final String FILE = "state/ied/R/reports.0";

    private final MemoryFolder home = new MemoryFolder(new ManualTime());

    @BeforeEach
    @Override
    void associate() {
        restart(text -> text);
    }

    private void restart(UnaryOperator<String> edit) {
        scratch = new Scratch(
                handovers ? Forgetful.protocol() : new MmsProtocol(), Fixtures.load("reports.scd", edit), true, home);
        scratch.start(Map.of());
        connect(Q1, 65_000);
    }

    private void stopAndStart() {
        scratch.stop();
        associate();
    }

    private List<String> warnings() {
        return scratch.station().ledgers().warnings();
    }

    @Test
    void afterAStopEachBlockHasItsEntriesUnderTheirIdsAndThenThePresentValue() {
        count(1, 3);
        List<String> ids = enable(BUFFERED).stream().map(Seen::entryId).toList();
        stopAndStart();
        set(BUFFERED, "EntryID", "8908" + ids.get(1));

        List<Seen> reports = enable(BUFFERED);
        assertThat(reports).extracting(Seen::count).containsExactly(3, 0);
        assertThat(reports.get(0).entryId()).isEqualTo(ids.get(2));
        assertThat(reports).noneMatch(Seen::overflow);
        assertThat(enable(SECOND)).extracting(Seen::count).containsExactly(1, 2, 3, 0);
    }

    @Test
    void afterAKillTheFirstNewEntryFlagsAnOverflowAndALostIdIsNotGivenAgain() {
        count(1, 2);
        scratch.advance(WRITTEN_OUT);
        count(3, 3);
        String lost = enable(BUFFERED).get(2).entryId();
        associate();
        count(4, 4);

        assertThat(write(BUFFERED + "$EntryID", "8908" + lost)).isEqualTo(INVALID);
        List<Seen> reports = enable(BUFFERED);
        assertThat(reports).extracting(Seen::count).containsExactly(1, 2, 0, 4);
        assertThat(reports).extracting(Seen::overflow).containsExactly(false, false, true, false);
    }

    @Test
    void anOverflowThatNoEntryHasCarriedYetOutlivesAStop() {
        count(1, 1);
        associate();
        stopAndStart();
        count(2, 3);

        assertThat(enable(BUFFERED)).extracting(Seen::overflow).containsExactly(true, false);
    }

    @Test
    void anOverflowIsNotLostWithAnInterrogationThatIsSuperseded() {
        set(BUFFERED, "TrgOps", ALL_TRIGGERS);
        scratch.advance(WRITTEN_OUT);
        associate();
        enable(BUFFERED);
        set(BUFFERED, "GI", ON);
        set(BUFFERED, "GI", ON);
        reconnect();

        assertThat(enable(BUFFERED)).extracting(Seen::overflow).containsExactly(true);
    }

    @Test
    void whatWasDroppedOrPurgedStaysAway() {
        configureServices("reports.bufferEntries", 3);
        for (int value = 1; value <= 5; value++) {
            count(value, value);
            scratch.advance(WRITTEN_OUT);
        }
        set(SECOND, "PurgeBuf", ON);
        stopAndStart();

        List<Seen> reports = enable(BUFFERED);
        assertThat(reports).extracting(Seen::count).containsExactly(3, 4, 5, 0);
        assertThat(reports).extracting(Seen::overflow).containsExactly(true, false, false, false);
        assertThat(enable(SECOND)).isEmpty();
    }

    @Test
    void whatAClientHasWrittenHoldsItsDataSetAndAStopEndsTheBufferTime() {
        call(Requests.define("RLD/LLN0$Mine", "RLD/GGIO1$ST$IntIn1$stVal"));
        set(BUFFERED, "DatSet", text(0x8a, "RLD/LLN0$Mine"));
        set(BUFFERED, "RptID", text(0x8a, "Centre"));
        set(BUFFERED, "BufTm", unsigned(5000));
        count(1, 1);
        stopAndStart();

        assertThat(read(BUFFERED + "$DatSet", BUFFERED + "$ConfRev", BUFFERED + "$BufTm", BUFFERED + "$RptEna"))
                .isEqualTo(results(text(0x8a, "RLD/LLN0$Mine"), unsigned(8), unsigned(5000), OFF));
        List<Seen> reports = enable(BUFFERED);
        assertThat(reports).extracting(Seen::count).containsExactly(1);
        assertThat(reports).extracting(Seen::id).containsExactly("Centre");
    }

    @Test
    void aChangedFileKeepsTheEntriesOfAnUnchangedDataSetAndItsOwnSettingsWin() {
        set(BUFFERED, "RptID", text(0x8a, "Centre"));
        count(1, 2);
        scratch.stop();
        restart(text -> text.replace("<DO name=\"Ind1\"", "<DO name='New' type='SPS'/><DO name=\"Ind1\"")
                .replace("confRev=\"7\"", "confRev=\"9\""));

        List<Seen> reports = enable(BUFFERED);
        assertThat(reports).extracting(Seen::count).containsExactly(1, 2, 0);
        assertThat(reports).noneMatch(report -> report.overflow() || report.id().equals("Centre"));
        assertThat(warnings()).singleElement().asString().contains("what a client has written to " + BUFFERED);
    }

    @Test
    void entriesWhoseMembersHaveChangedAreSetAsideAndFlagged() throws IOException {
        count(1, 2);
        scratch.stop();
        byte[] before = home.read(FILE).orElseThrow();
        restart(text -> text.replace("bType=\"INT32\"", "bType=\"INT16\"").replace("max=\"2\"", "max=\"1\""));
        count(3, 3);

        assertThat(enable(BUFFERED)).extracting(Seen::overflow).containsExactly(true);
        assertThat(warnings()).singleElement().asString().contains("2 of " + BUFFERED, "the block " + SECOND);
        assertThat(home.read("state/ied/R/reports.set-aside")).hasValue(before);
    }

    @Test
    void reportsGoOnWhileTheDiskIsFullAndAreStoredAfterwards() {
        enable(BUFFERED);
        home.setFull(true);
        count(1, 2);
        scratch.advance(WRITTEN_OUT);
        assertThat(reports()).hasSize(2);
        assertThat(scratch.station().storageAlarms()).hasSize(1);
        home.setFull(false);
        scratch.advance(Duration.ofSeconds(2));
        home.cutPower();
        associate();

        assertThat(enable(BUFFERED)).extracting(Seen::count).containsExactly(1, 2, 0);
    }

    @Test
    void anIdleStationWritesNoReports() {
        enable(BUFFERED);
        scratch.advance(Duration.ofSeconds(5));

        assertThat(home.list()).noneMatch(file -> file.name().contains("reports"));
    }

    @Test
    void format1Opens() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("reports-1")) {
            home.replace(FILE, fixture.readAllBytes());
        }
        associate();

        List<Seen> reports = enable(BUFFERED);
        assertThat(reports).extracting(Seen::count).containsExactly(1, 2, 0);
        assertThat(reports).extracting(Seen::id).containsOnly("Centre");
        assertThat(warnings()).isEmpty();
    }
}
