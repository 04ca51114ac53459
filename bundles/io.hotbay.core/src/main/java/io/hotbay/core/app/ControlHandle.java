package io.hotbay.core.app;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.CommandHandler;
import io.hotbay.api.Control;
import io.hotbay.api.Outcome;
import io.hotbay.api.Registration;
import io.hotbay.core.control.ControlPoint;
import io.hotbay.core.control.Operator;
import io.hotbay.spi.device.ControlRequest;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns an application's handler and checks into operators of a control. */
final class ControlHandle<C extends Command> implements Control<C> {
    private final Lease lease;
    private final ControlPoint point;
    private final Function<ControlRequest, C> commandOf;

    ControlHandle(Lease lease, ControlPoint point, Function<ControlRequest, C> commandOf) {
        this.lease = lease;
        this.point = point;
        this.commandOf = commandOf;
    }

    @Override
    public Registration onOperate(CommandHandler<C> handler) {
        Application application = lease.application();
        synchronized (point) {
            for (Operator other : point.operators()) {
                // Another version of the same bundle stands beside this one during a swap.
                if (other instanceof ControlHandle<?>.Handler taken
                        && (taken.application() == application
                                || !taken.application().name().equals(application.name()))) {
                    throw new IllegalStateException(point.target().object().reference() + " is handled by "
                            + taken.application().name() + " already");
                }
            }
            return add(new Handler(handler));
        }
    }

    @Override
    public Registration interlock(Predicate<C> released) {
        return check(
                ControlCheck.Kind.INTERLOCK, command -> released.test(command) ? null : Cause.BLOCKED_BY_INTERLOCKING);
    }

    @Override
    public Registration synchrocheck(Predicate<C> synchronous) {
        return check(
                ControlCheck.Kind.SYNCHROCHECK,
                command -> synchronous.test(command) ? null : Cause.BLOCKED_BY_SYNCHROCHECK);
    }

    @Override
    public Registration veto(Function<C, Optional<Cause>> objection) {
        return check(ControlCheck.Kind.VETO, command -> objection.apply(command).orElse(null));
    }

    private Registration check(ControlCheck.Kind kind, Function<C, @Nullable Cause> objection) {
        return ControlCheck.register(lease, point, kind, request -> objection.apply(commandOf.apply(request)));
    }

    private Registration add(Operator operator) {
        point.add(operator);
        return lease.register(() -> point.remove(operator));
    }

    private final class Handler implements Operator {
        private final CommandHandler<C> handler;

        Handler(CommandHandler<C> handler) {
            this.handler = handler;
        }

        Application application() {
            return lease.application();
        }

        @Override
        public boolean isActive() {
            return lease.isActive();
        }

        @Override
        public boolean operates() {
            return true;
        }

        @Override
        public @Nullable Cause check(ControlRequest request) {
            return null;
        }

        @Override
        public Outcome operate(ControlRequest request) {
            Outcome[] outcome = {Outcome.refused(Cause.UNKNOWN)};
            application()
                    .run(() -> outcome[0] =
                            Objects.requireNonNull(handler.operate(commandOf.apply(request)), "the outcome"));
            outcome[0].completion().ifPresent(application()::noteUnderWay);
            return outcome[0];
        }
    }
}
