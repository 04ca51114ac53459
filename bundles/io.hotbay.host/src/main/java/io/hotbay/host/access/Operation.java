package io.hotbay.host.access;

import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.Origin;
import io.hotbay.core.Located;
import io.hotbay.core.client.Session;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** A command from a user: a client like any other, which selects first if the control model wants that. */
final class Operation {
    private final Origin origin;
    private final Located target;
    private final Clock clock;
    private final Controllable control;
    private final Semaphore noticed = new Semaphore(0);

    Operation(Located target, Clock clock, Origin origin) {
        this.origin = origin;
        this.target = target;
        this.clock = clock;
        String reference = target.variables().get(0).reference();
        DataObject object = target.node().object(IedModel.pathOf(reference));
        Controllable found = object == null ? null : target.ied().controllable(object);
        if (found == null) {
            Stream<String> controls = target.node().objects().stream()
                    .filter(each -> target.ied().controllable(each) != null)
                    .map(DataObject::reference);
            throw new ConfigurationException(reference + " takes no commands" + Names.suggestion(reference, controls));
        }
        control = found;
    }

    /** Returns once the command has been carried out, or throws with the cause. */
    void run(String text, boolean test) {
        Values value = parse(text);
        Session session = target.ied().connect("the console", noticed::release);
        try {
            if (control.model().needsSelect()) {
                session.control(0, request(ControlRequest.Step.SELECT_WITH_VALUE, value, test));
                expectSuccess(session);
            }
            session.control(0, request(ControlRequest.Step.OPERATE, value, test));
            expectSuccess(session);
            expectSuccess(session);
        } finally {
            session.close();
        }
    }

    private ControlRequest request(ControlRequest.Step step, Values value, boolean test) {
        return ControlRequest.of(control, step, value, origin, clock.nowNs())
                .withQualifiers(ControlRequest.Selecting.OPTIONAL, Command.Pulse.UNSPECIFIED, test);
    }

    private Values parse(String text) {
        Values value = new Values(1);
        try {
            if (control.controlValue().type() instanceof Leaf leaf) {
                ValueText.parse(leaf, text, value, 0);
                return value;
            }
            ValueText.parse(Leaf.of(BasicType.FLOAT64), text, value, 0);
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(
                    "cannot operate " + control.object().reference() + ": " + e.getMessage(), e);
        }
        return Optional.ofNullable(control.valueOf(value.real(0)))
                .orElseThrow(() -> new ConfigurationException(control.object().reference() + " cannot take " + text));
    }

    private void expectSuccess(Session session) {
        // A command always ends, and its end belongs in the audit log even if the user has left.
        noticed.acquireUninterruptibly();
        Notice notice = session.peek();
        session.remove();
        if (notice instanceof Notice.Answered answered && answered.refusal() != null) {
            throw failure("refused", answered.refusal());
        }
        if (notice instanceof Notice.Terminated terminated && terminated.failure() != null) {
            throw failure("failed", terminated.failure());
        }
    }

    private ConfigurationException failure(String what, Cause cause) {
        String hint = cause == Cause.BLOCKED_BY_HEALTH
                ? " (no application takes it; --simulate stands in for one that never ran)"
                : "";
        return new ConfigurationException(control.object().reference() + ' ' + what + ": "
                + cause.name().toLowerCase(Locale.ROOT).replace('_', '-') + hint);
    }
}
