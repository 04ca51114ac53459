package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.Cause;
import io.hotbay.api.Outcome;
import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandoverTest {
    private static final String CLOSE = "2e 01 06 01 01 60 02";

    private final Scratch stage = Bay.of(60);
    private final Master master = Master.connected(stage);

    @Test
    void theRehearsalPasses() {
        Scratch scratch = new Scratch(new Iec101Protocol());
        new Iec101Protocol().rehearse(scratch);
        assertThat(scratch.counter("received.frames")).isBetween(100L, 500L);
    }

    @Test
    void theRehearsalFailsAtAWrongAnswer() {
        Scratch scratch = new Scratch(new Iec101Protocol());
        scratch.node("ALD/CSWI1").doubleControl("Pos").onOperate(command -> Outcome.refused(Cause.UNKNOWN));
        assertThatThrownBy(() -> new Iec101Protocol().rehearse(scratch)).hasMessageContaining("instead of");
    }

    @Test
    void aHandoverAfterEveryOctetChangesNothingOnTheLine() {
        assertThat(converse(true)).hasSizeGreaterThan(30).isEqualTo(converse(false));
    }

    private static List<String> converse(boolean handingOver) {
        Scratch stage = Bay.of(60);
        Master master = Master.connected(stage);
        List<String> frames = new ArrayList<>();
        for (String asdu : List.of("64 01 06 01 00 00 14", "2e 01 06 01 01 60 82", CLOSE)) {
            frames.add(Master.variable(master.next(3) + ' ' + asdu));
            for (int i = 0; i < 5; i++) {
                frames.addAll(Collections.nCopies(2, Master.fixed(master.next(10))));
            }
        }
        List<String> replies = new ArrayList<>();
        for (String frame : frames) {
            if (replies.size() % 8 == 0) {
                stage.set("QLD/GGIO60.AnIn.mag.f", Integer.toString(replies.size()));
            }
            StringBuilder reply = new StringBuilder();
            for (String octet : frame.split(" ")) {
                reply.append(master.raw(octet));
                if (handingOver) {
                    stage.handOver(new Iec101Protocol());
                }
            }
            replies.add(reply.toString());
        }
        assertThat(replies).doesNotContain("").anyMatch(reply -> reply.contains("2e 01 0a 01 01 60 02"));
        return replies;
    }

    @Test
    void whileTheBundleIsStoppedEventsWaitAndOnlyTheLastRequestIsAnswered() {
        stage.suspend();
        stage.set("QLD/GGIO1.Ind.stVal", "true");
        String poll = Master.fixed(master.next(10));
        for (String frame : List.of(poll, poll, "10 49 01 4a 16")) {
            assertThat(master.raw(frame)).isEmpty();
            stage.advance(Duration.ofMillis(500));
        }
        stage.handOver();
        assertThat(master.heard()).isEqualTo("10 0b 01 0c 16");
        master.reset();
        assertThat(Reading.of(master.drain())).containsExactly(new Reading(30, 3, 1, 4, 1, 0));
    }

    @ParameterizedTest
    @CsvSource({"1, 07, on", "5, 47, off"})
    void aHeldCommandIsCarriedOutOnlyWhileItIsFresh(int seconds, String cause, String position) {
        stage.set("QLD/CSWI1.Pos.stVal", "off");
        master.ask("2e 01 06 01 01 60 82");
        stage.suspend();
        String frame = Master.variable(master.next(3) + ' ' + CLOSE);
        master.raw(frame.substring(0, 8));
        master.raw(frame.substring(9));
        stage.advance(Duration.ofSeconds(seconds));
        stage.handOver();
        assertThat(master.heard()).isEqualTo("10 00 01 01 16");
        assertThat(master.drain()).startsWith("2e 01 " + cause + " 01 01 60 02");
        assertThat(stage.get("QLD/CSWI1.Pos.stVal")).isEqualTo(position);
    }

    @Test
    void aNewTimeZoneKeepsTheLinkAndItsEvents() {
        stage.set("QLD/GGIO1.Ind.stVal", "true");
        stage.start(Map.of("serial", "line", "timeZone", "+08:00"));
        assertThat(master.drain()).containsExactly("1e 01 03 01 04 00 01 00 00 00 08 41 01 1e");
    }
}
