package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.LogicalNode;
import io.hotbay.core.store.Transaction;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What triggers a report and what it holds, shown on an unbuffered block. */
class ReportTest extends ReportBench {
    @Test
    void anIndexedBlockHasNumberedInstancesAndAnyOtherItsPlainName() {
        assertThat(call(Requests.nameList(Requests.VARIABLES, "RLD", "LLN0")))
                .contains(text(0x1a, "LLN0$RP$U01"), text(0x1a, "LLN0$RP$U02"), text(0x1a, "LLN0$RP$Spare"))
                .doesNotContain(text(0x1a, "LLN0$RP$U"), text(0x1a, "LLN0$RP$U03"));
    }

    @Test
    void anEmptyIdReadsBackEmptyAndReportsCarryTheReference() {
        set(UNBUFFERED, "RptID", "8a00");
        enable(UNBUFFERED);
        enable("RLD/LLN0$RP$U02");
        count(1, 1);

        assertThat(reports()).extracting(Seen::id).containsExactly(UNBUFFERED, "Mine");
        assertThat(read(UNBUFFERED + "$RptID")).isEqualTo(results("8a00"));
    }

    @Test
    void everyOptionalFieldIsSentInItsPlaceButThoseOfBufferedBlocks() {
        set(UNBUFFERED, "OptFlds", ALL_OPTIONS);
        enable(UNBUFFERED);
        scratch.advance(Duration.ofMillis(258));
        scratch.set("RLD/GGIO1.Ind2.stVal", "true");

        String fields = tlv(
                0xa0,
                text(0x8a, "Mine"),
                "8403067c80 860100 8c0600000102 41a2",
                text(0x8a, "RLD/LLN0$Events"),
                "860107 84020540",
                text(0x8a, "RLD/GGIO1$ST$Ind2$stVal"),
                "830101 84020240");
        assertThat(received()).containsExactly(tlv(0xa3, tlv(0xa0, "a105 8003525054", fields)));
    }

    @Test
    void aChangeIsReportedWithTheTimeThatWasStampedForIt() {
        enable(UNBUFFERED);
        scratch.advance(Duration.ofSeconds(1));
        scratch.node("RLD/GGIO1").singlePoint("Ind1").set(true);

        assertThat(reports()).singleElement().satisfies(report -> {
            assertThat(report.values().get(0)).startsWith("a212830101" + "8403030000" + "910870dbd881000000");
            assertThat(report.reasons()).containsExactly("dchg");
        });
    }

    @Test
    void eachTriggerReportsOnlyWhenItIsOn() {
        set(UNBUFFERED, "TrgOps", "84020220");
        enable(UNBUFFERED);
        count(1, 1);
        assertThat(set(UNBUFFERED, "GI", ON)).isEmpty();
        scratch.set("RLD/GGIO1.Ind1.q", "invalid");

        assertThat(reports()).flatExtracting(Seen::reasons).containsExactly("qchg");
        assertThat(coreCounter("reports.dropped.interrogationOff")).isOne();
    }

    @Test
    void anEqualValueTriggersOnlyWithDataUpdate() {
        enable(UNBUFFERED);
        count(0, 0);
        assertThat(reports()).isEmpty();

        set(UNBUFFERED, "RptEna", OFF);
        set(UNBUFFERED, "TrgOps", ALL_TRIGGERS);
        enable(UNBUFFERED);
        scratch.set("RLD/GGIO1.Ind2.stVal", "false");
        count(0, 1);

        assertThat(reports()).flatExtracting(Seen::reasons).containsExactly("dupd", "dchg+dupd");
    }

    @Test
    void anUpdateMadeAsOneUnitIsOneReport() {
        enable(UNBUFFERED);
        LogicalNode node = scratch.node("RLD/GGIO1");
        Transaction.atomically(() -> {
            node.integerPoint("IntIn1").set(5);
            node.singlePoint("Ind1").set(true);
            node.singlePoint("Ind2").set(true);
        });

        assertThat(reports()).extracting(Seen::members).containsExactly(List.of(0, 1, 2));
    }

    @Test
    void changesWithinTheBufferTimeGoTogetherAndASecondChangeOfAMemberFlushesThem() {
        set(UNBUFFERED, "BufTm", unsigned(100));
        enable(UNBUFFERED);
        count(1, 1);
        scratch.advance(Duration.ofMillis(99));
        scratch.set("RLD/GGIO1.Ind2.stVal", "true");
        assertThat(reports()).isEmpty();

        count(2, 2);
        assertThat(reports()).extracting(Seen::values).containsExactly(List.of(ON, "850101"));
        scratch.advance(Duration.ofMillis(99));
        assertThat(reports()).isEmpty();
        scratch.advance(Duration.ofMillis(1));
        assertThat(reports()).extracting(Seen::count).containsExactly(2);
    }

    @Test
    void theFirstIntegrityReportComesOnePeriodAfterEnabling() {
        set(UNBUFFERED, "TrgOps", ALL_TRIGGERS);
        set(UNBUFFERED, "IntgPd", unsigned(1000));
        scratch.advance(Duration.ofMillis(700));
        enable(UNBUFFERED);
        scratch.advance(Duration.ofMillis(999));
        assertThat(reports()).isEmpty();

        scratch.advance(Duration.ofMillis(1));
        assertThat(reports()).flatExtracting(Seen::reasons).containsExactly("integrity", "integrity", "integrity");
        scratch.advance(Duration.ofSeconds(3));
        assertThat(reports()).hasSize(3);
        set(UNBUFFERED, "RptEna", OFF);
        scratch.advance(Duration.ofSeconds(3));
        assertThat(reports()).isEmpty();
    }

