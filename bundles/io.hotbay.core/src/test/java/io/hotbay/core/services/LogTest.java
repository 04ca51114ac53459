package io.hotbay.core.services;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.SinglePoint;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.FileInfo;
import io.hotbay.spi.device.LogEntry;
import io.hotbay.spi.device.LogQuery;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Variable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class LogTest extends Relay {
    private static final String BLOCK = "LLN0.EventLog.";
    private static final String FOLDER = "state/ied/R/logs/RLD.LLN0.EventLog";

    private Notice.LogRead query(Function<LogQuery, LogQuery> narrow) {
        client.queryLog(0, narrow.apply(LogQuery.all(ied.model().logs().get(0), 1000)));
        return (Notice.LogRead) take(client);
    }

    private List<LogEntry> entries() {
        return query(all -> all).entries();
    }

    private List<String> texts() {
        return entries().stream()
                .map(entry -> entry.reference()
                        + ' '
                        + ValueText.format(entry.type(), entry.values(), 0)
                        + ' '
                        + entry.reasons())
                .toList();
    }

    private void toggle(int times) {
        for (int i = 0; i < times; i++) {
            set("GGIO1.Ind2", Boolean.toString(get("GGIO1.Ind2.stVal").equals("false")));
        }
    }

    private String newestFile() throws IOException {
        List<FileInfo> files = home.within(FOLDER).list();
        return FOLDER + '/' + files.get(files.size() - 1).name();
    }

    private void logThreeChanges() {
        set("GGIO1.Ind1", "true");
        set("GGIO1.Ind1", "true");
        time.advance(Duration.ofSeconds(1));
        set("GGIO1.Ind1.q", "questionable");
        toggle(1);
        time.advance(Duration.ofSeconds(1));
    }

    private void assertThreeChanges() {
        assertThat(texts())
                .containsExactly(
                        "RLD/GGIO1.Ind1 {stVal=true, q=good, t=2030-01-01T00:00:00Z} 6",
                        "RLD/GGIO1.Ind1 {stVal=true, q=questionable, t=2030-01-01T00:00:01Z} 4",
                        "RLD/GGIO1.Ind2.stVal true 2");
        assertThat(List.of(get(BLOCK + "OldEntrTm"), get(BLOCK + "NewEntrTm")))
                .containsExactly("2030-01-01T00:00:00Z", "2030-01-01T00:00:01Z");
    }

    @Test
    void changesAreLoggedWithTheirReasonsAndOutliveAPowerCutAndAChangedFile() {
        logThreeChanges();
        assertThreeChanges();
        home.cutPower();
        start(text -> text.replace("Ind1", "Ind9"), false);
        assertThreeChanges();
    }

    @Test
    void theFirstFormatIsStillRead() throws IOException {
        home.replace(FOLDER + "/01b8dac5b4000000.log", resource("log-1"));
        start();
        assertThreeChanges();
    }

    @Test
    void aPowerCutTakesOnlyWhatCameSinceTheLastSyncAndAStopNothing() {
        toggle(2);
        time.advance(Duration.ofSeconds(1));
        toggle(1);
        home.cutPower();
        start();
        assertThat(entries()).hasSize(2);
        toggle(1);
        station.close();
        home.cutPower();
        start();
        assertThat(entries()).hasSize(3).extracting(LogEntry::id).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aWriteTornAtAnyOctetSpoilsNoOtherEntry() throws IOException {
        toggle(2);
        String name = newestFile();
        int whole = home.read(name).orElseThrow().length;
        toggle(1);
        byte[] content = home.read(name).orElseThrow();
        for (int cut = whole + 1; cut < content.length; cut++) {
            home.replace(name, Arrays.copyOf(content, cut));
            start();
            toggle(1);
            start();
            assertThat(entries()).extracting(LogEntry::followsLoss).containsExactly(false, false, true);
        }
    }

    @Test
    void aDamagedEntryIsSteppedOverAndAnUnknownFileSetAside() throws IOException {
        toggle(3);
        byte[] content = home.read(newestFile()).orElseThrow();
        content[content.length / 2] ^= 1;
        home.replace(newestFile(), content);
        content[5] = 2;
        home.replace(FOLDER + "/0000000000000001.log", content);
        start();
        assertThat(entries()).hasSize(2);
        assertThat(ied.context().counts()).containsEntry("logs.damaged", 1L);
        assertThat(ied.context().warnings()).singleElement().asString().contains("0000000000000001.log.set-aside");
    }

    @Test
    void aFullLogDropsItsOldestEntries() throws IOException {
        configure("logs.sizeKiB", "8");
        toggle(1);
        long first = entries().get(0).id();
        toggle(999);
        List<LogEntry> kept = entries();
        assertThat(home.within(FOLDER).list().stream().mapToLong(FileInfo::size).sum())
                .isBetween(7000L, 8192L);
        assertThat(kept.get(kept.size() - 1).id())
                .isEqualTo(first + 999)
                .isEqualTo(kept.get(0).id() + kept.size() - 1);
        assertThat(get(BLOCK + "OldEnt"))
                .isEqualTo("%016x".formatted(kept.get(0).id()));
        assertThat(query(all -> all.after(first, 0)).entries()).hasSameSizeAs(kept);
        assertThat(query(all -> all.after(first + 997, 0)).entries()).hasSize(2);
    }

    @Test
    void aQueryByTimeFindsEntriesFromBeforeTheClockWasSetBack() {
        long startMs = ManualTime.START.toEpochMilli();
        toggle(1);
        time.setEpochNs(time.epochNs() - Duration.ofHours(1).toNanos());
        toggle(2);
        assertThat(query(all -> all.between(startMs, startMs)).entries()).hasSize(1);
        assertThat(query(all -> all.between(0, startMs - 1)).entries()).hasSize(2);
        assertThat(entries()).extracting(LogEntry::id).isSorted();
    }

    @Test
    void aFullDiskLosesEntriesOpenly() {
        toggle(1);
        home.setFull(true);
        toggle(2);
        assertThat(ied.context().warnings()).singleElement().asString().contains("loses entries");
        home.setFull(false);
        toggle(1);
        assertThat(entries()).extracting(LogEntry::followsLoss).containsExactly(false, true);
        assertThat(ied.context().counts()).containsEntry("logs.lost.diskFault", 2L);
        assertThat(ied.context().warnings()).isEmpty();
    }

    @Test
    void aBurstThatOutrunsTheDiskIsCountedAndItsLastValueKept() {
        SinglePoint point = node("GGIO1").singlePoint("Ind2");
        for (int i = 0; i <= 5000; i++) {
            point.set(i % 2 == 0);
        }
        List<LogEntry> all = new ArrayList<>();
        Notice.LogRead page;
        do {
            page = query(first ->
                    all.isEmpty() ? first : first.after(all.get(all.size() - 1).id(), 0));
            all.addAll(page.entries());
        } while (page.more());
        LogEntry last = all.get(all.size() - 1);
        assertThat(List.of(last.followsLoss(), last.values().number(0))).containsExactly(true, 1L);
        assertThat(all.size() - 1 + ied.context().counts().get("logs.lost.overflow"))
                .isEqualTo(5001);
    }

    @Test
    void aBlockIsSetUpOnlyWhileItIsDisabled() {
        assertThat(write(client, BLOCK + "IntgPd", "2000")).isEqualTo(AccessError.TEMPORARILY_UNAVAILABLE);
        accept(BLOCK + "LogEna", "false");
        toggle(1);
        assertThat(write(client, BLOCK + "IntgPd", "5")).isEqualTo(AccessError.VALUE_INVALID);
        assertThat(write(client, BLOCK + "DatSet", "RLD/LLN0$Absent")).isEqualTo(AccessError.VALUE_INVALID);
        assertThat(write(client, "LLN0.Spare.LogEna", "true")).isEqualTo(AccessError.VALUE_INVALID);
        accept(BLOCK + "IntgPd", "2000");
        accept(BLOCK + "TrgOps", "000010");
        accept(BLOCK + "LogEna", "true");
        toggle(1);
        time.advance(Duration.ofMillis(1999));
        assertThat(entries()).isEmpty();
        time.advance(Duration.ofMillis(2001));
        assertThat(entries()).extracting(LogEntry::reasons).containsExactly(16, 16, 16, 16);
    }

    @Test
    void twoBlocksShareALogInTheOrderOfTheCommits() {
        accept("LLN0.Spare.DatSet", "RLD/LLN0$Tracks");
        accept("LLN0.Spare.LogEna", "true");
        start();
        for (String value : List.of("true", "false")) {
            station.locate("RLD/GGIO1.Ind2").set(value);
            station.locate("RLD/LTRK1.DpcTrk.objRef").set(value);
        }
        assertThat(entries())
                .extracting(entry -> entry.fc() + " " + entry.reasons())
                .containsExactly("ST 2", "SR 0", "ST 2", "SR 0");
    }

    @Test
    void aCreatedDataSetCannotBeDeletedWhileABlockNamesIt() {
        Variable member = variable("GGIO1.Ind2");
        client.dataSets()
                .create(
                        0,
                        new DataSet(
                                "RLD", "LLN0", "Own", List.of(new DataSet.Member(member.reference(), Fc.ST, member))));
        take(client);
        accept("LLN0.Spare.DatSet", "RLD/LLN0$Own");
        start();
        for (int deleted = 0; deleted <= 1; deleted++) {
            client.dataSets().delete(0, List.of("RLD/LLN0$Own"));
            assertThat(take(client)).isEqualTo(new Notice.DataSetsChanged(0, 1, deleted, null));
            accept("LLN0.Spare.DatSet", "");
        }
    }
}
