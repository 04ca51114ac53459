package io.hotbay.demo;

import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Outcome;
import io.hotbay.api.Position;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * A breaker that moves at once: on a command to its CSWI, and on a trip that arrives by GOOSE. The references are the
 * demo bay's; {@code control.target}, {@code breaker.target} and {@code trip} of its configuration bind it elsewhere.
 */
@Component(configurationPid = "io.hotbay.demo.breaker")
public final class SimulatedBreaker {
    private final LogicalNode breaker;
    private final DoublePoint position;
    private final DoublePoint shownPosition;
    private final @Nullable BooleanSignal trip;

    /** The breaker's settings. */
    public @interface Config {
        /** Returns the {@code intAddr} of the trip input, or nothing for a breaker without one. */
        String trip() default "Trip";
    }

    @Activate
    public SimulatedBreaker(
            @Reference(name = "control", target = "(reference=Q1CTRL/CSWI1)") LogicalNode control,
            @Reference(name = "breaker", target = "(reference=Q1CTRL/XCBR1)") LogicalNode breaker,
            @Reference Handover handover,
            Config config) {
        this.breaker = breaker;
        position = breaker.doublePoint("Pos");
        shownPosition = control.doublePoint("Pos");
        trip = config.trip().isEmpty() ? null : breaker.booleanInput(config.trip());

        control.doubleControl("Pos").onOperate(this::operate);
        if (trip != null) {
            trip.onChange(this::followTrip);
        }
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
        return trip != null && trip.get() && trip.quality().isGood();
    }

    private void move(Position to) {
        breaker.update(() -> {
            position.set(to);
            shownPosition.set(to);
        });
    }
}
