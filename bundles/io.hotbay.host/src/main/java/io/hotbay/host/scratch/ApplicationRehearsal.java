package io.hotbay.host.scratch;

import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.BooleanSignal;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.Position;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Quality;
import io.hotbay.api.SinglePoint;
import io.hotbay.api.Timer;
import io.hotbay.core.Located;
import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.app.Application;
import io.hotbay.core.lane.ManualTime;
import java.time.Duration;

/**
 * Runs the runtime's side of what an application does in a trip, on a scratch station that has no port: a listener is
 * called, reads inputs, sets outputs and starts a timer. The protocols rehearse their own side.
 */
public final class ApplicationRehearsal {
    private static final int ROUNDS = 400;
    private static final Duration PULSE = Duration.ofMillis(1);

    private final ManualTime time = new ManualTime();
    private final Application application = new Application("rehearsal", time.lane(), true);
    private final RunningStation station =
            new RunningStation(Scratch.STATION.ieds(), Scratch.STATION.ieds(), time.lane(), new StationOptions(false));
    private final LogicalNode inputs = node("ALD/LLN0");
    private final BooleanSignal block = inputs.booleanInput("Ind1");
    private final PositionSignal position = inputs.positionInput("Pos");
    private final AnalogueSignal current = inputs.analogueInput("AnIn1");
    private final LogicalNode outputs = node("ALD/GGIO1");
    private final SinglePoint start = outputs.singlePoint("Ind1");
    private final Measurement measured = outputs.measurement("AnIn1");
    private final DoublePoint breaker = node("ALD/CSWI1").doublePoint("Pos");
    private final Timer pulse = outputs.timer("pulse", () -> breaker.set(Position.ON));
    private int trips;

    private ApplicationRehearsal() {}

    /** Rehearses, and returns how many trips it made. */
    public static int run() {
        ApplicationRehearsal play = new ApplicationRehearsal();
        play.start.onChange(play::trip);
        for (int round = 0; round < ROUNDS; round++) {
            play.start.set(round % 2 == 0);
            play.time.advance(PULSE);
        }
        play.station.close();
        return play.trips;
    }

    private LogicalNode node(String reference) {
        Located found = station.locate(reference);
        return found.ied().bind(found.node(), application);
    }

    private void trip() {
        boolean blocked = inputs.accepts(block.quality()) && block.get();
        if (start.get() && !blocked && position.get() != Position.OFF) {
            outputs.update(() -> measured.set(current.get() + trips, Quality.GOOD));
            breaker.set(Position.OFF);
            pulse.start(PULSE);
            trips++;
        }
    }
}
