package io.hotbay.example.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hotbay.api.Cause;
import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.testkit.Bench;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DisturbanceRecorderTest {
    private static final String RECORDER = "P1PROT/RDRE1.";
    private static final String START = "P1PROT/PTOC1.Str";
    private static final String CURRENT = "M1MU/TCTR1.AmpSv";
    private static final String FIRST = "COMTRADE/P1PROT_RDRE1_000001";
    private static final DoubleUnaryOperator WAVE = Bench.wave(2000, 50, 10);
    private static final int ROW_OCTETS = 8 + 2 * 8 + 2;
    private static final short MISSING = Short.MIN_VALUE;

    private final Bench bench = Bench.load(Path.of("../../runtime/src/dist/demo/bay.scd"));

    @BeforeEach
    void start() {
        bench.set("Q1CTRL/XCBR1.Pos", Position.ON);
        bench.sample(CURRENT, WAVE);
        bench.start(DisturbanceRecorder.class, Map.of("station", "North, bay\n1"));
        // Long enough for the ring to wrap within the record.
        pass(2800);
    }

    private void pass(long milliseconds) {
        bench.advance(Duration.ofMillis(milliseconds));
    }

    private List<String> configuration() {
        return List.of(new String(bench.files("P1").get(FIRST + ".cfg"), StandardCharsets.US_ASCII).split("\r\n"));
    }

    private ByteBuffer data() {
        return ByteBuffer.wrap(bench.files("P1").get(FIRST + ".dat")).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns a column of 16-bit numbers: 0 is the current of phase A, and 8 the status word. */
    private List<Short> column(int index) {
        ByteBuffer data = data();
        return IntStream.range(0, data.limit() / ROW_OCTETS)
                .mapToObj(row -> data.getShort(row * ROW_OCTETS + 8 + 2 * index))
                .toList();
    }

    /** Each sample that is there must be the wave's at the time that the files give it. */
    private void assertWaveIsTrue() {
        double multiplier = Double.parseDouble(configuration().get(2).split(",")[5]);
        double start = Double.parseDouble(configuration().get(20).substring("01/01/2030,00:00:".length()));
        ByteBuffer data = data();
        List<Short> current = column(0);
        for (int row = 0; row < current.size(); row++) {
            assertThat(data.getInt(row * ROW_OCTETS)).isEqualTo(row + 1);
            double seconds = start + data.getInt(row * ROW_OCTETS + 4) / 1e6;
            if (current.get(row) != MISSING) {
                assertThat(current.get(row) * multiplier).isCloseTo(WAVE.applyAsDouble(seconds), within(0.1));
            }
        }
    }

    private void triggerByHand() {
        bench.operate(RECORDER + "RcdTrg", true).expectDone();
        pass(600);
    }

    @Test
    void startMakesARecordWithWhatCameBefore() {
        bench.set(START, true);
        pass(499);
        bench.expect(RECORDER + "RcdStr", true);
        bench.expect(RECORDER + "RcdMade", false);
        pass(5);
        bench.expect(RECORDER + "RcdStr", false);
        bench.expect(RECORDER + "RcdMade", true);
        bench.expect(RECORDER + "FltNum", 1);

        assertThat(configuration())
                .startsWith("North_ bay_1,P1PROT/RDRE1,1999", "15,8A,7D", "1,IA,A,,A,8.8375E-02,0,0,-32767,32767,1,1,P")
                .endsWith(
                        "1,PTOC1.Str,,,0",
                        "2,PTOC1.Op,,,0",
                        "3,PTOC2.Str,,,0",
                        "4,PTOC2.Op,,,0",
                        "5,PTRC1.Tr,,,0",
                        "6,Breaker closed,,,0",
                        "7,Breaker open,,,0",
                        "50.0",
                        "1",
                        "4000.0,2401",
                        "01/01/2030,00:00:02.700250",
                        "01/01/2030,00:00:02.800250",
                        "BINARY",
                        "1");
        assertThat(column(8).subList(0, 400)).containsOnly((short) 0b0100000);
        assertThat(column(8).subList(400, 2401)).containsOnly((short) 0b0100001);
        assertThat(column(0)).doesNotContain(MISSING);
        assertWaveIsTrue();
    }

    @Test
    void tripWithinARecordExtendsIt() {
        bench.set(START, true);
        pass(400);
        bench.set("P1PROT/PTRC1.Tr", true);
        pass(40);
        bench.set("Q1CTRL/XCBR1.Pos", Position.OFF);
        pass(5000);
        assertThat(bench.files("P1")).hasSize(2);
        assertThat(column(8)).hasSize(4001).endsWith((short) 0b1010001);
    }

    @Test
    void chatterCannotMakeARecordEndless() {
        for (int i = 0; i < 40; i++) {
            bench.set(START, i % 2 == 0);
            pass(100);
        }
        assertThat(column(0)).hasSize(12_000);
        assertWaveIsTrue();
    }

    @Test
    void lostAndInvalidSamplesAreMarkedAndKeepTheirPlace() {
        bench.set(START, true);
        pass(100);
        bench.dropSamples("M1", 24);
        pass(100);
        bench.sample(CURRENT, WAVE, Quality.INVALID);
        pass(10);
        bench.sample(CURRENT, WAVE);
        pass(400);
        assertThat(column(0))
                .hasSize(2401)
                .filteredOn(value -> value == MISSING)
                .hasSize(24 + 40);
        assertWaveIsTrue();
    }

    @Test
    void recordThatLosesItsSamplesIsKeptAsFarAsItGot() {
        bench.set(START, true);
        pass(100);
        bench.disconnect("M1");
        pass(3000);
        assertThat(column(0).size()).isBetween(800, 801);
        assertWaveIsTrue();
        bench.operate(RECORDER + "RcdTrg", true).expectRefused(Cause.BLOCKED_BY_PROCESS);
    }

    @Test
    void swapsBeforeAndWithinARecordLeaveNoTrace() {
        bench.swap();
        bench.set(START, true);
        pass(200);
        bench.swap();
        bench.expect(RECORDER + "RcdStr", true);
        pass(400);
        bench.swap();
        pass(1000);
        assertThat(bench.files("P1")).hasSize(2);
        assertThat(column(0)).hasSize(2401).doesNotContain(MISSING);
        assertWaveIsTrue();
    }

    @Test
    void numbersRunOnAfterARestartAndTheOldestRecordsGo() {
        bench.write(RECORDER + "MaxNumRcd.setVal", 2);
        triggerByHand();
        triggerByHand();
        bench.bundle().stop();
        bench.start(DisturbanceRecorder.class);
        pass(200);
        triggerByHand();
        bench.expect(RECORDER + "FltNum", 3);
        assertThat(bench.files("P1").keySet())
                .extracting(name -> name.substring(name.length() - 5))
                .containsExactly("2.cfg", "2.dat", "3.cfg", "3.dat");
    }

    @Test
    void recordThatCannotBeWrittenRaisesTheAlarmAndLeavesNoHalf() {
        bench.newBundle("other").node("P1PROT/LLN0").files().write(FIRST + ".dat", new byte[1]);
        triggerByHand();
        bench.expect(RECORDER + "Health", "Alarm");
        bench.expect(RECORDER + "RcdMade", false);
        assertThat(bench.files("P1")).containsOnlyKeys(FIRST + ".dat");

        triggerByHand();
        bench.expect(RECORDER + "Health", "Ok");
        bench.expect(RECORDER + "RcdMade", true);
    }
}
