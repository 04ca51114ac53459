package io.hotbay.core.control;

import io.hotbay.api.Cause;
import io.hotbay.api.Outcome;
import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries out a command by moving the object's own status: what Mod and its like do, and what simulation stands in with. */
final class StatusFollower implements Operator {
    private final ProcessImage image;
    private final ControlObject target;
    private final Consumer<Point> beforeMove;
    private final @Nullable ProcessValue status;

    StatusFollower(ProcessImage image, ControlObject target, Consumer<Point> beforeMove) {
        this.beforeMove = beforeMove;
        this.image = image;
        this.target = target;
        Point point = target.object().point();
        status = point == null ? null : image.valueOf(point);
    }

    @Override
    public boolean isActive() {
        return status == null || status.owner().get() == null;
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
        if (status == null) {
            // In Edition 1 a set-point shows itself as a setting.
            Variable shown = target.object().attribute("setMag");
            if (shown != null && shown.leafCount() == request.value().size()) {
                image.put(shown, request.value());
            }
            return Outcome.done();
        }
        Leaf leaf = status.point().value().leaf();
        Values value = request.value();
        long number = switch (target.object().cdc()) {
            case "DPC" -> (value.number(0) != 0 ? Position.ON : Position.OFF).code();
            case "BSC" -> status.number() + ControlObject.directionOf(value);
            case "BAC" ->
                status.scale()
                        .encode(status.scale().decode(status.number()) + ControlObject.directionOf(value) * stepSize());
            case "APC" -> status.scale().encode(target.numberOf(value));
            default -> value.number(0);
        };
        if (leaf.basic().kind() != BasicType.Kind.FLOAT && !leaf.accepts(number)) {
            return Outcome.refused(target.object().cdc().equals("BSC") ? Cause.STEP_LIMIT : Cause.NOT_SUPPORTED);
        }
        boolean steps =
                target.object().cdc().equals("BSC") || target.object().cdc().equals("BAC");
        if (steps
                && ControlObject.directionOf(value) != 0
                && !target.range().contains(status.scale().decode(number))) {
            return Outcome.refused(Cause.STEP_LIMIT);
        }
        beforeMove.accept(status.point());
        status.set(number, Quality.GOOD, Transaction.NOW);
        return Outcome.done();
    }

    private double stepSize() {
        double size = target.range().step();
        return size > 0 ? size : 1;
    }
}
