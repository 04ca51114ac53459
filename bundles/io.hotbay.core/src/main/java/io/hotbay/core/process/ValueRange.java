package io.hotbay.core.process;

import io.hotbay.spi.model.DataObject;

/**
 * What {@code minVal}, {@code maxVal} and {@code stepSize} allow a setting or a command. Files leave them at zero when
 * they mean nothing, so the bounds hold only if the greater lies above the lesser. Immutable.
 */
public record ValueRange(double min, double max, double step) {
    /** Some roundings of a FLOAT32, in which the limits and the value all travel. */
    private static final double ROUNDING = 4e-7;

    /** Returns the range of a data object, in process units. */
    public static ValueRange of(DataObject object, ProcessImage image) {
        return new ValueRange(limit(object, "minVal", image), limit(object, "maxVal", image), stepOf(object, image));
    }

    private static double limit(DataObject object, String name, ProcessImage image) {
        Gauge gauge = Gauge.of(object, object.attribute(name), image::read);
        return gauge.exists() ? gauge.scale().decode(image.store().number(gauge.leaf())) : 0;
    }

    private static double stepOf(DataObject object, ProcessImage image) {
        Gauge gauge = Gauge.of(object, object.attribute("stepSize"), image::read);
        // A difference is scaled but not shifted.
        return gauge.exists() ? limit(object, "stepSize", image) - gauge.scale().offset() : 0;
    }

    public boolean contains(double value) {
        return max <= min || (value >= min && value <= max);
    }

    /** Returns whether a value is within the bounds, and a whole number of steps from the lower. */
    public boolean allows(double value) {
        if (step <= 0) {
            return contains(value);
        }
        double fromMin = value - min;
        double error = Math.abs(fromMin - step * Math.rint(fromMin / step));
        boolean exact = step == Math.rint(step) && min == Math.rint(min);
        return contains(value) && error <= (exact ? 0 : ROUNDING * (Math.abs(value) + Math.abs(min) + step));
    }
}
