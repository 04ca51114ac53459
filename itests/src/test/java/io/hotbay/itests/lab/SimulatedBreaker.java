package io.hotbay.itests.lab;

import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Outcome;
import io.hotbay.api.Position;

/** The application of {@link TestBay}: a breaker that moves at once, on a command and on a trip that comes by GOOSE. */
public final class SimulatedBreaker {
    private final LogicalNode breaker;
    private final DoublePoint position;
    private final DoublePoint shownPosition;
    private final BooleanSignal trip;

    public SimulatedBreaker(LogicalNode control, LogicalNode breaker, Handover handover) {
        this.breaker = breaker;
        position = breaker.doublePoint("Pos");
        shownPosition = control.doublePoint("Pos");
        trip = breaker.booleanInput("Trip");

        control.doubleControl("Pos").onOperate(this::operate);
        trip.onChange(this::followTrip);
        // A listener hears only of changes, and the trip may stand already.
        handover.onTakeOver(state -> takePosition());
        takePosition();
    }

    private void takePosition() {
        // A restart of this bundle must not close a breaker that has tripped.
        move(isTripped() || position.get() == Position.OFF ? Position.OFF : Position.ON);
    }

    private Outcome operate(Command.Switching command) {
        if (command.closes() && isTripped()) {
            return Outcome.refused(Cause.BLOCKED_BY_PROCESS);
        }
        move(command.closes() ? Position.ON : Position.OFF);
        return Outcome.done();
    }

    private void followTrip() {
        if (isTripped()) {
            move(Position.OFF);
        }
    }

    private boolean isTripped() {
        return trip.get() && trip.quality().isGood();
    }

    private void move(Position to) {
        breaker.update(() -> {
            position.set(to);
            shownPosition.set(to);
        });
    }
}
