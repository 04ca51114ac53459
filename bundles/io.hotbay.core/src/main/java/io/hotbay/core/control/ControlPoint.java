package io.hotbay.core.control;

import io.hotbay.api.Cause;
import io.hotbay.api.Outcome;
import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.UtcTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one control: free, selected, waiting for its time, or executing. Operators may be added and
 * removed by any thread; all else runs on the process lane.
 */
public final class ControlPoint {
    /** How often a command that waits for its time looks at the time of day, which may step. */
    private static final long CLOCK_WATCH_NS = TimeUnit.MILLISECONDS.toNanos(500);

    private final ControlObject target;
    private final Lane process;
    private final Clock clock;
    private final Authority authority;
    private volatile @Nullable Operator fallback;
    private final List<Operator> operators = new CopyOnWriteArrayList<>();
    private final Job timer;

    private @Nullable Attempt selection;
    /** The operate that has been accepted and has not ended. */
    private @Nullable Attempt operation;
    /** Who is carrying it out; null while it waits for its time. */
    private @Nullable Operator executor;

    private long deadlineNs = Long.MAX_VALUE;

    ControlPoint(
            ProcessImage image,
            ControlObject target,
            Lane process,
            Authority authority,
            boolean simulated,
            Consumer<Point> beforeMove) {
        this.target = target;
        this.process = process;
        this.authority = authority;
        clock = process.clock();
        fallback = simulated || Authority.isOwnControl(target.object())
                ? new StatusFollower(image, target, beforeMove)
                : null;
        timer = process.job(this::onDeadline);
    }

    public ControlObject target() {
        return target;
    }

    /** Returns those that have been added, in service or not. */
    public List<Operator> operators() {
        return List.copyOf(operators);
    }

    public void add(Operator operator) {
        // Simulation stands in for an application that is missing. It must not hide one that has stopped.
        if (operator.operates() && !Authority.isOwnControl(target.object())) {
            fallback = null;
        }
        operators.add(operator);
    }

    /** Removes an operator. A command that it is carrying out fails. */
    public void remove(Operator operator) {
        operators.remove(operator);
        process.execute(() -> {
            if (operator.equals(executor)) {
                end(Cause.BLOCKED_BY_HEALTH);
            }
        });
    }

    void take(Attempt attempt) {
        if (attempt.take()) {
            switch (attempt.request.step()) {
                case SELECT, SELECT_WITH_VALUE -> attempt.answer(select(attempt));
                case CANCEL -> cancel(attempt);
                case OPERATE -> operate(attempt);
            }
        } else if (!attempt.isAnswered() && attempt != operation) {
            attempt.answer(Cause.BLOCKED_BY_HEALTH);
        }
    }

    void release(Requester requester) {
        if (selection != null && selection.requester == requester) {
            deselect();
        }
        // Nobody could cancel it any more, and it would hold the control until its time.
        if (operation != null && executor == null && operation.requester == requester) {
            end(Cause.ABORTION_BY_COMMUNICATION_LOSS);
        }
    }

    private @Nullable Cause select(Attempt attempt) {
        ControlRequest request = attempt.request;
        boolean strict = request.selecting() == ControlRequest.Selecting.AS_MODEL;
        Controllable.Model needed = request.step() == ControlRequest.Step.SELECT
                ? Controllable.Model.SELECT_NORMAL
                : Controllable.Model.SELECT_ENHANCED;
        if (strict && target.model() != needed) {
            return Cause.NOT_SUPPORTED;
        }
        if (operation != null) {
            return Cause.COMMAND_ALREADY_IN_EXECUTION;
        }
        if (selection != null && (strict || selection.requester != attempt.requester)) {
            return Cause.OBJECT_ALREADY_SELECTED;
        }
        Cause refusal = authority.isStale(request) ? Cause.TIME_LIMIT_OVER : check(request);
        if (refusal != null) {
            deselect();
            return refusal;
        }
        selection = attempt;
        target.showSelected(true);
        expireIn(target.selectTimeoutNs());
        return null;
    }

    private void cancel(Attempt attempt) {
        Attempt held = operation != null ? operation : selection;
        if (held == null) {
            attempt.answer(Cause.OBJECT_NOT_SELECTED);
        } else if (executor != null) {
            attempt.answer(Cause.COMMAND_ALREADY_IN_EXECUTION);
        } else if (held.requester != attempt.requester) {
            attempt.answer(Cause.LOCKED_BY_OTHER_CLIENT);
        } else if (!held.isContinuedBy(attempt)) {
            attempt.answer(Cause.INCONSISTENT_PARAMETERS);
        } else {
            deselect();
            attempt.answer(null);
            end(Cause.ABORTION_BY_CANCEL);
        }
    }

