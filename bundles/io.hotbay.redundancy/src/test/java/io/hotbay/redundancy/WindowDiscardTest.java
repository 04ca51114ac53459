package io.hotbay.redundancy;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.protocol.SlotState;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowDiscardTest {
    private static final long SOURCE = 0x02005e000001L;

    /** The algorithm said plainly, with numbers that do not wrap. */
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 64, 65, 1000})
    void agreesWithAPlainWindowThroughWrapsJumpsAndAgeing(int width) {
        Discard discard = new WindowDiscard(new SlotState(), width);
        Random random = new Random(width);
        TreeSet<Long> seen = new TreeSet<>();
        long newest = 65_000;
        long lowest = newest;
        long period = 0;
        int duplicates = 0;
        for (int step = 0; step < 200_000; step++) {
            long nowNs = 1 + step * 50_000L;
            long number = step == 0 ? newest : newest - random.nextInt(random.nextInt(500) == 0 ? 3 * width : width);
            newest += random.nextInt(3);
            if (nowNs / WindowDiscard.AGEING_NS != period || number < lowest) {
                seen.clear();
            }
            period = nowNs / WindowDiscard.AGEING_NS;
            lowest = number < lowest ? number : Math.max(lowest, number - width + 1);
            seen.headSet(lowest).clear();
            boolean isNew = seen.add(number);
            duplicates += isNew ? 0 : 1;
            assertThat(discard.note(SOURCE, (int) number & 0xffff, 0, 0, nowNs) == 0)
                    .isEqualTo(isNew);
        }
        assertThat(duplicates).isGreaterThan(10_000);
    }

    @Test
    void aFloodOfSourcesLosesNoFrameNorDoTheRowsThatItLeaves() {
        Discard discard = new WindowDiscard(new SlotState(), 64);
        for (int frame = 0; frame < 20_000; frame++) {
            assertThat(discard.note(SOURCE + frame, 0, 0, 0, 1 + frame * 50_000L))
                    .isZero();
        }
    }

    @Test
    void letsThroughWhatItsAgeingAndItsWidthMust() {
        assertThat(DiscardComparison.measure(new WindowDiscard(new SlotState(), 64), 4000, 10_000_000)
                        .doubledPercent())
                .isBetween(3.7, 4.1);
        assertThat(DiscardComparison.measure(new WindowDiscard(new SlotState(), 64), 4000, 20_000_000)
                        .doubledPercent())
                .isGreaterThan(99);
    }
}
