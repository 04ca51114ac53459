package io.hotbay.redundancy;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.SlotState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DuplicateTableTest {
    private static final long MS = 1_000_000;
    private static final long GIGABIT_FRAME_NS = 720;
    private static final long SOURCE = 0x02005e000001L;

    private final Counter forgottenEarly = new Counter();
    private final SlotState state = new SlotState();
    private DuplicateTable table = resume();

    private DuplicateTable resume() {
        return new DuplicateTable(state, DuplicateTable.MOST_BITS, 400 * MS, forgottenEarly);
    }

    private boolean admit(long source, int sequence, long nowNs) {
        return table.note(source, sequence, 0, 0, nowNs) == 0;
    }

    /** One copy on its way. {@code frame} is its true identity, which the table never sees. */
    private record Copy(long timeNs, long source, int sequence, long frame) {}

    /** Every frame has the same content, so only numbers and times can tell them apart. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void agreesWithAPlainSetUnderLossSkewReorderingWrapsAndRestarts(long seed) {
        Random random = new Random(seed);
        long gapNs = new long[] {GIGABIT_FRAME_NS, 7200, 250_000, 20 * MS}[(int) (seed % 4)];
        long maxSkewNs = Math.min(350 * MS, 30_000 * gapNs);
        List<Copy> copies = new ArrayList<>();
        int sources = 1 + random.nextInt(2);
        for (int source = 0; source < sources; source++) {
            addTraffic(copies, random, SOURCE + source, gapNs, maxSkewNs, seed % 3 == 0 ? 4 : 2);
        }
        copies.sort(Comparator.comparingLong(Copy::timeNs));

        Set<Long> seen = new HashSet<>();
        int wrong = 0;
        for (Copy copy : copies) {
            if (random.nextInt(10_000) == 0) {
                table = resume();
            }
            boolean admitted = admit(copy.source(), copy.sequence(), copy.timeNs());
            wrong += admitted == seen.add(copy.frame()) ? 0 : 1;
        }

        assertThat(wrong).isZero();
        assertThat(copies.size() - seen.size()).isGreaterThan(10_000);
    }

    private static void addTraffic(
            List<Copy> copies, Random random, long source, long gapNs, long maxSkewNs, int ways) {
        long[] delaysNs = random.longs(ways, 0, maxSkewNs * 9 / 10).toArray();
        int sequence = random.nextInt(1 << 16);
        long timeNs = MS;
        for (int frame = 0; frame < 80_000; frame++) {
            timeNs += gapNs;
            if (frame == 70_000) {
                timeNs += 500 * MS + maxSkewNs;
                sequence = random.nextInt(1 << 16);
            }
            for (int way = 0; way < ways; way++) {
                boolean dead = way == 0 && frame / 5000 == 3;
                if (!dead && random.nextInt(5) != 0) {
                    long arrivalNs = timeNs + delaysNs[way] + random.nextLong(maxSkewNs / 10);
                    copies.add(new Copy(arrivalNs, source, sequence & 0xffff, source << 20 ^ frame));
                }
            }
            sequence++;
        }
    }

    @Test
    void aNumberIsForgottenAfterEntryForgetTime() {
        assertThat(admit(SOURCE, 7, MS)).isTrue();
        assertThat(admit(SOURCE, 7, 401 * MS - 1)).isFalse();
        assertThat(admit(SOURCE, 7, 401 * MS)).isTrue();
    }

    @Test
    void aWrapIsNoDuplicateEvenIfFewFramesOfTheSourceComeThisWay() {
        for (int frame = 0; frame < 3 << 16; frame += 4096) {
            assertThat(admit(SOURCE, frame & 0xffff, MS + frame * GIGABIT_FRAME_NS))
                    .isTrue();
        }
    }

    @Test
    void staysExactWhenManySourcesShareAGigabitAndOneLanIsAlmostEntryForgetTimeLate() {
        int sources = 20;
        int behind = (int) (399 * MS / GIGABIT_FRAME_NS);
        int wrong = 0;
        for (int frame = 0; frame < 1_500_000; frame++) {
            long nowNs = MS + frame * GIGABIT_FRAME_NS;
            int late = frame - behind;
            wrong += admit(SOURCE + frame % sources, frame / sources & 0xffff, nowNs) ? 0 : 1;
            wrong += late >= 0 && admit(SOURCE + late % sources, late / sources & 0xffff, nowNs) ? 1 : 0;
        }
        assertThat(wrong).isZero();
        assertThat(forgottenEarly.get()).isZero();
    }

    @Test
    void aFloodOfSourcesLosesNoFrameAndPushesNoSourceOut() {
        assertThat(admit(SOURCE, 0, MS)).isTrue();
        int wrong = 0;
        for (int frame = 0; frame < 200_000; frame++) {
            wrong += admit(SOURCE + 1 + frame, 0, MS + frame) ? 0 : 1;
            wrong += admit(SOURCE + 1 + frame, 0, MS + frame) ? 1 : 0;
        }
        assertThat(wrong).isZero();
        assertThat(admit(SOURCE, 0, 300 * MS)).isFalse();
        assertThat(admit(SOURCE + 200_000, 0, 48 * MS))
                .as("a wrap of a source without a row")
                .isTrue();
    }

    @Test
    void aFullTableForgetsItsOldestAndCountsThem() {
        table = new DuplicateTable(new SlotState(), 10, 400 * MS, forgottenEarly);
        for (int frame = 0; frame < 1030; frame++) {
            assertThat(admit(SOURCE, frame, MS)).isTrue();
        }
        assertThat(forgottenEarly.get()).isEqualTo(6);
        assertThat(admit(SOURCE, 6, MS)).isFalse();
        assertThat(admit(SOURCE, 5, MS)).isTrue();
    }
}
