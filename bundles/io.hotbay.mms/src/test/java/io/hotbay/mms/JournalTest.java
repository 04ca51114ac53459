package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.scl.SclFile;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JournalTest extends Bench {
    private static final String LOG = "Q1CTRL/LLN0$History";
    private static final SclFile LOGGING = Fixtures.bay(text -> text.replace(
            "<GSEControl name=\"Trip\"",
            "<LogControl name=\"Changes\" datSet=\"Status\" logName=\"History\"><TrgOps dchg=\"true\"/></LogControl>"
                    + "<Log name=\"History\"/><GSEControl name=\"Trip\""));

    @BeforeEach
    void logSixChangesASecondApart() {
        start(LOGGING, true, Map.of());
        for (int second = 1; second <= 6; second++) {
            scratch.advance(Duration.ofSeconds(1));
            scratch.set(GGIO + ".Ind1.stVal", Boolean.toString(second % 2 == 1));
        }
    }

    /** 2030-01-01 is day 16802 after 1984-01-01. */
    private static String time(int second) {
        return "%08x41a2".formatted(second * 1000);
    }

    private static String id(int second) {
        return "%016x".formatted(ManualTime.START.plusSeconds(second).toEpochMilli() << 16);
    }

    private static String entry(int second) {
        String value = tlv(0x30, text(0x80, GGIO + "$ST$Ind1$stVal"), "a1038301" + (second % 2 == 1 ? "01" : "00"));
        String reason = tlv(0x30, text(0x80, "ReasonCode"), "a10484020140");
        return tlv(
                0x30,
                tlv(0x80, id(second)),
                "a1023000",
                tlv(0xa2, tlv(0x80, time(second)), tlv(0xa2, tlv(0xa1, value, reason))));
    }

    private static String page(boolean more, int... seconds) {
        String[] entries = Arrays.stream(seconds).mapToObj(JournalTest::entry).toArray(String[]::new);
        return tlv(0xbf41, tlv(0xa0, entries), more ? "810101" : "810100");
    }

    private static byte[] query(String... range) {
        return FileRequests.journal(LOG, Requests.hex(String.join("", range)));
    }

    private static String after(int second, String id) {
        return tlv(0xa5, tlv(0x80, time(second)), tlv(0x81, id));
    }

    @Test
    void journalsAreNamedInTheirDomain() {
        assertThat(call(Requests.nameList(8, "Q1CTRL", "")))
                .isEqualTo(tlv(0xa1, tlv(0xa0, text(0x1a, "LLN0$History")), "810100"));
        assertThat(call(Requests.nameList(8, "Q1MEAS", ""))).isEqualTo(tlv(0xa1, "a000", "810100"));
    }

    @Test
    void aQueryByTimeIncludesBothEnds() {
        assertThat(call(query(tlv(0xa1, tlv(0x80, time(2))), tlv(0xa2, tlv(0x80, time(4))))))
                .isEqualTo(page(false, 2, 3, 4));
        assertThat(call(query(tlv(0xa1, tlv(0x80, time(7)))))).isEqualTo(page(false));
    }

    @Test
    void aQueryAfterAnEntryThatIsUnknownGoesByItsTime() {
        assertThat(call(query(after(0, id(4))))).isEqualTo(page(false, 5, 6));
        assertThat(call(query(after(4, "0000000000000001")))).isEqualTo(page(false, 4, 5, 6));
    }

    @Test
    void aResponseHoldsWhatFitsAndSaysThatMoreFollows() {
        connect(Q1, 400);
        assertThat(call(query())).isEqualTo(page(true, 1, 2, 3, 4));
        assertThat(call(query(after(4, id(4))))).isEqualTo(page(false, 5, 6));
        assertThat(call(query(tlv(0xa2, "810101")))).isEqualTo(page(true, 1));
        connect(Q1, 100);
        assertThat(answerTo(query())).isEqualTo(error("840103"));
    }

    @Test
    void theControlBlockShowsTheOldestAndNewestEntries() {
        String block = "Q1CTRL/LLN0$LG$Changes$";
        assertThat(read(block + "OldEntrTm", block + "NewEntrTm", block + "OldEnt", block + "NewEnt"))
                .isEqualTo(results(tlv(0x8c, time(1)), tlv(0x8c, time(6)), tlv(0x89, id(1)), tlv(0x89, id(6))));
    }

    @Test
    void anAbsentJournalAndAnUnsupportedFormAreRefused() {
        assertThat(answerTo(FileRequests.journal("Q1CTRL/LLN0$Absent", new byte[0])))
                .isEqualTo(error("870102"));
        assertThat(answerTo(query(tlv(0xa1, tlv(0x81, id(1)))))).isEqualTo(error("870101"));
        assertThat(answerTo(query(tlv(0xa2, "8101ff")))).isEqualTo(error("870101"));
    }
}
