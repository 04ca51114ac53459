package io.hotbay.host.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.host.manage.Timekeeping;
import io.hotbay.spi.model.UtcTime;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SourcesTest {
    private static final long SECOND = 1_000_000_000L;
    private static final String CHRONY = """
            7F000001,192.0.2.9,3,1893456000.1,-0.000002000,0.000000016,0.000003357,-0.167,0.002,0.201,0.000006000,0.000000500,0.3,Normal
            ^,*,192.0.2.9,2,-2,377,1,0.000000303,0.000000319,0.000003714
            """;
    private static final String PTP = """
            sending: GET TIME_STATUS_NP
              master_offset   -189
              ingress_time    1893456036900000000
              gmIdentity      e67398.fffe.e1cf8b
              gm.ClockClass   6
              gm.ClockAccuracy 0x21
              currentUtcOffset 37
              ptpTimescale    1
              portState       PASSIVE
              logSyncInterval 0
              portState       SLAVE
              timestamping    HARDWARE
            """;

    private final ManualTime time = new ManualTime();

    /** A server 5 ms away, which takes 1 ms to answer. */
    private final class Server implements SntpProbe.Exchange {
        private Instant start = ManualTime.START.plusSeconds(100);
        private final long startNs = time.nowNs();
        private Consumer<ByteBuffer> flaw = answer -> {};
        private boolean silent;
        private int requests;

        @Override
        public SntpProbe.Answer with(ByteBuffer request) throws IOException {
            requests++;
            assertThat(request.get(0)).as("version 4, client").isEqualTo((byte) 0x23);
            if (silent) {
                throw new IOException("no answer");
            }
            long sentNs = time.nowNs();
            ByteBuffer answer = ByteBuffer.allocate(48).put(new byte[] {0x24, 2, 4, -30});
            time.advance(Duration.ofMillis(5));
            answer.putLong(24, request.getLong(40)).putLong(32, stamp());
            time.advance(Duration.ofMillis(1));
            answer.putLong(40, stamp());
            time.advance(Duration.ofMillis(5));
            flaw.accept(answer);
            return new SntpProbe.Answer(answer, sentNs, time.nowNs());
        }

        Instant now() {
            return start.plusNanos(time.nowNs() - startNs);
        }

        private long stamp() {
            return (now().getEpochSecond() + 2_208_988_800L) << 32 | ((long) now().getNano() << 32) / SECOND;
        }

        Probe probe(String name) {
            return new SntpProbe(time, name, this, 16 * SECOND);
        }
    }

    private Timekeeping.Report run(Sources sources, int seconds) {
        sources.poll();
        for (int i = 0; i < seconds; i++) {
            time.advance(Duration.ofSeconds(1));
            sources.poll();
        }
        return Reports.of(sources);
    }

    @ParameterizedTest
    @CsvSource({"2030-06-01T12:00:00Z", "2040-06-01T12:00:00Z", "2027-01-01T00:00:00Z"})
    void sntpSetsTheClockAllowingForTheWayAndTheEra(Instant serverTime) {
        Server server = new Server();
        server.start = serverTime;
        Timekeeping.Report report = run(Sources.of(time, List.of(server.probe("a"))), 0);

        assertThat(UtcTime.instant(time.timestamp())).isEqualTo(server.now());
        assertThat(report.errorNs()).isBetween(5_000_000L, 5_000_010L);
        assertThat(report.accuracyBits()).isEqualTo(7);
        assertThat(report.traceable()).isTrue();
    }

    static Stream<Arguments> flaws() {
        return Stream.of(
                flaw(answer -> answer.putLong(24, 1), "not one to the request"),
                flaw(answer -> answer.put(0, (byte) 0x25), "not one to the request"),
                flaw(answer -> answer.limit(47), "not one to the request"),
                flaw(answer -> answer.put(0, (byte) 0xe4), "not synchronised itself"),
                flaw(answer -> answer.put(1, (byte) 16), "not synchronised itself"),
                flaw(answer -> answer.putLong(40, 0), "not synchronised itself"),
                flaw(answer -> answer.putLong(32, answer.getLong(40) - (1L << 32)), "do not fit"),
                flaw(answer -> answer.putInt(8, 2 << 16), "2005 ms off"),
                flaw(kiss("DENY"), "denies access"));
    }

    private static Arguments flaw(Consumer<ByteBuffer> change, String problem) {
        return Arguments.of(change, problem);
    }

    private static Consumer<ByteBuffer> kiss(String code) {
        return answer -> answer.put(1, (byte) 0).put(12, code.getBytes(StandardCharsets.US_ASCII));
    }

    @ParameterizedTest
    @MethodSource("flaws")
    void aFlawedAnswerMovesNothingAndIsShown(Consumer<ByteBuffer> flaw, String problem) {
        Server server = new Server();
        server.flaw = flaw;
        Timekeeping.Report report = run(Sources.of(time, List.of(server.probe("a"))), 0);

        assertThat(report.sources().get(0).problem()).contains(problem);
        assertThat(report.time()).isEqualTo("2030-01-01T00:00:00.011Z");
    }

    @Test
    void aServerThatAsksForFewerRequestsGetsThem() {
        Server server = new Server();
        server.flaw = kiss("RATE");
        run(Sources.of(time, List.of(server.probe("a"))), 100);
        assertThat(server.requests).as("at 0, 32 and 96 s").isEqualTo(3);
    }

    @Test
    void theNextServerTakesOverAtTheThirdSilenceAndTheLastLeavesHoldOver() {
        Server first = new Server();
        Server second = new Server();
        Sources sources = Sources.of(time, List.of(first.probe("first"), second.probe("second")));
        assertThat(run(sources, 1).source()).isEqualTo("sntp first");
        first.silent = true;
        assertThat(run(sources, 40).source()).isEqualTo("sntp first");
        Timekeeping.Report report = run(sources, 10);
        assertThat(report.source()).isEqualTo("sntp second");
        assertThat(report.sources()).extracting(Timekeeping.Source::inUse).containsExactly(false, true);

        second.silent = true;
        assertThat(run(sources, 60).state()).isEqualTo("hold-over");
        assertThat(run(sources, 600).state()).isEqualTo("not synchronised");
        first.silent = false;
        assertThat(run(sources, 16).source()).isEqualTo("sntp first");
    }

    @Test
    void chronyIsPreferredToAServerUntilItsOwnFallsSilent() {
        String[] output = {CHRONY};
        Server server = new Server();
        Sources sources = Sources.of(
                time, List.of(new ChronyProbe(time, arguments -> output[0], 323, SECOND), server.probe("a")));
        Timekeeping.Report report = run(sources, 20);
        assertThat(report.source()).isEqualTo("chrony 192.0.2.9");
        assertThat(report.errorNs()).isEqualTo(2000 + 3000 + 500);

        output[0] = CHRONY.replace(",377,", ",360,");
        report = run(sources, 16);
        assertThat(report.source()).isEqualTo("sntp a");
        assertThat(report.sources().get(0).problem()).isEqualTo("chronyd has no source that answers");
    }

    private Timekeeping.Report ptp(String output) {
        long hostNs = ManualTime.START.getEpochSecond() * SECOND;
        return run(
                Sources.of(
                        time,
                        List.of(new PtpProbe(
                                time, () -> hostNs, arguments -> output, Path.of("p"), 0, Path.of("q"), SECOND))),
                0);
    }

    @Test
    void ptpGivesItsGrandmasterAndAddsItsAccuracyToTheOffset() {
        assertThat(ptp(PTP).errorNs()).isEqualTo(189 + 100);
        assertThat(time.grandmaster()).isEqualTo(0xe67398fffee1cf8bL);
        assertThat(time.isTraceable()).isTrue();

        assertThat(ptp(PTP.replace("Class   6", "Class 248")).errorNs()).isEqualTo(189);
        assertThat(time.isTraceable()).isFalse();
    }

    @Test
    void softwareTimeStampsAreInUtcWhateverTheGrandmastersTimescale() {
        String software = PTP.replace("HARDWARE", "SOFTWARE");
        assertThat(ptp(software).sources().get(0).problem()).contains("from the last Sync");
        assertThat(ptp(software.replace("1893456036900000000", "1893455999900000000"))
                        .source())
                .isEqualTo("ptp e67398.fffe.e1cf8b");
    }

    @ParameterizedTest
    @CsvSource({
        "SLAVE, UNCALIBRATED, follows no grandmaster",
        "ptpTimescale    1, ptpTimescale 0, does phc2sys run",
        "1893456036900000000, 0, does phc2sys run",
        "portState, other, does not answer",
        "-189, many, not understood"
    })
    void ptpThatDoesNotSteerTheHostIsNoSource(String from, String to, String problem) {
        assertThat(ptp(PTP.replace(from, to)).sources().get(0).problem()).contains(problem);
        assertThat(time.grandmaster()).isZero();
    }
}
