package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Variable;
import org.jspecify.annotations.Nullable;

/** The {@code sVC} that gives an analogue value's integer its meaning. It is read as it stands at each use. */
record Scaling(Ied ied, @Nullable Variable factor, @Nullable Variable offset) {

    static Scaling of(Ied ied, DataObject object, Variable value) {
        return new Scaling(ied, find(object, value, "scaleFactor"), find(object, value, "offset"));
    }

    private static @Nullable Variable find(DataObject object, Variable value, String name) {
        String reference = value.reference();
        if (!reference.endsWith(".i")) {
            return null;
        }
        Variable found = object.attribute((reference.endsWith(".ang.i") ? "angSVC." : "magSVC.") + name);
        return found != null ? found : object.attribute("sVC." + name);
    }

    double fromInteger(long number) {
        // Files leave the factor at zero when they mean no scaling.
        double step = realOf(factor);
        return step == 0 ? (double) number : number * step + realOf(offset);
    }

    double toInteger(double value) {
        double step = realOf(factor);
        return step == 0 ? value : Math.rint((value - realOf(offset)) / step);
    }

    private double realOf(@Nullable Variable leaf) {
        return leaf == null ? 0 : Double.longBitsToDouble(ied.number(leaf));
    }
}
