package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Outcome;
import io.hotbay.host.scratch.Scratch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A master works over a line that drops, corrupts, adds and delays octets, while the slave is handed over now and then. */
class NoisyLineTest {
    private static final String ROWS = """
            1,M_SP_NA_1,QLD/GGIO1.Ind
            2,M_ME_NC_1,QLD/GGIO1.AnIn
            3,C_SC_NA_1,QLD/GGIO1.SPCSO
            """;

    private final Scratch stage = Bay.of(1);
    private final Master master = Master.listing(stage, ROWS);
    private final List<Boolean> operated = new ArrayList<>();

    @BeforeEach
    void takeCommands() {
        stage.node("QLD/GGIO1").singleControl("SPCSO").onOperate(command -> {
            operated.add(command.value());
            return Outcome.done();
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void noEventIsLostAndNoCommandDoubled(long seed) {
        Random random = new Random(seed);
        master.useWire(new Wire(seed));
        List<Double> statuses = new ArrayList<>();
        List<Double> measurements = new ArrayList<>();
        List<Boolean> commanded = new ArrayList<>();
        List<String> asdus = new ArrayList<>();
        for (int step = 0; step < 2000; step++) {
            switch (random.nextInt(16)) {
                case 0, 1 -> {
                    statuses.add((statuses.size() + 1.0) % 2);
                    stage.set("QLD/GGIO1.Ind.stVal", Boolean.toString(statuses.size() % 2 == 1));
                }
                case 2, 3, 4 -> {
                    measurements.add(step + 1.0);
                    stage.set("QLD/GGIO1.AnIn.mag.f", Integer.toString(step + 1));
                }
                case 5 -> {
                    commanded.add(random.nextBoolean());
                    master.send("2d 01 06 01 03 00 0" + (commanded.get(commanded.size() - 1) ? 1 : 0));
                }
                case 6 -> master.send("64 01 06 01 00 00 14");
                case 7 -> stage.handOver();
                default -> asdus.add(master.poll());
            }
        }
        asdus.addAll(master.drain());

        List<Reading> readings = Reading.of(asdus);
        List<Reading> events =
                readings.stream().filter(reading -> reading.cause() == 3).toList();
        assertThat(Reading.valuesAt(1, events)).isEqualTo(statuses);
        assertThat(Reading.valuesAt(2, events)).isEqualTo(measurements);
        assertThat(Reading.valuesAt(2, readings)).isSorted().hasSizeGreaterThan(measurements.size());
        assertThat(operated).isEqualTo(commanded);
        assertThat(asdus).filteredOn(asdu -> asdu.startsWith("2d 01 0a")).hasSameSizeAs(commanded);
        assertThat(List.of("link.repetitions", "dropped.checksum", "dropped.truncated"))
                .allMatch(counter -> stage.counter(counter) > 20);
    }

    @Test
    void noSingleErrorInACommandLetsItThrough() {
        byte[] frame = Master.HEX.parseHex(Master.variable(master.next(3) + " 2d 01 06 01 03 00 01"));
        for (int place = 0; place < frame.length; place++) {
            for (int error = 1; error < 256; error++) {
                byte[] damaged = frame.clone();
                damaged[place] ^= (byte) error;
                assertThat(master.raw(Master.HEX.formatHex(damaged))).isEmpty();
                stage.advance(Duration.ofMillis(150));
            }
        }
        assertThat(operated).isEmpty();
        master.raw(Master.HEX.formatHex(frame));
        assertThat(operated).containsExactly(true);
    }

    @Test
    void soundFramesWithAnyContentLeaveTheSlaveServing() {
        Random random = new Random(6);
        for (int i = 0; i < 5000; i++) {
            byte[] asdu = Arrays.copyOf(
                    Master.HEX.parseHex(random.nextBoolean() ? "2d 01 06 01 03 00 81" : "64 01 06 ff 00 00 14"),
                    random.nextInt(4) == 0 ? 1 + random.nextInt(253) : 7);
            asdu[random.nextInt(asdu.length)] = (byte) random.nextInt();
            String fields = random.nextInt(4) == 0 ? "%02x 01".formatted(random.nextInt(256)) : master.next(3);
            master.raw(Master.variable(fields + ' ' + Master.HEX.formatHex(asdu)));
            master.poll();
        }
        master.reset();
        master.drain();
        assertThat(master.ask("64 01 06 01 00 00 14")).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCommandThatADamagedFrameCarriesAsDataIsNotCarriedOut(boolean octetByOctet) {
        String fields = master.next(3);
        String inner = Master.variable(fields + " 2d 01 06 01 03 00 01");
        byte[] outer = Master.HEX.parseHex(Master.variable(fields + " 7d 01 0d 01 01 70 01 00 01 0f " + inner));
        for (int place = 0; place < outer.length; place++) {
            for (int error : List.of(0x01, 0x78, 0x80, 0x8d)) {
                byte[] damaged = outer.clone();
                damaged[place] ^= (byte) error;
                Stream.of(Master.HEX.formatHex(damaged).split(octetByOctet ? " " : "/"))
                        .forEach(master::raw);
                stage.advance(Duration.ofMillis(150));
            }
        }
        assertThat(operated).isEmpty();
        master.raw(inner);
        assertThat(operated).containsExactly(true);
    }
}
