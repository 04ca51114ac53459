package io.hotbay.example.overcurrent;

import io.hotbay.api.Activation;
import io.hotbay.api.Behaviour;
import io.hotbay.api.Direction;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Phases;
import io.hotbay.api.Quality;
import io.hotbay.example.common.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One PTOC. Each phase starts by itself, and one timer integrates the largest current that has. Time is counted in
 * samples, so a pause of the processor neither shortens nor lengthens it. For the process thread; nothing allocates.
 */
final class Stage {
    private static final double DROP_OFF_RATIO = 0.95;
    /** Through a loss of samples that is no longer than this, the timer keeps what it has. */
    private static final long BLIND_HOLD_NS = 100_000_000;

    private final LogicalNode node;
    private final StageSettings settings;
    private final Activation start;
    private final Activation operation;
    private final Runnable setOutputs = this::setOutputs;

    /** One bit for each phase that has started. */
    private int started;
    /** The timer, from 0 at rest to 1 at the point of operating. */
    private double progress;

    private double restedSeconds;
    private boolean blind = true;
    private long lastSeenNs;
    private boolean inTest;

    Stage(LogicalNode node) {
        this.node = node;
        settings = new StageSettings(node);
        start = node.activation("Str");
        operation = node.activation("Op");
        show();
    }

    /** Returns the key under which the next version finds {@link #save}; the number is that of its layout. */
    String key() {
        return "stage.1." + node.reference();
    }

    /**
     * Takes one sample's worth of time.
     *
     * @param amperes of the phases; NaN for one that is not known
     */
    void step(double[] amperes, double seconds, long epochNs) {
        int startedBefore = started;
        boolean wasBlind = blind;
        boolean wasDue = progress >= 1;

        boolean wasInTest = inTest;
        Behaviour behaviour = node.behaviour();
        inTest = behaviour.isTest();
        StageSettings.Values values = settings.values();
        if (values == null || behaviour == Behaviour.OFF || (wasInTest && !inTest)) {
            started = 0;
            progress = 0;
            blind = true;
        } else {
            double multiple = compare(amperes, values.startAmperes());
            if (!blind) {
                if (wasBlind && Math.abs(epochNs - lastSeenNs) > BLIND_HOLD_NS) {
                    progress = 0;
                }
                lastSeenNs = epochNs;
                time(values, multiple, seconds);
            }
        }
        if (started != startedBefore || blind != wasBlind || (progress >= 1) != wasDue || inTest != wasInTest) {
            show();
        }
    }

    /** Finds the phases that have started, and returns the largest multiple of the start current. */
    private double compare(double[] amperes, double startAmperes) {
        int phases = 0;
        boolean unknown = false;
        double largest = 0;
        for (int phase = 0; phase < amperes.length; phase++) {
            double multiple = amperes[phase] / startAmperes;
            if (Double.isNaN(multiple)) {
                unknown = true;
            } else {
                phases |= multiple > (hasStarted(phase) ? DROP_OFF_RATIO : 1) ? 1 << phase : 0;
                largest = Math.max(largest, multiple);
            }
        }
        started = phases;
        // One good phase is enough to trip, but it takes all three to say that there is no fault.
        blind = unknown && phases == 0;
        return largest;
    }

    private void time(StageSettings.Values values, double multiple, double seconds) {
        if (started != 0) {
            restedSeconds = 0;
            progress = Math.min(1, progress + seconds / values.operateSeconds(multiple));
        } else if (values.resetsByCurve()) {
            progress = Math.max(
                    0,
                    progress - seconds / (values.multiplier() * values.curve().resetSeconds(multiple)));
        } else {
            restedSeconds += seconds;
            // Once it has operated, the next fault gets its whole time.
            progress = progress >= 1 || restedSeconds >= values.resetSeconds() ? 0 : progress;
        }
    }

    private boolean hasStarted(int phase) {
        return (started & 1 << phase) != 0;
    }

    private void show() {
        node.update(setOutputs);
    }

    private void setOutputs() {
        // The runtime's own mark ends with the mode, and would leave what a test has caused standing as real.
        Quality seeing = inTest && started != 0 ? Quality.GOOD.with(Quality.Flag.TEST) : Quality.GOOD;
        Quality quality = blind ? Quality.INVALID : seeing;
        Phases phases = Phases.of(hasStarted(0), hasStarted(1), hasStarted(2));
        start.set(phases, Direction.UNKNOWN, quality);
        operation.set(progress >= 1 ? phases : Phases.NONE, Direction.UNKNOWN, quality);
    }

    String save() {
        return Numbers.toText(started, progress, restedSeconds, blind ? 1 : 0, (double) lastSeenNs, inTest ? 1 : 0);
    }

    /** Goes on from {@link #save}. Without a text it has not been looking, as when samples are lost. */
    void restore(@Nullable String text) {
        double[] state = Numbers.fromText(text);
        started = 0;
        blind = true;
        if (state.length == 6) {
            started = (int) state[0];
            progress = state[1];
            restedSeconds = state[2];
            blind = state[3] != 0;
            lastSeenNs = (long) state[4];
            inTest = state[5] != 0;
        }
        show();
    }
}
