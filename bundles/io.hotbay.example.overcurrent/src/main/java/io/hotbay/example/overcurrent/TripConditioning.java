package io.hotbay.example.overcurrent;

import io.hotbay.api.IntegerSetting;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Quality;
import io.hotbay.api.SinglePoint;
import io.hotbay.api.Timer;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The PTRC: a three-pole trip while any stage operates, for at least {@code TrPlsTmms}. It reads the stages from the
 * model, so that one that is off, or alone in test, cannot trip. For the process thread; nothing allocates.
 */
final class TripConditioning {
    private final LogicalNode node;
    private final List<SinglePoint> operations;
    private final SinglePoint trip;
    private final IntegerSetting pulseMs;
    private final Timer pulse;
    private boolean operated;

    TripConditioning(LogicalNode node, List<LogicalNode> stages) {
        this.node = node;
        operations = stages.stream().map(stage -> stage.singlePoint("Op")).toList();
        trip = node.singlePoint("Tr");
        pulseMs = node.integerSetting("TrPlsTmms");
        pulse = node.timer("pulse", this::follow);
        trip.set(false, Quality.INVALID);
        node.onChange(operations, this::follow);
        node.onBehaviourChange(this::follow);
    }

    /** Goes on from another version, whose pulse has come over with its timer. */
    void takeOver() {
        operated = trip.get();
        follow();
    }

    private void follow() {
        boolean inTest = node.behaviour().isTest();
        if (!inTest && trip.quality().has(Quality.Flag.TEST)) {
            pulse.stop();
            operated = false;
        }
        boolean anyOperates = false;
        boolean anyWatches = false;
        for (int i = 0; i < operations.size(); i++) {
            if (node.accepts(operations.get(i).quality())) {
                anyWatches = true;
                anyOperates |= operations.get(i).get();
            }
        }
        if (anyOperates && !operated) {
            pulse.startNs(TimeUnit.MILLISECONDS.toNanos(pulseMs.get()));
        }
        operated = anyOperates;
        // A pulse that has begun stays good even if the samples fail, since it was decided on good ones.
        boolean trips = operated || pulse.isRunning();
        Quality quality = trips || anyWatches ? Quality.GOOD : Quality.INVALID;
        // The runtime's own mark ends with the mode, and would leave a test's trip standing as a real one.
        trip.set(trips, trips && inTest ? quality.with(Quality.Flag.TEST) : quality);
    }
}
