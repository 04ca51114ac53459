package io.hotbay.example.breaker;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Position;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.SinglePoint;
import java.util.Optional;
import java.util.function.Predicate;

/** A CILO: when one switch may open and close. For the process thread. */
final class Interlock {
    private final LogicalNode node;
    private final Predicate<Interlock> mayOpen;
    private final Predicate<Interlock> mayClose;
    private final SinglePoint openingEnabled;
    private final SinglePoint closingEnabled;

    /** Takes the two rules, which ask about other switches through {@link #isOpen} and {@link #isAtRest}. */
    Interlock(LogicalNode node, Predicate<Interlock> mayOpen, Predicate<Interlock> mayClose) {
        this.node = node;
        this.mayOpen = mayOpen;
        this.mayClose = mayClose;
        openingEnabled = node.singlePoint("EnaOpn");
        closingEnabled = node.singlePoint("EnaCls");
    }

    /** Returns whether a switch is known to be open. One that travels, or whose position is in doubt, is not. */
    boolean isOpen(PositionSignal position) {
        return node.accepts(position.quality()) && position.get() == Position.OFF;
    }

    /** Returns whether a switch is known to be open or known to be closed. */
    boolean isAtRest(PositionSignal position) {
        return node.accepts(position.quality()) && (position.get() == Position.OFF || position.get() == Position.ON);
    }

    /** Asks the rules themselves, since the outputs follow a change only in a later job. */
    Optional<Cause> objection(Command.Switching command) {
        return (command.closes() ? mayClose : mayOpen).test(this)
                ? Optional.empty()
                : Optional.of(Cause.BLOCKED_BY_INTERLOCKING);
    }

    void show() {
        openingEnabled.set(mayOpen.test(this));
        closingEnabled.set(mayClose.test(this));
    }
}
