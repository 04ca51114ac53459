package io.hotbay.core.app;

import io.hotbay.api.Cause;
import io.hotbay.api.Outcome;
import io.hotbay.api.Registration;
import io.hotbay.core.control.ControlPoint;
import io.hotbay.core.control.Operator;
import io.hotbay.spi.device.ControlRequest;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An application's check of commands. If the application goes without a successor, the check leaves a vacancy that
 * refuses in its place: a stopped interlocking must not read as a released one. Asked on the process lane.
 */
final class ControlCheck implements Operator {
    enum Kind {
        INTERLOCK(Cause.BLOCKED_BY_INTERLOCKING),
        SYNCHROCHECK(Cause.BLOCKED_BY_SYNCHROCHECK),
        VETO(Cause.UNKNOWN);

        private final Cause onFault;

        Kind(Cause onFault) {
            this.onFault = onFault;
        }

        boolean appliesTo(ControlRequest request) {
            boolean operates = request.step() == ControlRequest.Step.OPERATE;
            boolean hasValue = operates || request.step() == ControlRequest.Step.SELECT_WITH_VALUE;
            return switch (this) {
                case INTERLOCK -> hasValue && (request.check() & ControlRequest.CHECK_INTERLOCKING) != 0;
                case SYNCHROCHECK -> operates && (request.check() & ControlRequest.CHECK_SYNCHRONISM) != 0;
                case VETO -> hasValue;
            };
        }
    }

    /** It holds only the application's name, so as to keep none of its classes. */
    private record Vacancy(ControlPoint point, String application, Kind kind) implements Operator {
        @Override
        public boolean isActive() {
            return point.operators().stream()
                    .noneMatch(
                            other -> other instanceof ControlCheck check && equals(check.vacancy) && check.isActive());
        }

        @Override
        public boolean operates() {
            return false;
        }

        @Override
        public @Nullable Cause check(ControlRequest request) {
            return kind.appliesTo(request) ? Cause.BLOCKED_BY_HEALTH : null;
        }

        @Override
        public Outcome operate(ControlRequest request) {
            return Outcome.refused(Cause.NOT_SUPPORTED);
        }
    }

    private final Lease lease;
    private final Vacancy vacancy;
    private final Function<ControlRequest, @Nullable Cause> objection;

    private ControlCheck(Lease lease, Vacancy vacancy, Function<ControlRequest, @Nullable Cause> objection) {
        this.lease = lease;
        this.vacancy = vacancy;
        this.objection = objection;
    }

    static Registration register(
            Lease lease, ControlPoint point, Kind kind, Function<ControlRequest, @Nullable Cause> objection) {
        ControlCheck check = new ControlCheck(lease, new Vacancy(point, lease.name(), kind), objection);
        point.add(check);
        return lease.register(check::end);
    }

    private void end() {
        ControlPoint point = vacancy.point;
        boolean abandoned = lease.isReleased() && !lease.application().isStandingBy();
        // A newcomer that never came into service ends no vacancy by leaving.
        if (!abandoned && lease.application().hasServed()) {
            point.remove(vacancy);
        } else if (abandoned && !point.operators().contains(vacancy)) {
            point.add(vacancy);
        }
        point.remove(this);
    }

    /** From the moment that its lease ends until its vacancy stands, it refuses rather than be passed over. */
    @Override
    public boolean isActive() {
        return !lease.application().isStandingBy();
    }

    @Override
    public boolean operates() {
        return false;
    }

    @Override
    public @Nullable Cause check(ControlRequest request) {
        if (!vacancy.kind.appliesTo(request)) {
            return null;
        }
        if (!lease.isActive()) {
            return Cause.BLOCKED_BY_HEALTH;
        }
        AtomicReference<@Nullable Cause> refusal = new AtomicReference<>(vacancy.kind.onFault);
        lease.application().run(() -> refusal.set(objection.apply(request)));
        return refusal.get();
    }

    @Override
    public Outcome operate(ControlRequest request) {
        return Outcome.refused(Cause.NOT_SUPPORTED);
    }
}
