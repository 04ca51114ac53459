package io.hotbay.example.measurement;

import io.hotbay.example.common.Waveforms;
import java.util.Arrays;

/**
 * Means over an interval of looks at four currents and four voltages. Off the nominal frequency, what one cycle gives
 * swings at twice that frequency; looks a quarter of a cycle apart cancel this. A result is NaN if a channel that it
 * needs was not whole at every look. For the process thread; nothing allocates.
 */
final class Averages {
    static final int CHANNELS = 8;
    /** The channel of the voltage of phase A, against which angles are given. The currents come first. */
    static final int VA = 4;

    private static final int PHASES = 3;
    /** Between looks the voltage of a steady network changes by far less than this share. */
    private static final double STEADY = 0.01;

    private final double[] squares = new double[CHANNELS];
    // Each channel's phasor times the conjugate of the reference's.
    private final double[] inPhase = new double[CHANNELS];
    private final double[] leading = new double[CHANNELS];
    private double watts;
    private double vars;
    private int looks;

    // The positive-sequence voltage at the last look, and how far it has turned since the first.
    private double sequenceVolts;
    private double sequenceAngle;
    private double turned;
    private boolean steady;

    void clear() {
        Arrays.fill(squares, 0);
        Arrays.fill(inPhase, 0);
        Arrays.fill(leading, 0);
        watts = 0;
        vars = 0;
        looks = 0;
        turned = 0;
        steady = true;
    }

    void look(Waveforms waves) {
        double referenceReal = waves.real(VA);
        double referenceImaginary = waves.imaginary(VA);
        for (int channel = 0; channel < CHANNELS; channel++) {
            double real = waves.real(channel);
            double imaginary = waves.imaginary(channel);
            squares[channel] += waves.meanSquare(channel);
            inPhase[channel] += real * referenceReal + imaginary * referenceImaginary;
            leading[channel] += imaginary * referenceReal - real * referenceImaginary;
        }
        double sequenceReal = 0;
        double sequenceImaginary = 0;
        for (int phase = 0; phase < PHASES; phase++) {
            double real = waves.real(VA + phase);
            double imaginary = waves.imaginary(VA + phase);
            watts += real * waves.real(phase) + imaginary * waves.imaginary(phase);
            vars += imaginary * waves.real(phase) - real * waves.imaginary(phase);
            double shift = 2 * Math.PI * phase / PHASES;
            sequenceReal += (real * Math.cos(shift) - imaginary * Math.sin(shift)) / PHASES;
            sequenceImaginary += (real * Math.sin(shift) + imaginary * Math.cos(shift)) / PHASES;
        }
        followSequence(Math.hypot(sequenceReal, sequenceImaginary), Math.atan2(sequenceImaginary, sequenceReal));
        looks++;
    }

    private void followSequence(double volts, double angle) {
        if (looks > 0) {
            turned += Math.IEEEremainder(angle - sequenceAngle, 2 * Math.PI);
            steady &= Math.abs(volts - sequenceVolts) <= STEADY * volts;
        }
        sequenceVolts = volts;
        sequenceAngle = angle;
    }

    int looks() {
        return looks;
    }

    double rms(int channel) {
        return Math.sqrt(squares[channel] / looks);
    }

    /** Returns how far the fundamental of a channel leads that of {@link #VA}. */
    double degrees(int channel) {
        return Math.toDegrees(Math.atan2(leading[channel], inPhase[channel]));
    }

    double watts() {
        return watts / looks;
    }

    double vars() {
        return vars / looks;
    }

    /** Returns the positive-sequence voltage at the last look. */
    double sequenceVolts() {
        return sequenceVolts;
    }

    /** Returns the turns that the voltage has gained on the nominal frequency from one look to the next. */
    double turnsPerLook() {
        return turned / (2 * Math.PI) / (looks - 1);
    }

    /** Returns whether the voltage made no step, which would pass for a change of frequency. */
    boolean isSteady() {
        return steady;
    }
}
