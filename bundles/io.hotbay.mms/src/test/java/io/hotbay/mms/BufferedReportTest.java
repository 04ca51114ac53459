package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.IntegerPoint;
import io.hotbay.spi.protocol.Rehearsal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BufferedReportTest extends ReportBench {
    private static final String NO_ENTRY = "89080000000000000000";

    @Test
    void itBuffersBeforeItsFirstClientAndEachInstanceHasEverything() {
        count(1, 3);

        assertThat(enable(BUFFERED)).extracting(Seen::count).containsExactly(1, 2, 3);
        assertThat(enable("RLD/LLN0$BR$B02")).extracting(Seen::count).containsExactly(1, 2, 3);
    }

    @Test
    void itResumesAfterTheEntryThatAClientWrites() {
        count(1, 3);
        String second = enable(BUFFERED).get(1).entryId();
        reconnect();
        count(4, 4);
        set(BUFFERED, "EntryID", "8908" + second);
        count(5, 5);
        assertThat(read(BUFFERED + "$EntryID")).isEqualTo(results("8908" + second));

        List<Seen> reports = enable(BUFFERED);
        assertThat(reports).extracting(Seen::count).containsExactly(3, 4, 5);
        assertThat(reports).extracting(Seen::sequenceNumber).containsExactly(0L, 1L, 2L);
        assertThat(reports).noneMatch(Seen::overflow);
        assertThat(read(BUFFERED + "$EntryID"))
                .isEqualTo(results("8908" + reports.get(2).entryId()));
    }

    @Test
    void withNoEntryOrZeroOrAnUnknownOneItSendsAllThatItHas() {
        count(1, 2);
        String last = enable(BUFFERED).get(1).entryId();
        reconnect();
        assertThat(enable(BUFFERED)).hasSize(2);
        reconnect();
        set(BUFFERED, "EntryID", NO_ENTRY);
        assertThat(enable(BUFFERED)).hasSize(2);
        reconnect();
        set(BUFFERED, "EntryID", "8908" + last);
        assertThat(write(BUFFERED + "$EntryID", "89080000000000000001")).isEqualTo(INVALID);
        assertThat(enable(BUFFERED)).hasSize(2);
    }

    @Test
    void oneClientsResynchronisationHidesNothingFromAnother() {
        count(1, 2);
        String last = enable(BUFFERED).get(1).entryId();
        reconnect();
        set(BUFFERED, "EntryID", "8908" + last);
        connect(Q1, 65_000);

        assertThat(enable(BUFFERED)).hasSize(2);
    }

    @Test
    void anEntryOfAnEarlierRunIsUnknownEvenIfTheClockRepeatsItself() {
        count(1, 2);
        String earlier = enable(BUFFERED).get(0).entryId();
        associate();
        count(1, 2);

        assertThat(write(BUFFERED + "$EntryID", "8908" + earlier)).isEqualTo(INVALID);
    }

    @Test
    void overflowDropsTheOldestAndIsFlaggedOnce() {
        configureServices("reports.bufferEntries", 3);
        count(1, 5);
        List<Seen> reports = enable(BUFFERED);

        assertThat(reports).extracting(Seen::count).containsExactly(3, 4, 5);
        assertThat(reports).extracting(Seen::overflow).containsExactly(true, false, false);
        assertThat(coreCounter("reports.dropped.bufferFull"))
                .as("two instances")
                .isEqualTo(4);
    }

    @Test
    void theBoundOnValuesHoldsToo() {
        configureServices("reports.bufferValues", 2);
        count(1, 5);

        assertThat(enable(BUFFERED)).extracting(Seen::count).containsExactly(4, 5);
    }

    @Test
    void aClientThatHasTheLastEntryToBeDroppedHasMissedNothing() {
        configureServices("reports.bufferEntries", 3);
        count(1, 1);
        String first = enable(BUFFERED).get(0).entryId();
        reconnect();
        count(2, 4);
        set(BUFFERED, "EntryID", "8908" + first);

        assertThat(enable(BUFFERED)).hasSize(3).noneMatch(Seen::overflow);
    }

    @Test
    void aBurstThatOverfillsTheQueueIsFlaggedAndEndsInTheLastValue() {
        configureServices("reports.bufferEntries", 10_000);
        enable(BUFFERED);
        IntegerPoint point = scratch.node("RLD/GGIO1").integerPoint("IntIn1");
        IntStream.rangeClosed(1, 5000).forEach(point::set);
        List<Seen> reports = reports();

        assertThat(reports).filteredOn(Seen::overflow).extracting(Seen::count).containsExactly(5000);
        assertThat(reports.size() + coreCounter("reports.dropped.queueFull")).isEqualTo(5001);
    }

    @Test
    void aClientThatStopsReadingLosesNothingUpToTheBoundAndSlowsNobody() {
        enable(BUFFERED);
        Rehearsal.Peer stalledPeer = peer;
        ScriptedClient stalled = client;
        stalledPeer.setCongested(true);
        connect(Q1, 65_000);
        enable("RLD/LLN0$BR$B02");
        count(1, 1000);
        assertThat(reports()).hasSize(1000);
        assertThat(stalled.take()).isEmpty();

        stalledPeer.setCongested(false);
        client = stalled;
        assertThat(reports())
                .noneMatch(Seen::overflow)
                .extracting(Seen::count)
                .isEqualTo(IntStream.rangeClosed(1, 1000).boxed().toList());
    }

    @Test
    void aRequestIsAnsweredAmidAFloodOfReports() {
        enable(BUFFERED);
        peer.setCongested(true);
        count(1, 500);
        client.send(Requests.confirmed(77, STATUS));
        peer.setCongested(false);

        assertThat(received()).hasSize(501).elements(0, 1, 2, 3).anyMatch(pdu -> pdu.startsWith("a1"));
    }

    @Test
    void reportsRunOnThroughASwapAndAStoppedBundle() {
        enable(BUFFERED);
        enable(UNBUFFERED);
        count(1, 1);
        scratch.handOver();
        count(2, 2);
        scratch.suspend();
        count(3, 4);
        scratch.handOver();

        List<Seen> reports = reports();
        assertThat(reports).extracting(Seen::count).containsExactly(1, 1, 2, 2, 3, 3, 4, 4);
        assertThat(reports).extracting(Seen::sequenceNumber).containsExactly(0L, 0L, 1L, 1L, 2L, 2L, 3L, 3L);
    }

    @Test
    void unchangedSettingsAndOptionalFieldsDoNotPurge() {
        count(1, 2);
        set(BUFFERED, "DatSet", text(0x8a, "RLD/LLN0$Events"));
        set(BUFFERED, "RptID", "8a00");
        set(BUFFERED, "BufTm", unsigned(0));
        set(BUFFERED, "PurgeBuf", OFF);
        set(BUFFERED, "OptFlds", ALL_OPTIONS);

        assertThat(enable(BUFFERED)).extracting(Seen::revision).containsExactly(7L, 7L);
    }

    @ParameterizedTest
    @CsvSource({"PurgeBuf,830101", "RptID,8a0178", "BufTm,860101", "TrgOps,84020240", "IntgPd,860164"})
    void aPurgeOrAChangedSettingEmptiesOneInstance(String attribute, String data) {
        count(1, 2);
        set(BUFFERED, attribute, data);

        assertThat(read(BUFFERED + "$EntryID", BUFFERED + "$PurgeBuf")).isEqualTo(results(NO_ENTRY, OFF));
        assertThat(enable(BUFFERED)).isEmpty();
        assertThat(enable("RLD/LLN0$BR$B02")).hasSize(2);
    }

    @Test
    void anotherDataSetRaisesTheRevisionAndIsBufferedFromThenOn() {
        count(1, 2);
        set(BUFFERED, "OptFlds", ALL_OPTIONS);
        set(BUFFERED, "DatSet", text(0x8a, "RLD/LLN0.Other"));
        count(3, 3);
        scratch.set("RLD/GGIO1.Ind2.stVal", "true");

        assertThat(read(BUFFERED + "$DatSet")).isEqualTo(results(text(0x8a, "RLD/LLN0$Other")));
        assertThat(enable(BUFFERED)).extracting(Seen::revision).containsExactly(8L);
    }

    @Test
    void integrityReportsAreBufferedForAnAbsentClientButLeaveHalfTheRoomToEvents() {
        configureServices("reports.bufferEntries", 10);
        set(BUFFERED, "TrgOps", ALL_TRIGGERS);
        set(BUFFERED, "IntgPd", unsigned(1000));
        enable(BUFFERED);
        reconnect();
        count(1, 1);
        scratch.advance(Duration.ofSeconds(60));
        count(2, 6);

        assertThat(enable(BUFFERED))
                .noneMatch(Seen::overflow)
                .extracting(Seen::count)
                .containsExactly(1, 1, 1, 1, 1, 2, 3, 4, 5, 6);
        assertThat(coreCounter("reports.dropped.integrity")).isEqualTo(56);
    }

    @Test
    void onlyTheLastInterrogationIsSentAgain() {
        enable(BUFFERED);
        set(BUFFERED, "GI", ON);
        String last = set(BUFFERED, "GI", ON).get(0).entryId();
        reconnect();

        assertThat(enable(BUFFERED)).extracting(Seen::entryId).containsExactly(last);
    }

    @Test
    void theFirstEditionHasNoReservationTimeOrOwnerAndStillResynchronises() {
        start(
                Fixtures.load(
                        "reports.scd", text -> text.replaceAll(" (\\w*[vV]ersion=\"2007\"|\\w*evision=\"B\")", "")),
                true,
                Map.of());
        count(1, 2);
        String first = enable(BUFFERED).get(0).entryId();
        reconnect();
        set(BUFFERED, "EntryID", "8908" + first);

        assertThat(read(BUFFERED + "$ResvTms", BUFFERED + "$Owner")).isEqualTo(results("80010a", "80010a"));
        assertThat(enable(BUFFERED)).extracting(Seen::count).containsExactly(2);
    }

    @Test
    void aGatewayReadsAndConfiguresABlockAttributeByAttribute() {
        Function<String, byte[]> attributes = names -> Requests.variables(
                Stream.of(names.split(" ")).map(name -> BUFFERED + '$' + name).toArray(String[]::new));
        byte[][] settings = Stream.of(text(0x8a, BUFFERED), "860104", "84020264", "8403065300", "860201f4", NO_ENTRY)
                .map(Requests::hex)
                .toArray(byte[][]::new);

        assertThat(call(Requests.write(attributes.apply("RptID IntgPd TrgOps OptFlds BufTm EntryID"), settings)))
                .isEqualTo(tlv(0xa5, "8100".repeat(6)));
        assertThat(call(Requests.read(attributes.apply("RptEna ConfRev OptFlds BufTm SqNum TrgOps IntgPd GI EntryID"))))
                .isEqualTo(results(OFF, "860107 8403065300 860201f4 860100 84020264 860104", OFF, NO_ENTRY));
        enable(BUFFERED);
        assertThat(set(BUFFERED, "GI", ON)).flatExtracting(Seen::members).containsExactly(0, 1, 2);
    }
}
