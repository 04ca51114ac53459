package io.hotbay.example.mergingunit;

import io.hotbay.example.common.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A radial feeder on a live busbar, as a function of time. The voltages are the busbar's. A current that is switched off
 * flows on to its next zero, as through an arc. For the process thread; nothing allocates.
 */
final class Feeder {
    private static final double LOAD_LAG = Math.acos(0.95);
    private static final double FAULT_LAG = Math.toRadians(70);
    private static final long NS_PER_SECOND = 1_000_000_000L;

    private final int hertz;
    private final double phaseVolts;
    private final double loadAmperes;

    private Fault fault = Fault.NONE;
    private long faultNs;
    private boolean connected;
    private long disconnectedNs;

    Feeder(int hertz, double lineVolts, double loadAmperes) {
        this.hertz = hertz;
        this.phaseVolts = lineVolts / Math.sqrt(3);
        this.loadAmperes = loadAmperes;
    }

    void strike(Fault newFault, long epochNs) {
        fault = connected ? newFault : Fault.NONE;
        faultNs = epochNs;
    }

    void connect(boolean closed, long epochNs) {
        if (closed && !connected) {
            // The fault has gone out with the current that fed it.
            fault = Fault.NONE;
        } else if (connected && !closed) {
            disconnectedNs = epochNs;
        }
        connected = closed;
    }

    boolean isConnected() {
        return connected;
    }

    double current(int phase, long epochNs) {
        if (!flows(phase, epochNs)) {
            return 0;
        }
        double amperes = isFaulted(phase, epochNs) ? fault.amperes() : loadAmperes;
        return Math.sqrt(2) * amperes * Math.sin(currentAngle(phase, epochNs));
    }

    double voltage(int phase, long epochNs) {
        double sag = isFaulted(phase, epochNs) && flows(phase, epochNs) ? fault.amperes() / Fault.MOST_AMPERES : 0;
        return Math.sqrt(2) * phaseVolts * (1 - sag) * Math.sin(angle(phase, epochNs));
    }

    private boolean isFaulted(int phase, long epochNs) {
        return fault.involves(phase) && epochNs >= faultNs && epochNs - faultNs < fault.seconds() * NS_PER_SECOND;
    }

    private boolean flows(int phase, long epochNs) {
        if (connected) {
            return true;
        }
        boolean withinHalfCycle = Math.abs(epochNs - disconnectedNs) < NS_PER_SECOND / (2L * hertz);
        return withinHalfCycle
                && Math.sin(currentAngle(phase, epochNs)) * Math.sin(currentAngle(phase, disconnectedNs)) > 0;
    }

    private double currentAngle(int phase, long epochNs) {
        return angle(phase, epochNs) - (isFaulted(phase, epochNs) ? FAULT_LAG : LOAD_LAG);
    }

    private double angle(int phase, long epochNs) {
        double cycles = hertz * (double) Math.floorMod(epochNs, NS_PER_SECOND) / NS_PER_SECOND;
        return 2 * Math.PI * (cycles - phase / 3.0);
    }

    String save() {
        return Numbers.toText(
                fault.phases(), fault.amperes(), fault.seconds(), (double) faultNs, connected ? 1 : 0, (double)
                        disconnectedNs);
    }

    /** Goes on from {@link #save}; without a text it stays as it is. */
    void restore(@Nullable String text) {
        double[] state = Numbers.fromText(text);
        if (state.length == 6) {
            fault = new Fault((int) state[0], state[1], state[2]);
            faultNs = (long) state[3];
            connected = state[4] != 0;
            disconnectedNs = (long) state[5];
        }
    }
}