    private void operate(Attempt attempt) {
        if (operation != null) {
            attempt.answer(Cause.COMMAND_ALREADY_IN_EXECUTION);
            return;
        }
        if (selection != null && selection.requester != attempt.requester) {
            attempt.answer(Cause.LOCKED_BY_OTHER_CLIENT);
            return;
        }
        target.showReceived();
        Cause refusal = refusalOfOperate(attempt);
        if (refusal != null) {
            deselect();
            attempt.answer(refusal);
            return;
        }
        operation = attempt;
        long waitNs = waitNs(attempt);
        if (waitNs > 0) {
            attempt.answer(null);
            expireIn(Math.min(waitNs, CLOCK_WATCH_NS));
        } else {
            execute(attempt);
        }
    }

    private long waitNs(Attempt attempt) {
        return UtcTime.epochNs(attempt.request.operateAt()) - clock.epochNs();
    }

    private @Nullable Cause refusalOfOperate(Attempt attempt) {
        ControlRequest request = attempt.request;
        boolean needsSelect = request.selecting() == ControlRequest.Selecting.REQUIRED
                || (request.selecting() == ControlRequest.Selecting.AS_MODEL
                        && target.model().needsSelect());
        if (selection == null && needsSelect) {
            return Cause.OBJECT_NOT_SELECTED;
        }
        if (selection != null && !selection.isContinuedBy(attempt)) {
            return Cause.INCONSISTENT_PARAMETERS;
        }
        return authority.isStale(request) ? Cause.TIME_LIMIT_OVER : check(request);
    }

    private @Nullable Cause check(ControlRequest request) {
        if (target.model() == Controllable.Model.STATUS_ONLY) {
            return Cause.NOT_SUPPORTED;
        }
        if (request.step() != ControlRequest.Step.SELECT && !target.accepts(request.value())) {
            return Cause.INCONSISTENT_PARAMETERS;
        }
        Cause refusal = authority.check(request);
        for (Operator operator : operators) {
            refusal = refusal == null && operator.isActive() ? operator.check(request) : refusal;
        }
        return refusal == null && inService() == null ? Cause.BLOCKED_BY_HEALTH : refusal;
    }

    private @Nullable Operator inService() {
        for (Operator operator : operators) {
            if (operator.operates() && operator.isActive()) {
                return operator;
            }
        }
        Operator standIn = fallback;
        return standIn != null && standIn.isActive() ? standIn : null;
    }

    private void execute(Attempt attempt) {
        Operator operator = inService();
        if (operator == null) {
            end(Cause.BLOCKED_BY_HEALTH);
            return;
        }
        executor = operator;
        expireIn(target.operateTimeoutNs());
        target.showOperated(attempt.request);
        // What the runtime itself acts on is no output to the process, so no behaviour withholds it.
        boolean internal = operator.equals(fallback) && Authority.isOwnControl(target.object());
        boolean withheld = !internal && authority.withholdsOutput(target.object());
        follow(attempt, withheld ? Outcome.done() : operator.operate(attempt.request));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The action handles both ends, and the timer a stage that has none.
    private void follow(Attempt attempt, Outcome outcome) {
        if (attempt != operation) {
            return;
        }
        if (outcome.completion().isEmpty()) {
            end(outcome.refusal().orElse(null));
            return;
        }
        if (!attempt.isAnswered()) {
            attempt.answer(null);
        }
        outcome.completion().get().whenComplete((result, error) -> {
            Outcome last = result != null ? result : Outcome.refused(Cause.UNKNOWN);
            process.execute(() -> follow(attempt, last));
        });
    }

    private void onDeadline() {
        if (clock.nowNs() < deadlineNs) {
            return;
        }
        Attempt waiting = executor == null ? operation : null;
        if (waiting == null) {
            deselect();
            end(Cause.TIME_LIMIT_OVER);
            return;
        }
        long waitNs = waitNs(waiting);
        if (waitNs > 0) {
            expireIn(Math.min(waitNs, CLOCK_WATCH_NS));
            return;
        }
        // What held when the command was accepted may no longer hold, and the clock may have leapt over its time.
        Cause refusal = authority.isTooLate(-waitNs) ? Cause.TIME_LIMIT_OVER : check(waiting.request);
        if (refusal == null) {
            execute(waiting);
        } else {
            end(refusal);
        }
    }

    private void end(@Nullable Cause failure) {
        Attempt ended = operation;
        if (ended == null) {
            return;
        }
        if (executor != null) {
            target.noteEnded();
        }
        operation = null;
        executor = null;
        if (selection != null && failure == null && target.operatesMany()) {
            expireIn(target.selectTimeoutNs());
        } else {
            deselect();
        }
        ended.end(failure);
    }

    private void deselect() {
        if (selection != null) {
            selection = null;
            target.showSelected(false);
        }
        if (operation == null) {
            deadlineNs = Long.MAX_VALUE;
            timer.cancel();
        }
    }

    private void expireIn(long delayNs) {
        deadlineNs = clock.nowNs() + delayNs;
        timer.wakeAt(deadlineNs);
    }
}
