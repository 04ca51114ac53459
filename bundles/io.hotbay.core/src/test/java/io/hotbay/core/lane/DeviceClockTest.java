package io.hotbay.core.lane;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.lane.DeviceClock.State;
import io.hotbay.core.lane.TimeReading.Reach;
import io.hotbay.spi.model.UtcTime;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceClockTest {
    private static final long MS = 1_000_000;
    private static final long SECOND = 1000 * MS;
    private static final long HOST_NS = ManualTime.START.getEpochSecond() * SECOND;

    private long nowNs = SECOND;
    private long hostOffsetNs = HOST_NS;

    private final DeviceClock clock = new DeviceClock() {
        @Override
        public long nowNs() {
            return nowNs;
        }

        @Override
        protected long hostOffsetNs(long knownNs) {
            return hostOffsetNs;
        }
    };

    @BeforeEach
    void start() {
        clock.setRules(new DeviceClock.Rules(60 * SECOND, 50, 100 * SECOND));
        clock.followHost();
    }

    private boolean offer(TimeSource source, long offsetNs, long errorNs) {
        return clock.offer(new TimeReading(source, "it", nowNs, offsetNs, errorNs, 10 * SECOND, Reach.TRACEABLE, 7));
    }

    private int quality() {
        return UtcTime.quality(clock.timestamp());
    }

    private long aheadOfHostNs() {
        return clock.epochNs() - nowNs - hostOffsetNs;
    }

    @Test
    void agreementWithALocalGrandmasterSaysNothingOfUtc() {
        clock.offer(new TimeReading(TimeSource.PTP, "local", nowNs, 0, 100, 10 * SECOND, Reach.LOCAL, 7));
        clock.lose(TimeSource.PTP);

        offer(TimeSource.SNTP, 3 * MS, 4 * MS);
        nowNs += 4 * SECOND;

        assertThat(clock.isTraceable()).isTrue();
        assertThat(clock.errorNs()).isGreaterThan(4 * MS);
        assertThat(aheadOfHostNs()).isEqualTo(3 * MS);
    }

    @Test
    void withoutASourceItGivesTheHostsTimeAsNotSynchronised() {
        assertThat(quality()).isEqualTo(0x3f);
        hostOffsetNs += 5 * SECOND;
        clock.followHost();
        assertThat(aheadOfHostNs()).isZero();
        assertThat(clock.errorNs()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aClockThatHasLostItsBatteryHasFailedUntilItIsSet() {
        hostOffsetNs = 0;
        clock.followHost();
        assertThat(quality()).isEqualTo(0x7f);
        clock.setEpochNs(HOST_NS);
        assertThat(quality()).isEqualTo(0x1f);
        assertThat(UtcTime.instant(clock.timestamp())).isEqualTo(ManualTime.START);
    }

    @ParameterizedTest
    @CsvSource({"0, 24", "953, 20", "954, 19", "976562, 10", "976563, 9", "1000000000, 0", "1000000001, 31"})
    void accuracyIsThePowerOfTwoThatBoundsTheError(long errorNs, int bits) {
        offer(TimeSource.CHRONY, 0, errorNs);
        assertThat(quality()).isEqualTo(0x80 | bits);
    }

    @Test
    void theLossOfTheSourceShowsInTheAccuracyAndAfterHoldOverInTheFlag() {
        offer(TimeSource.PTP, 200, 100);
        nowNs += 10 * SECOND;
        assertThat(clock.errorNs()).as("the host's clock is steered").isEqualTo(300);
        nowNs += 60 * SECOND;
        assertThat(clock.standing().state()).isEqualTo(State.HOLD_OVER);
        assertThat(clock.errorNs()).isEqualTo(3_500_300);
        assertThat(quality()).isEqualTo(0x88);
        assertThat(clock.grandmaster()).isEqualTo(7);
        nowNs++;
        assertThat(quality()).isEqualTo(0x3f);
        assertThat(clock.grandmaster()).isZero();
        assertThat(clock.isTraceable()).isFalse();
    }

    @Test
    void aLesserSourceIsHeardOnlyOnceTheBetterIsLost() {
        offer(TimeSource.CHRONY, 0, 1000);
        assertThat(offer(TimeSource.SNTP, SECOND, MS)).isFalse();
        assertThat(clock.setEpochNs(HOST_NS)).isFalse();
        assertThat(aheadOfHostNs()).isZero();

        clock.lose(TimeSource.CHRONY);
        assertThat(clock.standing().state()).isEqualTo(State.HOLD_OVER);
        assertThat(offer(TimeSource.SNTP, SECOND, MS)).isTrue();
        assertThat(aheadOfHostNs()).isEqualTo(SECOND);
        assertThat(offer(TimeSource.CHRONY, 0, 1000)).isTrue();
        assertThat(aheadOfHostNs()).isZero();
    }

    @Test
    void aStepOfTheHostsClockIsFollowedOnlyWhileThatIsTheSourceAndLive() {
        offer(TimeSource.CHRONY, 0, 1000);
        hostOffsetNs += SECOND;
        clock.followHost();
        assertThat(aheadOfHostNs()).isZero();

        clock.lose(TimeSource.CHRONY);
        hostOffsetNs += SECOND;
        clock.followHost();
        assertThat(aheadOfHostNs()).isEqualTo(-SECOND);

        offer(TimeSource.SNTP, 0, MS);
        hostOffsetNs += SECOND;
        clock.followHost();
        assertThat(aheadOfHostNs()).isEqualTo(-2 * SECOND);
    }

    @Test
    void aSmallCorrectionIsSpreadAndCountsAsErrorMeanwhile() {
        offer(TimeSource.SNTP, 0, 1000);
        long beforeNs = clock.epochNs();
        offer(TimeSource.SNTP, -4 * MS, 1000);
        assertThat(clock.epochNs()).isEqualTo(beforeNs);
        assertThat(clock.errorNs()).isEqualTo(4 * MS + 1000);
        nowNs += 2 * SECOND;
        assertThat(aheadOfHostNs()).isEqualTo(-2 * MS);
        nowNs += 3 * SECOND;
        assertThat(aheadOfHostNs()).isEqualTo(-4 * MS);
    }

    @Test
    void theStatedErrorAlwaysCoversTheTrueOneAndTimeNeverRunsBack() {
        Random random = new Random(4330);
        long trueOffsetNs = HOST_NS + 3 * SECOND;
        long lastNs = 0;
        for (int step = 0; step < 5000; step++) {
            if (step % 8 == 0) {
                // One answer in ten is slow, all on one way.
                long errorNs = step > 0 && random.nextInt(10) == 0 ? 200 * MS : 100_000 + random.nextInt(400_000);
                long offsetNs = nowNs + trueOffsetNs - clock.epochNs() + random.nextLong(-errorNs, errorNs + 1);
                offer(TimeSource.SNTP, offsetNs, errorNs);
            }
            assertThat(Math.abs(nowNs + trueOffsetNs - clock.epochNs())).isLessThanOrEqualTo(clock.errorNs());
            assertThat(clock.errorNs()).isLessThan(4 * MS);
            assertThat(clock.epochNs()).isGreaterThan(lastNs);
            lastNs = clock.epochNs();
            nowNs += SECOND;
            trueOffsetNs += 40_000;
        }
    }

    @Test
    void theSystemClockStartsAtTheHostsTime() {
        Instant before = Instant.now().minusSeconds(1);
        SystemClock system = new SystemClock();
        assertThat(UtcTime.instant(system.timestamp()))
                .isBetween(before, Instant.now().plusSeconds(1));
    }
}
