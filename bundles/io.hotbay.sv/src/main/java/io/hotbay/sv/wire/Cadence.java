package io.hotbay.sv.wire;

import io.hotbay.spi.model.SampledValueBlock;
import org.jspecify.annotations.Nullable;

/**
 * When samples are taken. They are numbered from 1970 on, so that sample 0 of each second falls on the second, and no
 * error adds up. Either number is 1.
 *
 * @param samples how many are taken in {@code seconds}
 */
public record Cadence(long samples, long seconds) {
    /** smpCnt has 16 bits. */
    private static final int MOST_COUNTS = 0x10000;

    private static final long NS_PER_SECOND = 1_000_000_000L;

    public static Cadence of(long rate, SampledValueBlock.Mode mode, int frequency) {
        return switch (mode) {
            case SAMPLES_PER_PERIOD -> new Cadence(rate * frequency, 1);
            case SAMPLES_PER_SECOND -> new Cadence(rate, 1);
            case SECONDS_PER_SAMPLE -> new Cadence(1, rate);
        };
    }

    /** Returns why it cannot be sent or received, or null. */
    public @Nullable String obstacle() {
        if (samples == 0 || seconds == 0) {
            return "it has no sample rate; give it an smpRate";
        }
        return samples <= MOST_COUNTS
                ? null
                : samples + " samples a second are more than smpCnt can count; check its smpRate and smpMod";
    }

    /** Returns samples a second. */
    public double rate() {
        return (double) samples / (double) seconds;
    }

    /** Returns the number at which smpCnt starts again: each second, unless that would leave it always 0. */
    public int wrap() {
        return samples > 1 ? (int) samples : MOST_COUNTS;
    }

    public int countOf(long sample) {
        return (int) (sample % wrap());
    }

    /** Returns when a sample is taken, rounded up. */
    public long epochNsOf(long sample) {
        return sample / samples * seconds * NS_PER_SECOND + (sample % samples * NS_PER_SECOND + samples - 1) / samples;
    }

    /** Returns the last sample that has been taken by a time. */
    public long sampleAt(long epochNs) {
        return epochNs / NS_PER_SECOND / seconds * samples + epochNs % NS_PER_SECOND * samples / NS_PER_SECOND;
    }

    /** Returns when the sample of this count was taken, if that was within half a second of {@code nearNs}. */
    public long epochNsOf(int count, long nearNs) {
        if (samples == 1) {
            return nearNs;
        }
        long near = sampleAt(nearNs);
        return epochNsOf(near + Math.floorMod(count - near + samples / 2, samples) - samples / 2);
    }

    /** Returns how long {@code count} samples take. */
    public long spanNs(int count) {
        return epochNsOf(count);
    }

    @Override
    public String toString() {
        return seconds == 1 ? samples + "/s" : "1/" + seconds + "s";
    }
}
