package io.hotbay.core.process;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a leaf holds an analogue value: as a real, or as an integer that {@code sVC} scales. Immutable. */
public record Scale(BasicType basic, double factor, double offset) {
    /** Returns the scale of {@code leaf}, an attribute of {@code object}, as {@code values} gives it. */
    public static Scale of(DataObject object, Variable leaf, Function<Variable, Values> values) {
        if (!leaf.reference().endsWith(".i")) {
            return plain(leaf);
        }
        String complex =
                leaf.reference().endsWith(".ang.i") || leaf.reference().contains(".rangeAngC.") ? "angSVC" : "magSVC";
        Variable factor = first(object, "sVC.scaleFactor", complex + ".scaleFactor");
        Variable offset = first(object, "sVC.offset", complex + ".offset");
        double scale = factor == null ? 0 : values.apply(factor).real(0);
        double shift = offset == null ? 0 : values.apply(offset).real(0);
        // Files leave the factor at zero when they mean no scaling.
        return scale == 0 ? plain(leaf) : new Scale(leaf.leaf().basic(), scale, shift);
    }

    /** Returns the scale of a leaf that holds its value as it is. */
    public static Scale plain(Variable leaf) {
        return new Scale(leaf.leaf().basic(), 1, 0);
    }

    private static @Nullable Variable first(DataObject object, String path, String otherPath) {
        Variable found = object.attribute(path);
        return found != null ? found : object.attribute(otherPath);
    }

    /** Returns the value of a leaf's number. */
    public double decode(long number) {
        return basic.kind() == BasicType.Kind.FLOAT ? Double.longBitsToDouble(number) : number * factor + offset;
    }

    /** Returns the leaf's number for a value, clamped to the range of an integer. */
    public long encode(double value) {
        if (basic.kind() == BasicType.Kind.FLOAT) {
            return Double.doubleToLongBits(basic == BasicType.FLOAT32 ? (float) value : value);
        }
        return Math.max(basic.min(), Math.min(basic.max(), Math.round((value - offset) / factor)));
    }

    /** Returns whether the leaf can hold the value. */
    public boolean holds(double value) {
        if (basic.kind() == BasicType.Kind.FLOAT) {
            return Double.isFinite(decode(encode(value)));
        }
        double scaled = Math.rint((value - offset) / factor);
        return scaled >= (double) basic.min() && scaled <= (double) basic.max();
    }
}
