package io.hotbay.core.control;

import io.hotbay.api.Cause;
import io.hotbay.core.track.ServiceType;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One step of a command on its way to its answer. For the process lane only. */
final class Attempt {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

    final Requester requester;
    final ControlRequest request;
    final Values value;
    private final Tracking tracking;
    private final long token;
    private boolean taken;
    private boolean answered;

    Attempt(Requester requester, long token, ControlRequest request, Tracking tracking) {
        this.tracking = tracking;
        this.requester = requester;
        this.token = token;
        // A copy, so that a protocol that reuses its buffer cannot change a selection.
        value = request.value().slice(0, request.value().size());
        this.request = new ControlRequest(
                request.target(),
                request.step(),
                value,
                request.origin(),
                request.receivedNs(),
                request.selecting(),
                request.controlNumber(),
                request.test(),
                request.check(),
                request.operateAt(),
                request.sentAt(),
                request.pulse());
    }

    /** Returns true once. A job that hung runs again, and must not give its command a second time. */
    boolean take() {
        boolean first = !taken;
        taken = true;
        return first;
    }

    void answer(@Nullable Cause refusal) {
        answered = true;
        tracking.command(request, serviceType(), refusal, requester.peer());
        requester.tell(new Notice.Answered(token, request, refusal));
        LOG.info(
                "{} {} from {}: {}",
                request.step(),
                request.target().object().reference(),
                requester.peer(),
                refusal == null ? "accepted" : refusal);
    }

    private ServiceType serviceType() {
        return switch (request.step()) {
            case SELECT -> ServiceType.SELECT;
            case SELECT_WITH_VALUE -> ServiceType.SELECT_WITH_VALUE;
            case CANCEL -> ServiceType.CANCEL;
            case OPERATE ->
                UtcTime.epochNs(request.operateAt()) == 0 ? ServiceType.OPERATE : ServiceType.TIME_ACTIVATED_OPERATE;
        };
    }

    boolean isAnswered() {
        return answered;
    }

    /** Ends an operate: with a refusal if it fails before it was answered, and otherwise with a termination. */
    void end(@Nullable Cause failure) {
        if (!answered) {
            answer(failure);
            if (failure != null) {
                return;
            }
        }
        if (request.target().model().isEnhanced()) {
            tracking.command(request, ServiceType.COMMAND_TERMINATION, failure, requester.peer());
        }
        requester.tell(new Notice.Terminated(token, request, failure));
        if (failure != null) {
            LOG.info("OPERATE {} from {} failed: {}", request.target().object().reference(), requester.peer(), failure);
        }
    }

    /** Returns whether {@code next}, an operate or cancel, carries on this step rather than another command. */
    boolean isContinuedBy(Attempt next) {
        ControlRequest other = next.request;
        if (request.step() == ControlRequest.Step.SELECT) {
            return true;
        }
        boolean cancels = other.step() == ControlRequest.Step.CANCEL;
        return value.size() == next.value.size()
                && value.matches(0, next.value, 0, value.size())
                && request.origin().equals(other.origin())
                && request.controlNumber() == other.controlNumber()
                && UtcTime.epochNs(request.operateAt()) == UtcTime.epochNs(other.operateAt())
                && request.test() == other.test()
                // Cancel has no Check.
                && (cancels || (request.check() == other.check() && request.pulse() == other.pulse()));
    }
}
