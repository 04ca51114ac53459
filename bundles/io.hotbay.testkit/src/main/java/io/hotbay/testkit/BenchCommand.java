package io.hotbay.testkit;

import io.hotbay.api.Origin;
import io.hotbay.api.Position;
import io.hotbay.core.Located;
import io.hotbay.core.RunningIed;
import io.hotbay.core.client.Session;
import io.hotbay.core.process.Scale;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.stream.Stream;

/**
 * A command in the making. It comes from the station level and wants both checks, unless told otherwise. For its
 * bench's thread.
 */
public final class BenchCommand {
    private final Rig rig;
    private final RunningIed ied;
    private final Controllable target;
    private Origin.Category category = Origin.Category.STATION_CONTROL;
    private int checks = ControlRequest.CHECK_INTERLOCKING | ControlRequest.CHECK_SYNCHRONISM;
    private boolean test;

    BenchCommand(Rig rig, String reference) {
        this.rig = rig;
        Located found = rig.locate(reference);
        ied = found.ied();
        DataObject object = found.node().object(IedModel.pathOf(reference));
        Controllable control = object == null ? null : ied.controllable(object);
        if (control == null) {
            Stream<String> controls = ied.model()
                    .nodes()
                    .flatMap(node -> node.objects().stream())
                    .filter(each -> ied.controllable(each) != null)
                    .map(DataObject::reference);
            throw new IllegalArgumentException(reference + " is no control" + Names.suggestion(reference, controls));
        }
        target = control;
    }

    /** Gives it another origin. */
    public BenchCommand from(Origin.Category origin) {
        category = origin;
        return this;
    }

    /** Marks it as a test. */
    public BenchCommand asTest() {
        test = true;
        return this;
    }

    /** Asks for neither interlocking nor synchronism to be checked. */
    public BenchCommand withoutChecks() {
        checks = 0;
        return this;
    }

    /**
     * Selects if the control model wants that, and operates.
     *
     * @param value true, or {@link Position#ON}, to close; {@code "higher"}, {@code "lower"} or {@code "stop"} for a step;
     *     a number; or the literal of an enumeration
     */
    public CommandResult operate(Object value) {
        Values values = encode(value);
        rig.settle();
        Session client = ied.connect("bench", () -> {});
        CommandResult result = new CommandResult(rig, client, target.object().reference() + " = " + value);
        if (target.model().needsSelect()) {
            send(
                    client,
                    target.model().isEnhanced() ? ControlRequest.Step.SELECT_WITH_VALUE : ControlRequest.Step.SELECT,
                    values);
        }
        if (result.refusal().isEmpty()) {
            send(client, ControlRequest.Step.OPERATE, values);
        }
        return result;
    }

    private void send(Session client, ControlRequest.Step step, Values values) {
        client.control(
                0,
                ControlRequest.of(target, step, values, new Origin(category, "bench"), rig.time.nowNs())
                        .withParameters(0, test, checks, 0, 0));
        rig.settle();
    }

    private Values encode(Object value) {
        Variable leaf = target.controlValue();
        if (leaf.type() instanceof Leaf) {
            Object given = value == Position.ON || value == Position.OFF ? (Object) (value == Position.ON) : value;
            return new Probe(ied, leaf, null, Scale.plain(leaf)).encode(given);
        }
        Values values = value instanceof Number number ? target.valueOf(number.doubleValue()) : null;
        if (values == null) {
            throw new IllegalArgumentException(leaf.reference() + " cannot take '" + value + "'");
        }
        return values;
    }
}
