package io.hotbay.telecontrol.points;

import io.hotbay.api.Quality;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.telecontrol.asdu.Element;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A status or measurand of the point list, bound to the model. Immutable. */
public final class MonitorPoint {
    private static final int ABSENT = -1;

    private final Row row;
    private final Ied ied;
    private final Variable scope;
    private final int valueIndex;
    private final int qualityIndex;
    private final int timeIndex;
    private final boolean real;
    private final @Nullable Variable factor;
    private final @Nullable Variable offset;

    /** Binds a row to a process value that {@link #fits} its type. */
    MonitorPoint(Row row, Ied ied, Point point) {
        this.row = row;
        this.ied = ied;
        scope = point.scope();
        valueIndex = indexOf(point.value(), scope);
        qualityIndex = indexOf(point.quality(), scope);
        timeIndex = indexOf(point.time(), scope);
        real = point.value().leaf().basic().kind() == BasicType.Kind.FLOAT;
        factor = scaling(point, "scaleFactor");
        offset = scaling(point, "offset");
    }

    /** Returns whether an element can carry a process value. */
    static boolean fits(Element element, Point point) {
        BasicType basic = point.value().leaf().basic();
        // Some files declare a position as an enumeration.
        boolean position = basic == BasicType.DBPOS
                || (basic.isInteger()
                        && Set.of("DPS", "DPC").contains(point.object().cdc()));
        return switch (element) {
            case SINGLE_POINT -> basic == BasicType.BOOLEAN;
            case DOUBLE_POINT -> position;
            case NORMALISED, SCALED, FLOAT -> !position && (basic.isInteger() || basic.kind() == BasicType.Kind.FLOAT);
            default -> false;
        };
    }

    private static int indexOf(@Nullable Variable leaf, Variable scope) {
        return leaf == null ? ABSENT : leaf.firstLeaf() - scope.firstLeaf();
    }

    private static @Nullable Variable scaling(Point point, String name) {
        String reference = point.value().reference();
        if (!reference.endsWith(".i")) {
            return null;
        }
        Variable found = point.object().attribute((reference.endsWith(".ang.i") ? "angSVC." : "magSVC.") + name);
        return found != null ? found : point.object().attribute("sVC." + name);
    }

    public Row row() {
        return row;
    }

    public Ied ied() {
        return ied;
    }

    /** Returns the variable that holds its value, quality and time. */
    public Variable scope() {
        return scope;
    }

    /** Returns its value and quality as they are sent, given the leaves of its {@link #scope}. */
    public long encode(Values leaves) {
        double value = real ? leaves.real(valueIndex) : unscaled(leaves.number(valueIndex));
        Quality quality = qualityIndex == ABSENT ? Quality.GOOD : Quality.of((int) leaves.number(qualityIndex));
        return row.type().element().encode(value / row.scale(), quality);
    }

    /** Returns its time stamp among the leaves of its {@link #scope}, or {@code otherwise} if it has none. */
    public long timestamp(Values leaves, long otherwise) {
        return timeIndex == ABSENT || UtcTime.epochNs(leaves.number(timeIndex)) == 0
                ? otherwise
                : leaves.number(timeIndex);
    }

    private double unscaled(long number) {
        // Files leave the factor at zero when they mean no scaling.
        double step = realOf(factor);
        return step == 0 ? (double) number : number * step + realOf(offset);
    }

    private double realOf(@Nullable Variable leaf) {
        return leaf == null ? 0 : Double.longBitsToDouble(ied.number(leaf));
    }
}
