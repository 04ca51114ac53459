package io.hotbay.example.breaker;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.IntegerPoint;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Outcome;
import io.hotbay.api.Position;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Quality;
import io.hotbay.api.Timer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * An XCBR or XSWI whose mechanism is a timer, and the CSWI that commands it. A real one would drive its coils in
 * {@link #move} and call {@link #arrive} from its auxiliary contacts. For the process thread; only a command allocates.
 */
final class SimulatedSwitch {
    private final LogicalNode node;
    private final DoublePoint position;
    /** No listener follows this handle, so it reads the present also while one catches up with {@link #position}. */
    private final PositionSignal contacts;

    private final DoublePoint shownPosition;
    private final IntegerPoint openings;
    private final Duration travelTime;
    private final Timer travel;
    private final Runnable setOutputs = this::setOutputs;

    /** Where it is, or is going. */
    private Position target = Position.OFF;

    private long openingCount;
    private @Nullable CompletableFuture<Outcome> command;

    SimulatedSwitch(LogicalNode control, LogicalNode node, Duration travelTime) {
        this.node = node;
        this.travelTime = travelTime;
        position = node.doublePoint("Pos");
        contacts = node.doublePoint("Pos");
        shownPosition = control.doublePoint("Pos");
        openings = node.integerPoint("OpCnt");
        travel = node.timer("travel", this::arrive);
    }

    DoublePoint position() {
        return position;
    }

    /** Returns the key under which the next version finds {@link #save}; the number is that of its layout. */
    String key() {
        return "target.1." + node.reference();
    }

    String save() {
        return target.name();
    }

    /**
     * Goes on from {@link #save}, with the travel that has come over with its timer. Without a text it goes by the model,
     * so that no restart of this bundle closes a breaker that has tripped.
     */
    void restore(@Nullable String text) {
        boolean closed = text == null ? position.get() == Position.ON : text.equals(Position.ON.name());
        target = closed ? Position.ON : Position.OFF;
        openingCount = openings.get();
        node.update(setOutputs);
    }

    /** Goes on from a position that was set from outside, as by {@code ied:set}. A substitute moves nothing. */
    void noticeMoveByHand() {
        Position now = contacts.get();
        Quality quality = contacts.quality();
        boolean known = quality.validity() == Quality.Validity.GOOD && !quality.has(Quality.Flag.SUBSTITUTED);
        if (known && !travel.isRunning() && now != target && (now == Position.ON || now == Position.OFF)) {
            target = now;
            shownPosition.set(now);
        }
    }

    Outcome operate(Command.Switching order) {
        Position wanted = order.closes() ? Position.ON : Position.OFF;
        if (node.behaviour() != (order.isTest() ? Behaviour.TEST : Behaviour.ON)) {
            return Outcome.refused(Cause.BLOCKED_BY_MODE);
        }
        if (travel.isRunning()) {
            return Outcome.refused(Cause.INVALID_POSITION);
        }
        if (wanted == target) {
            return Outcome.refused(Cause.POSITION_REACHED);
        }
        command = new CompletableFuture<>();
        Outcome outcome = Outcome.later(command);
        move(wanted);
        return outcome;
    }

    /** Opens it, even in the middle of closing, unless its mode keeps it from the process. */
    void trip() {
        if (target != Position.OFF && node.behaviour().drivesProcess()) {
            move(Position.OFF);
            end(Cause.ABORTION_BY_TRIP);
        }
    }

    private void move(Position to) {
        target = to;
        travel.start(travelTime);
        node.update(setOutputs);
    }

    private void arrive() {
        openingCount += target == Position.OFF ? 1 : 0;
        node.update(setOutputs);
        end(null);
    }

    private void end(@Nullable Cause failure) {
        if (command != null) {
            command.complete(failure == null ? Outcome.done() : Outcome.refused(failure));
            command = null;
        }
    }

    private void setOutputs() {
        Position now = travel.isRunning() ? Position.INTERMEDIATE : target;
        position.set(now);
        shownPosition.set(now);
        openings.set(openingCount);
    }
}
