package io.hotbay.sv;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.DeviceClock;
import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.device.Clock;
import io.hotbay.testing.Captures;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublisherTest {
    private static final String SOUND = "sv && !_ws.malformed && !_ws.expert";

    private final Plant plant = new Plant();

    private static List<Integer> listen(Scratch scratch) {
        List<Integer> counts = new ArrayList<>();
        scratch.node("RELAYLD/LLN0").onSample(Plant.inputs(scratch, 1), sample -> {
            if (sample.quality(0).isGood()) {
                counts.add(sample.count());
            }
        });
        return counts;
    }

    @Test
    void passesItsRehearsal() {
        Scratch rehearsal = new Scratch(new SvProtocol());
        new SvProtocol().rehearse(rehearsal);

        assertThat(rehearsal.counter("dropped.duplicate")).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({
        "80,SmpPerPeriod,1,50,4000",
        "80,SmpPerPeriod,1,60,4800",
        "256,SmpPerPeriod,8,50,12800",
        "256,SmpPerPeriod,8,60,15360",
        "4800,SmpPerSec,2,50,4800",
        "14400,SmpPerSec,6,50,14400",
        "4000,SmpPerSec,7,50,4000"
    })
    void everyFrameLeavesAsItsLastSampleFallsDueAndZeroFallsOnTheSecond(
            int smpRate, String mode, int asdus, int frequency, int rate) {
        plant.sampling = "smpRate='%d' smpMod='%s' nofASDU='%d'".formatted(smpRate, mode, asdus);
        Scratch scratch = new Scratch(new SvProtocol(), plant.load(), true);
        scratch.advance(Duration.ofNanos(876_543_210));
        Plant.supplyCounts(scratch, 1);
        scratch.start(Map.of("frequency", "" + frequency));
        List<Long> lateNs = new ArrayList<>();
        scratch.node("RELAYLD/LLN0").onSample(Plant.inputs(scratch, 1), sample -> {
            assertThat((int) sample.value(0)).isEqualTo(sample.count());
            assertThat(sample.epochNs() % 1_000_000_000 - sample.count() * 1_000_000_000L / rate)
                    .isBetween(0L, 1L);
            lateNs.add(scratch.station().clock().epochNs() - sample.epochNs());
        });
        scratch.advance(Duration.ofMillis(10));
        lateNs.clear();

        scratch.advance(Duration.ofSeconds(1));

        assertThat(lateNs.size()).isBetween(rate - rate % asdus, rate + (asdus - rate % asdus) % asdus);
        assertThat(IntStream.range(0, lateNs.size() / asdus).mapToObj(frame -> lateNs.get(asdus * frame + asdus - 1)))
                .containsOnly(0L);
        assertThat(scratch.counter("missingSamples")).isZero();
    }

    @Test
    void aSlowStreamSendsOnWholeSeconds() {
        plant.sampling = "smpRate='2' smpMod='SecPerSmp' nofASDU='1'";
        Scratch scratch = plant.start(Map.of());

        scratch.advance(Duration.ofMillis(9999));

        assertThat(Plant.row(scratch, "in")).containsEntry("messages", "5").containsEntry("state", "live");
        assertThat(scratch.counter("missingSamples")).isZero();
    }

    @Test
    void tsharkReadsEveryOptionalFieldOfASimulatedUnicastStream(@TempDir Path folder) throws Exception {
        plant.sampling = "smpRate='4800' smpMod='SmpPerSec' nofASDU='2' multicast='false'";
        plant.options = "refreshTime='true' sampleRate='true' dataSet='true' synchSourceId='true'";
        plant.destination = "02-00-5E-00-00-%02X";
        Scratch scratch = new Scratch(new SvProtocol(), plant.load(), true);
        scratch.set("MU1LD/TCTR1.AmpSv.instMag.i", "-70000");
        scratch.set("MU1LD/TCTR1.AmpSv.q", "questionable,test");
        follow(scratch, 100, TimeReading.Reach.TRACEABLE);
        scratch.start(Map.of("simulated", "MU1"));
        scratch.advance(Duration.ofNanos(300_000));

        List<String> lines = Captures.tshark(
                Captures.write(folder, scratch.ethernet().take()),
                SOUND + " && sv.refrTm contains \"Jan  1, 2030 00:00:00.000208\"",
                ("eth.dst vlan.id vlan.priority sv.appid sv.reserve1.s_bit sv.svID sv.datSet sv.smpCnt sv.smpSynch sv.smpRate"
                                + " sv.smpMod sv.gmidentity sv.meas_value sv.meas_quality")
                        .split(" "));

        assertThat(lines)
                .singleElement()
                .asString()
                .startsWith("02:00:5e:00:00:01|5|6|0x4001|1|MU1,MU1|MU1LD/LLN0$Set,MU1LD/LLN0$Set|0,1|2,2|4800,4800|1,1"
                        + "|0x02005efffe000007,0x02005efffe000007|-70000,0,")
                .contains("|0x00000803,0x00000000,");
    }

    private static void follow(Scratch scratch, long errorNs, TimeReading.Reach reach) {
        DeviceClock clock = (DeviceClock) scratch.station().clock();
        clock.offer(new TimeReading(
                TimeSource.PTP, "gm", clock.nowNs(), 0, errorNs, 10_000_000, reach, 0x02005efffe000007L));
    }

    @Test
    void smpSynchSaysWhetherTheClockIsGoodEnoughForSampling() {
        Scratch scratch = plant.start(Map.of());
        assertThat(smpSynchAfter(scratch, 1)).as("with no stated error").isEqualTo("0");
        follow(scratch, 4001, TimeReading.Reach.TRACEABLE);
        assertThat(smpSynchAfter(scratch, 1)).isEqualTo("0");
        follow(scratch, 100, TimeReading.Reach.LOCAL);
        assertThat(smpSynchAfter(scratch, 1)).isEqualTo("1");
        follow(scratch, 100, TimeReading.Reach.TRACEABLE);
        assertThat(smpSynchAfter(scratch, 70)).as("in hold-over").isEqualTo("2");
        assertThat(smpSynchAfter(scratch, 20)).as("once it may have drifted").isEqualTo("0");

        scratch.start(Map.of("synch", "local"));
        assertThat(smpSynchAfter(scratch, 1)).isEqualTo("1");
    }

    private static String smpSynchAfter(Scratch scratch, int milliseconds) {
        scratch.advance(Duration.ofMillis(milliseconds));
        return Plant.row(scratch, "out").get("smpSynch");
    }

    @Test
    void tsharkReadsFramesWhoseLengthsCrossBerBoundaries(@TempDir Path folder) throws Exception {
        List<byte[]> frames = new ArrayList<>();
        for (int asdus = 1; asdus <= 3; asdus++) {
            for (int length = 1; length <= 50; length++) {
                plant.svId = "x".repeat(length);
                plant.sampling = "smpRate='80' nofASDU='" + asdus + "'";
                Scratch scratch = plant.start(Map.of());
                scratch.advance(Duration.ofNanos(250_000L * (asdus - 1)));
                frames.addAll(scratch.ethernet().take());
                assertThat(scratch.counter("samples")).isEqualTo(asdus);
            }
        }

        assertThat(Captures.tshark(Captures.write(folder, frames), SOUND, "sv.noASDU"))
                .hasSize(150);
    }

    @Test
    void aHandoverChangesNothingOnTheWire() {
        plant.sampling = "smpRate='14400' smpMod='SmpPerSec' nofASDU='6'";
        Scratch steady = plant.start(Map.of());
        Scratch swapped = plant.start(Map.of());
        Random random = new Random(4);
        for (int step = 0; step < 50; step++) {
            Duration time = Duration.ofNanos(random.nextInt(3_000_000));
            steady.advance(time);
            swapped.advance(time);
            swapped.handOver(new SvProtocol());

            assertThat(swapped.ethernet().take())
                    .containsExactlyElementsOf(steady.ethernet().take());
        }
        assertThat(swapped.describe("streams")).isEqualTo(steady.describe("streams"));
    }

    @Test
    void aShortAbsenceIsCaughtUpAndALongOneIsCountedAtBothEnds() {
        Scratch scratch = plant.start(Map.of());
        List<Integer> counts = listen(scratch);
        scratch.suspend();
        scratch.advance(Duration.ofMillis(300));
        scratch.handOver();
        assertThat(counts).isEqualTo(IntStream.rangeClosed(1, 1200).boxed().toList());

        scratch.suspend();
        scratch.advance(Duration.ofMillis(2500));
        scratch.handOver();

        assertThat(counts).hasSize(1201).endsWith(3200);
        assertThat(scratch.counter("skippedSamples")).isEqualTo(9999);
        assertThat(scratch.counter("missingSamples")).isEqualTo(9999);
    }

    @ParameterizedTest
    @ValueSource(longs = {-3_600_250, 3_600_250})
    void followsAClockThatIsSet(long stepMs) {
        Scratch scratch = plant.start(Map.of());
        Clock clock = scratch.station().clock();
        clock.setEpochNs(clock.epochNs() + stepMs * 1_000_000);

        scratch.advance(Duration.ofMillis(200));

        assertThat(Plant.row(scratch, "in"))
                .containsEntry("smpCnt", "" + Math.floorMod((stepMs + 200) * 4, 4000))
                .containsEntry("state", "live");
        assertThat(scratch.counter("sent")).isEqualTo(801);
    }

    @Test
    void followsItsControlBlock() {
        Scratch scratch = plant.start(Map.of());
        scratch.set("MU1LD/LLN0.Sv.SvEna", "false");
        scratch.advance(Duration.ofMillis(200));
        assertThat(scratch.counter("sent")).isEqualTo(1);
        assertThat(scratch.get("RELAYLD/LSVS1.St.stVal")).isEqualTo("false");

        scratch.set("MU1LD/LLN0.Sv.MsvID", "Other");
        scratch.set("MU1LD/LLN0.Sv.SmpRate", "20");
        scratch.set("MU1LD/LLN0.Sv.SvEna", "true");
        scratch.advance(Duration.ofMillis(9));

        assertThat(Plant.row(scratch, "heard"))
                .containsEntry("messages", "10")
                .containsEntry("problem", "svID is Other, but the SCL has MU1 at this address");
    }

    @Test
    void insideTheProcessOnlyABudgetOfStreamsRunsUnlessAnApplicationUsesMore() {
        plant.units = 200;
        Scratch scratch = plant.start(Map.of());
        Plant.supplyCounts(scratch, 100);
        scratch.node("RELAYLD/LLN0").onSample(Plant.inputs(scratch, 200), sample -> {});

        scratch.advance(Duration.ofMillis(101));

        assertThat(scratch.describe("streams").stream()
                        .filter(row -> row.get("direction").equals("out")
                                && !row.get("state").equals("resting"))
                        .filter(row -> !row.get("messages").equals("0"))
                        .map(row -> row.get("ieds")))
                .containsExactly("MU1", "MU2", "MU3", "MU4", "MU5", "MU100", "MU200");
        assertThat(scratch.counter("sent")).isEqualTo(5 * 405 + 2 * 5);
    }

    @Test
    void tooManyAsdusForAFrameAreSplitAtLoad() {
        plant.sampling = "smpRate='80' nofASDU='40'";
        Scratch scratch = plant.start(Map.of());
        scratch.advance(Duration.ofMillis(10));

        assertThat(plant.load().problems()).singleElement().asString().contains("fewer ASDUs");
        assertThat(scratch.get("MU1LD/LLN0.Sv.noASDU")).isEqualTo("10");
        assertThat(scratch.counter("samples")).isEqualTo(40);
        assertThat(scratch.warnings()).isEmpty();
    }

    @Test
    void aRateBeyondSmpCntWarnsAndStaysDisabled() {
        plant.sampling = "smpRate='4800' nofASDU='1'";
        Scratch scratch = plant.start(Map.of());

        assertThat(scratch.warnings()).singleElement().asString().contains("240000 samples a second");
        assertThat(scratch.get("MU1LD/LLN0.Sv.SvEna")).isEqualTo("false");
        assertThat(scratch.ethernet().take()).isEmpty();
    }
}
