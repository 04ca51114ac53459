package io.hotbay.web.view;

import io.hotbay.core.Located;
import io.hotbay.core.process.Scale;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value with the quality and time of the same commit.
 *
 * @param number the value for a plot, if it has one
 * @param quality null if none goes with it
 * @param time null if none goes with it, or it has never been stamped
 */
public record Reading(
        String value,
        @Nullable Double number,
        @Nullable String quality,
        @Nullable String time) {
    private static final Reading NONE = new Reading("", null, null, null);
    private static final MathContext SHOWN_DIGITS = new MathContext(6);

    /** Reads an attribute as it stands, or a data object's main value scaled and with its unit. */
    static Reading of(Located found) {
        Variable first = found.variables().get(0);
        String path = IedModel.pathOf(first.reference());
        DataObject object = found.node().object(path);
        Variable leaf = object == null ? first : mainValueOf(object);
        if (leaf == null || !(leaf.type() instanceof Leaf)) {
            return NONE;
        }
        Ied ied = found.ied();
        Point point = pointOf(found.node(), leaf);
        Variable scope = point == null ? leaf : point.scope();
        Values values = ied.read(scope);
        Reading plain = point == null ? of(leaf, scope, values, null, null) : of(point, values);
        if (object == null || plain.number == null || !leaf.reference().matches(".*\\.[fi]")) {
            return plain;
        }
        double scaled = Scale.of(object, leaf, ied::read).decode(values.number(leaf.firstLeaf() - scope.firstLeaf()));
        return Double.isFinite(scaled)
                ? new Reading(
                        (rounded(scaled) + ' ' + unitOf(object, ied::read)).strip(), scaled, plain.quality, plain.time)
                : plain;
    }

    /** Reads a point from the values of its scope. */
    static Reading of(Point point, Values values) {
        return of(point.value(), point.scope(), values, point.quality(), point.time());
    }

    private static Reading of(
            Variable leaf, Variable scope, Values values, @Nullable Variable quality, @Nullable Variable time) {
        int index = leaf.firstLeaf() - scope.firstLeaf();
        double number = isNumeric(leaf) ? Scale.plain(leaf).decode(values.number(index)) : Double.NaN;
        long stamp = time == null ? 0 : values.number(time.firstLeaf() - scope.firstLeaf());
        return new Reading(
                ValueText.format(leaf.type(), values, index),
                Double.isFinite(number) ? number : null,
                quality == null
                        ? null
                        : ValueText.format(quality.type(), values, quality.firstLeaf() - scope.firstLeaf()),
                UtcTime.epochNs(stamp) == 0 ? null : UtcTime.instant(stamp).toString());
    }

    /** Returns the process value that a leaf is, with its quality and time; those two themselves are none. */
    private static @Nullable Point pointOf(NodeModel node, Variable leaf) {
        Point point = leaf.fc() == Fc.ST || leaf.fc() == Fc.MX ? node.point(IedModel.pathOf(leaf.reference())) : null;
        return point == null || !point.value().equals(leaf) || leaf.equals(point.quality()) || leaf.equals(point.time())
                ? null
                : point;
    }

    /** Returns the leaf that stands for a data object: its process value, or its setting; or null. */
    static @Nullable Variable mainValueOf(DataObject object) {
        Point point = object.point();
        return point != null
                ? point.value()
                : Stream.of("setVal", "setMag.f", "setMag.i", "setSrcRef")
                        .map(object::attribute)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    static boolean isNumeric(Variable variable) {
        return variable.type() instanceof Leaf leaf
                && leaf.enumeration() == null
                && (leaf.basic().isInteger() || leaf.basic().kind() == BasicType.Kind.FLOAT);
    }

    /** Returns a unit such as {@code kV}, or nothing if the file gives none. */
    static String unitOf(DataObject object, Function<Variable, Values> values) {
        String unit = literalOf(object.attribute("units.SIUnit"), values);
        return unit.isEmpty() ? "" : literalOf(object.attribute("units.multiplier"), values) + unit;
    }

    private static String literalOf(@Nullable Variable leaf, Function<Variable, Values> values) {
        String text = leaf == null ? "" : ValueText.format(leaf.type(), values.apply(leaf), 0);
        // An enumeration without a literal for its value is given as the number.
        return text.matches("-?\\d+|none") ? "" : text;
    }

    private static String rounded(double value) {
        return new BigDecimal(value, SHOWN_DIGITS).stripTrailingZeros().toPlainString();
    }
}
