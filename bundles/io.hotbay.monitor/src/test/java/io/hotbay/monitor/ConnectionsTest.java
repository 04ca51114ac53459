package io.hotbay.monitor;

import static io.hotbay.monitor.Packets.ACK;
import static io.hotbay.monitor.Packets.SYN;
import static io.hotbay.monitor.Packets.ber;
import static io.hotbay.monitor.Packets.session;
import static io.hotbay.monitor.Packets.size;
import static io.hotbay.monitor.Packets.tcp;
import static io.hotbay.monitor.Packets.text;
import static io.hotbay.monitor.Packets.tpkt;
import static io.hotbay.monitor.Packets.variable;
import static io.hotbay.monitor.Packets.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionsTest {
    private static final String OPERATE = session(write(1, "CSWI1$CO$Pos$Oper", ber(0xa2, "830101 860105")));

    private final Tap tap = new Tap();
    private final long[] next = {1000, 1000};
    private int port = 102;

    private String segment(boolean fromClient, String payload) {
        int side = fromClient ? 0 : 1;
        next[side] += size(payload);
        return tcp(fromClient, 50_000, port, next[side] - size(payload), next[1 - side], ACK, payload);
    }

    private void exchange(String request, String response) {
        tap.hear(segment(true, tpkt(true, session(request))), segment(false, tpkt(true, session(response))));
    }

    @ParameterizedTest
    @ValueSource(ints = {102, 10102})
    void tellsWhatAClientChangedAndWhatCameOfItWithoutHavingSeenTheStart(int serverPort) {
        port = serverPort;
        exchange(ber(0xa0, "020101", ber(0xa4, ber(0xa1, variable("CSWI1$CO$Pos$SBO")))), "a109 020101 a404 a102 8a00");
        exchange(write(2, "CSWI1$CO$Pos$Oper", ber(0xa2, "830101 860105")), "a107 020102 a502 8100");
        exchange(write(3, "PTOC1$SE$StrVal$setMag$f", "8705 0843fa0000"), "a108 020103 a503 800103");
        exchange(ber(0xa0, "020104", ber(0xbf4c, ber(0x19, text("a.cfg")))), "a20a 800104 a205 a003 8b0107");
        exchange(ber(0xa0, "020105", ber(0xa4, ber(0xa1, variable("XCBR1$ST")))), "a10a 020105 a405 a103 830101");
        assertThat(tap.cells("mmsWrites", "action", "reference", "value", "result"))
                .containsExactly(
                        "select|Q1CTRL/CSWI1$CO$Pos$SBO||refused",
                        "operate|Q1CTRL/CSWI1$CO$Pos$Oper|true|done",
                        "write|Q1CTRL/PTOC1$SE$StrVal$setMag$f|500.0|refused",
                        "fileDelete|a.cfg||refused");
        assertThat(tap.cells("mmsClients", "client", "server", "errors", "services"))
                .containsExactly("192.0.2.1|192.0.2.2:" + serverPort + "|1|fileDelete 1, read 2, write 2");
        assertThat(tap.warnings()).isEmpty();
    }

    @Test
    void seesEachCommandOnceHoweverItsOctetsAreCutRepeatedAndReordered() {
        String stream = (tpkt(false, OPERATE.substring(0, 30)) + tpkt(true, OPERATE.substring(30))).repeat(4);
        Random random = new Random(61850);
        for (int round = 0; round < 100; round++) {
            long start = 0xffffffffL - random.nextInt(size(stream));
            List<String> segments = new ArrayList<>();
            for (int at = 0; at < size(stream); ) {
                int end = Math.min(size(stream), at + 10 + random.nextInt(40));
                int from = Math.max(0, at - random.nextInt(3));
                String segment = tcp(true, 50_000, 102, start + 1 + from, 0, 0, stream.substring(2 * from, 2 * end));
                segments.addAll(Collections.nCopies(1 + random.nextInt(2), segment));
                at = end;
            }
            Collections.shuffle(segments, random);
            Tap shuffled = new Tap().hear(tcp(true, 50_000, 102, start, 0, SYN, ""));
            assertThat(shuffled.hear(segments.toArray(String[]::new)).cells("mmsWrites", "count"))
                    .containsExactly("4");
            assertThat(shuffled.warnings()).isEmpty();
        }
    }

    @Test
    void findsTheNextMessageAfterAStartInMidPacketAndAfterALostSegment() {
        String packet = tpkt(true, OPERATE);
        tap.hear(segment(true, packet.substring(40) + tpkt(true, OPERATE.substring(30)) + packet));
        tap.hear(segment(true, packet.substring(0, 20)));
        segment(true, packet.substring(20, 40));
        tap.hear(segment(true, packet.substring(40) + packet), segment(false, ""));
        assertThat(tap.monitor.summary().counters()).containsEntry("tcpGaps", 1L);
        assertThat(tap.cells("mmsWrites", "count")).containsExactly("2");
        assertThat(tap.warnings()).isEmpty();
    }

    @Test
    void warnsOfNonsenseBetweenPacketsAndGoesOn() {
        tap.hear(segment(true, tpkt(true, OPERATE) + "deadbeef" + tpkt(true, OPERATE)));
        assertThat(tap.cells("mmsWrites", "count")).containsExactly("2");
        assertThat(tap.warnings()).singleElement().asString().startsWith("malformed tpkt from 192.0.2.1");
    }

    @Test
    void passesOverAMessageThatNeverEnds() {
        for (int i = 0; i < 20; i++) {
            tap.hear(segment(true, tpkt(false, "01".repeat(60_000))));
        }
        tap.hear(segment(true, tpkt(true, "01") + tpkt(true, OPERATE)));
        assertThat(tap.monitor.summary().counters()).containsEntry("mmsTooLong", 1L);
        assertThat(tap.table("mmsWrites")).hasSize(1);
    }

    @Test
    void forgetsConnectionsThatAreTooManyOrHoldTooMuch() {
        for (int client = 0; client < 2100; client++) {
            tap.hear(tcp(true, 1024 + client, 102, 0, 0, SYN, ""));
        }
        assertThat(tap.monitor.summary().counters()).containsEntry("tcpForgotten", 52L);
        Tap heavy = new Tap();
        for (int client = 0; client < 100; client++) {
            heavy.hear(tcp(true, 1024 + client, 102, 0, 0, 0, tpkt(false, "01".repeat(60_000))));
        }
        assertThat(heavy.monitor.summary().counters().get("tcpForgotten")).isBetween(20L, 70L);
    }

    @ParameterizedTest
    @ValueSource(ints = {2404, 12404})
    void tellsTheCommandsOfA104Master(int stationPort) {
        port = stationPort;
        tap.hear(segment(true, "680407000000"), segment(false, "68040b000000"));
        tap.hear(segment(true, "680e00000000 2e01"), segment(true, "0600 0100 e80300 02"));
        tap.hear(segment(false, "680e00000200 2e01 4700 0100 e80300 02" + "680e02000200 0101 0300 0100 010000 01"));
        assertThat(tap.cells("iec104Masters", "master", "station", "state", "types"))
                .containsExactly("192.0.2.1|192.0.2.2:" + stationPort + "|started|C_DC_NA_1 2, M_SP_NA_1 1");
        assertThat(tap.cells("iec104Commands", "ioa", "count", "result", "command"))
                .containsExactly("1000|1|refused|C_DC_NA_1 activation ca 1: 1000=2 execute");
        assertThat(tap.monitor.summary().protocols())
                .containsEntry("iec60870_104", 4L)
                .containsEntry("iec60870_asdu", 2L);
    }

    @Test
    void showsAnAcceptedCommandAsFailedWhenItsTerminationSaysSo() {
        String error = ber(0xa2, ber(0x8a, text("Q1CTRL/CSWI1$CO$Pos$Oper")), "850101 a205 850102 8900 860105 850110");
        String names = ber(0xa0, ber(0x30, ber(0xa0, ber(0x80, text("LastApplError")))));
        String report = tpkt(true, session(ber(0xa3, ber(0xa0, names, ber(0xa0, error)))));
        exchange(write(1, "CSWI1$CO$Pos$Oper", ber(0xa2, "830101 860105")), "a107 020101 a502 8100");
        tap.hear(segment(false, report));
        assertThat(tap.cells("mmsWrites", "result", "addCause")).containsExactly("failed|16");

        tap.hear(segment(true, tpkt(true, OPERATE)), segment(false, report));
        tap.hear(segment(false, tpkt(true, session("a108 020101 a503 800103"))));
        assertThat(tap.cells("mmsWrites", "result", "addCause")).containsExactly("refused|16");

        exchange(write(2, "CSWI1$CO$Pos$Oper", ber(0xa2, "830101 860105")), "a107 020102 a502 8100");
        assertThat(tap.cells("mmsWrites", "result", "addCause")).containsExactly("done|");
        assertThat(tap.warnings()).isEmpty();
    }

    @Test
    void listsRefusedConnectionsButNotOneThatIsResetLater() {
        int reset = 0x04 | ACK;
        tap.hear(tcp(true, 50_000, 102, 1, 0, SYN, ""), tcp(false, 50_000, 102, 9, 2, SYN | ACK, ""));
        assertThat(tap.hear(tcp(false, 50_000, 102, 10, 2, reset, "")).table("otherTraffic"))
                .isEmpty();
        for (int closed = 21; closed < 24; closed++) {
            tap.hear(tcp(true, 50_000, closed, 1, 0, SYN, ""), tcp(false, 50_000, closed, 0, 2, reset, ""));
        }
        assertThat(tap.cells("otherTraffic", "protocol", "source", "frames"))
                .containsExactly("refused TCP connection|192.0.2.1|3");
    }
}