    @Test
    void anInterrogationFollowsWhatIsPendingAndLeavesOutMembersThatPointAtNothing() {
        set(UNBUFFERED, "DatSet", text(0x8a, "RLD/LLN0$Other"));
        set(UNBUFFERED, "BufTm", unsigned(5000));
        enable(UNBUFFERED);
        scratch.set("RLD/GGIO1.Ind2.stVal", "true");
        List<Seen> reports = set(UNBUFFERED, "GI", ON);

        assertThat(reports).flatExtracting(Seen::reasons).containsExactly("dchg", "gi");
        assertThat(reports).flatExtracting(Seen::members).containsExactly(1, 1);
        assertThat(read(UNBUFFERED + "$GI")).isEqualTo(results(OFF));
    }

    @Test
    void theResponseToAWriteOfSeveralAttributesPrecedesItsReports() {
        byte[] names = Requests.variables(UNBUFFERED + "$RptEna", UNBUFFERED + "$GI", UNBUFFERED + "$ConfRev");
        List<byte[]> pdus =
                client.ask(Requests.write(names, Requests.hex(ON), Requests.hex(ON), Requests.hex("860101")));

        assertThat(pdus).hasSize(2);
        assertThat(hex(pdus.get(0))).endsWith("a50781008100800103");
    }

    @Test
    void sequenceNumbersWrapAndStartAgainOnEnablingAndNothingIsKeptMeanwhile() {
        enable(UNBUFFERED);
        count(1, 258);
        assertThat(reports())
                .extracting(Seen::sequenceNumber)
                .startsWith(0L, 1L)
                .endsWith(255L, 0L, 1L);

        set(UNBUFFERED, "RptEna", OFF);
        count(1, 1);
        assertThat(enable(UNBUFFERED)).isEmpty();
        count(2, 2);
        assertThat(reports()).extracting(Seen::sequenceNumber).containsExactly(0L);
    }

    @Test
    void aClientThatIsTooFarBehindSeesAGapInTheSequence() {
        configureServices("reports.bufferEntries", 3);
        enable(UNBUFFERED);
        peer.setCongested(true);
        count(1, 5);
        peer.setCongested(false);

        List<Seen> reports = reports();
        assertThat(reports).extracting(Seen::count).containsExactly(3, 4, 5);
        assertThat(reports).extracting(Seen::sequenceNumber).containsExactly(2L, 3L, 4L);
        assertThat(coreCounter("reports.dropped.clientBehind")).isEqualTo(2);
    }

    @Test
    void whatMayNotBeWrittenIsRefusedAndCounted() {
        assertThat(write(UNBUFFERED + "$SqNum", "860101")).isEqualTo(DENIED);
        assertThat(write(UNBUFFERED + "$GI", ON)).isEqualTo(UNAVAILABLE);
        assertThat(write(UNBUFFERED + "$DatSet", text(0x8a, "RLD/LLN0$Absent"))).isEqualTo(INVALID);
        assertThat(write("RLD/LLN0$RP$Spare$RptEna", ON)).isEqualTo(UNAVAILABLE);
        enable(UNBUFFERED);
        assertThat(write(UNBUFFERED + "$BufTm", "860101")).isEqualTo(UNAVAILABLE);

        assertThat(List.of("readOnly", "notEnabled", "unknownDataSet", "noDataSet", "enabled"))
                .allMatch(reason -> coreCounter("reports.refused." + reason) == 1);
    }

    @Test
    void aDataSetOf1500ValuesIsSegmentedToTheNegotiatedSize() {
        String nodes = repeat(1498, "<LN lnClass='GGIO' inst='%d' lnType='GGIO'/>");
        String members = repeat(1498, "<FCDA ldInst='LD' lnClass='GGIO' lnInst='%d' doName='Ind1' fc='ST'/>");
        start(
                Fixtures.load(
                        "reports.scd",
                        text -> text.replace("<!-- more nodes -->", nodes).replace("<!-- more members -->", members)),
                true,
                Map.of());
        connect(Q1, 1000);
        set(UNBUFFERED, "DatSet", text(0x8a, "RLD/LLN0$Other"));
        set(UNBUFFERED, "OptFlds", ALL_OPTIONS);
        enable(UNBUFFERED);
        List<byte[]> pdus = client.ask(Requests.write(Requests.variables(UNBUFFERED + "$GI"), Requests.hex(ON)));
        List<Seen> segments = pdus.stream().skip(1).map(Seen::of).toList();

        assertThat(pdus.subList(1, pdus.size() - 1)).allMatch(pdu -> pdu.length <= 1000 && pdu.length > 930);
        assertThat(segments)
                .flatExtracting(Seen::members)
                .isEqualTo(IntStream.range(1, 1500).boxed().toList());
        for (int i = 0; i < segments.size(); i++) {
            assertThat(segments.get(i).segment()).isEqualTo(i);
            assertThat(segments.get(i).sequenceNumber()).isZero();
            assertThat(segments.get(i).more()).isEqualTo(i < segments.size() - 1);
        }
    }

    @Test
    void aMemberThatFitsNoPduIsReportedAsAFailureAndTheOthersArrive() {
        scratch.set("RLD/GGIO1.Ind1.d", "x".repeat(255));
        connect(Q1, 200);
        call(Requests.define("@Long", "RLD/GGIO1$DC$Ind1$d", "RLD/GGIO1$ST$Ind2$stVal"));
        set(UNBUFFERED, "DatSet", text(0x8a, "@Long"));
        enable(UNBUFFERED);

        assertThat(set(UNBUFFERED, "GI", ON)).flatExtracting(Seen::values).containsExactly("800109", OFF);
        assertThat(scratch.counter("dropped.memberTooLong")).isOne();
    }

    private static String repeat(int count, String format) {
        return IntStream.range(2, count + 2).mapToObj(format::formatted).collect(Collectors.joining());
    }
}
