package io.hotbay.example.common;

import io.hotbay.api.Quality;
import io.hotbay.api.Sample;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The last cycle of some sampled channels, with its RMS and, by a full-cycle Fourier transform, its fundamental. A
 * channel is whole once a cycle has passed without an unusable or missing sample; until then its results mean nothing.
 * For the process thread. It allocates only when the sample rate changes.
 */
public final class Waveforms {
    private static final int LEAST_LENGTH = 8;

    private final double nominalHz;
    private final Predicate<Quality> usable;
    private final int channels;

    private double rate;
    private int length;
    private double[] cosines = {};
    private double[] sines = {};
    /** A ring of {@link #length} values for each channel. Unusable ones are NaN, which spoils whatever includes them. */
    private double[] values = {};

    private int place;
    private int nextCount;

    public Waveforms(int channels, double nominalHz, Predicate<Quality> usable) {
        if (!(nominalHz >= 10 && nominalHz <= 400)) {
            throw new IllegalArgumentException("the nominal frequency must be from 10 to 400 Hz, not " + nominalHz);
        }
        this.channels = channels;
        this.nominalHz = nominalHz;
        this.usable = usable;
    }

    /** Takes a sample, and returns whether it follows the one before without a gap. */
    public boolean add(Sample sample) {
        boolean follows = sample.rate() == rate && sample.count() == nextCount && sample.missedBefore() == 0;
        if (!follows) {
            restartAt(sample.rate());
        }
        for (int channel = 0; channel < channels; channel++) {
            values[channel * length + place] =
                    usable.test(sample.quality(channel)) ? sample.value(channel) : Double.NaN;
        }
        place = (place + 1) % length;
        nextCount = (sample.count() + 1) % (int) Math.round(rate);
        return follows;
    }

    private void restartAt(double newRate) {
        if (newRate != rate) {
            int samples = (int) Math.round(newRate / nominalHz);
            if (samples < LEAST_LENGTH) {
                throw new IllegalStateException(newRate + " samples a second are too few for " + nominalHz + " Hz");
            }
            rate = newRate;
            length = samples;
            values = new double[channels * length];
            cosines = new double[length];
            sines = new double[length];
            for (int i = 0; i < length; i++) {
                cosines[i] = Math.sqrt(2) / length * Math.cos(2 * Math.PI * i / length);
                sines[i] = -Math.sqrt(2) / length * Math.sin(2 * Math.PI * i / length);
            }
        }
        Arrays.fill(values, Double.NaN);
        place = 0;
    }

    /** Starts afresh with the next sample, as after a gap. */
    public void forget() {
        nextCount = -1;
    }

    /** Returns how many samples make a cycle. */
    public int length() {
        return length;
    }

    /** Returns the newest value of a channel, or NaN if that is unusable. */
    public double latest(int channel) {
        return values[channel * length + (place + length - 1) % length];
    }

    /** Returns the mean square over the cycle, harmonics and offset included; NaN unless the channel is whole. */
    public double meanSquare(int channel) {
        return sum(channel, values, channel * length) / length;
    }

    /** Returns the real part of the fundamental, as RMS; NaN unless the channel is whole. */
    public double real(int channel) {
        return sum(channel, cosines, 0);
    }

    /** Returns the imaginary part. At the nominal frequency a phasor stands still, and above it turns forwards. */
    public double imaginary(int channel) {
        return sum(channel, sines, 0);
    }

    /** Returns the RMS of the fundamental; NaN unless the channel is whole. */
    public double magnitude(int channel) {
        double real = real(channel);
        double imaginary = imaginary(channel);
        return Math.sqrt(real * real + imaginary * imaginary);
    }

    // Summed afresh each time: a running sum would gather rounding errors for years.
    private double sum(int channel, double[] weights, int firstWeight) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += values[channel * length + i] * weights[firstWeight + i];
        }
        return sum;
    }

    /** Returns what lets the next version go on from the next sample. */
    public String save() {
        double[] state = Arrays.copyOf(values, values.length + 3);
        state[values.length] = rate;
        state[values.length + 1] = place;
        state[values.length + 2] = nextCount;
        return Numbers.toText(state);
    }

    /** Goes on from {@link #save}, or starts afresh if there is no text or it does not fit. */
    public void restore(@Nullable String text) {
        double[] state = Numbers.fromText(text);
        int size = state.length - 3;
        nextCount = -1;
        if (size > 0 && size == channels * Math.round(state[size] / nominalHz)) {
            restartAt(state[size]);
            System.arraycopy(state, 0, values, 0, size);
            place = (int) state[size + 1];
            nextCount = (int) state[size + 2];
        }
    }
}
