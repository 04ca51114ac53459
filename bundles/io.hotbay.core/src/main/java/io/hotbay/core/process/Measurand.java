package io.hotbay.core.process;

import io.hotbay.api.Quality;
import io.hotbay.core.store.Commit;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One analogue quantity in all its forms (IEC 61850-7-3): instantaneous and behind the deadband, real and integer, with
 * its range. The configuration is read at each commit, so a client's change holds from the next value on. Guarded by
 * the store's lock; nothing allocates.
 */
final class Measurand {
    /** {@code db} and {@code zeroDb} count thousandths of a percent. */
    private static final double DEADBAND_UNITS = 100_000;

    private static final double FULL_CIRCLE = 360;
    private static final int NORMAL = 0;
    private static final int HIGH = 1;
    private static final int LOW = 2;
    private static final int HIGH_HIGH = 3;
    private static final int LOW_LOW = 4;

    private record Family(String deadbanded, String instantaneous) {}

    private static final Family ANGLE = new Family("cVal.ang", "instCVal.ang");
    private static final List<Family> FAMILIES = List.of(
            new Family("mag", "instMag"), new Family("cVal.mag", "instCVal.mag"), new Family("mxVal", ""), ANGLE);

    private final ProcessObject object;
    private final boolean angle;
    private final List<Gauge> deadbanded;
    private final List<Gauge> instantaneous;
    private final int rangeLeaf;
    private final Gauge deadband;
    private final Gauge deadbandBasis;
    private final Gauge zeroBand;
    private final Gauge zeroBandBasis;
    private final Gauge min;
    private final Gauge max;
    private final Gauge lowLow;
    private final Gauge low;
    private final Gauge high;
    private final Gauge highHigh;
    private boolean everSet;

    private Measurand(Point point, ProcessObject object, Family family, Function<Variable, Values> read) {
        this.object = object;
        angle = family.equals(ANGLE);
        deadbanded = forms(point, family.deadbanded, read);
        instantaneous = forms(point, family.instantaneous, read);
        rangeLeaf = ProcessObject.numberOf(point.scope().child(angle ? "rangeAng" : "range"));
        DataObject owner = point.object();
        Function<String, Gauge> configured =
                name -> Gauge.of(owner, owner.node().find(owner.path() + '.' + name, Fc.CF), read);
        deadband = configured.apply(angle ? "dbAng" : "db");
        deadbandBasis = configured.apply(angle ? "dbAngRef" : "dbRef");
        zeroBand = angle ? Gauge.NONE : configured.apply("zeroDb");
        zeroBandBasis = configured.apply("zeroDbRef");
        String limits = angle ? "rangeAngC." : "rangeC.";
        min = configured.apply(limits + "min");
        max = configured.apply(limits + "max");
        lowLow = configured.apply(limits + "llLim");
        low = configured.apply(limits + "lLim");
        high = configured.apply(limits + "hLim");
        highHigh = configured.apply(limits + "hhLim");
    }

    /** Returns the quantity that a point is a form of, or null if it is none. */
    static @Nullable Measurand of(Point point, ProcessObject object, Function<Variable, Values> read) {
        String path =
                point.value().reference().substring(point.scope().reference().length() + 1);
        if (!path.endsWith(".f") && !path.endsWith(".i")) {
            return null;
        }
        String name = path.substring(0, path.length() - 2);
        for (Family family : FAMILIES) {
            if (name.equals(family.deadbanded) || name.equals(family.instantaneous)) {
                return new Measurand(point, object, family, read);
            }
        }
        return null;
    }

    private static List<Gauge> forms(Point point, String name, Function<Variable, Values> read) {
        return Stream.of(".f", ".i")
                .map(form -> Gauge.of(point.object(), point.scope().find(name + form), read))
                .filter(Gauge::exists)
                .toList();
    }

    void set(Commit commit, double measured, Quality given, long timestamp) {
        double span = Math.max(0, max.in(commit) - min.in(commit));
        double zeroBasis = zeroBandBasis.in(commit) > 0 ? zeroBandBasis.in(commit) : span;
        double value = Math.abs(measured) < zeroBand.in(commit) * zeroBasis / DEADBAND_UNITS ? 0 : measured;
        boolean beyond = span > 0 && (value < min.in(commit) || value > max.in(commit));
        Quality quality = share(beyond ? ProcessObject.doubted(given.with(Quality.Flag.OUT_OF_RANGE)) : given);

        // Whatever is reported for another reason carries the value that goes with it.
        boolean due = !everSet || !quality.equals(object.processQuality());
        boolean changed = false;
        if (rangeLeaf != ProcessObject.ABSENT && high.in(commit) > low.in(commit)) {
            int range = rangeOf(commit, value);
            due |= range != object.number(commit, rangeLeaf);
            changed = object.write(commit, rangeLeaf, range);
        }
        boolean moved = write(commit, instantaneous, value);
        if (deadbanded.isEmpty()) {
            changed |= moved;
        } else if (due || leavesDeadband(commit, value, span)) {
            changed |= write(commit, deadbanded, value);
        }
        everSet = true;
        object.finish(commit, changed, quality, timestamp);
    }

    /** Notes its own quality, and returns that of its data object. */
    Quality share(Quality own) {
        return object.share(angle, own);
    }

    private int rangeOf(Commit commit, double value) {
        boolean outerLimits = highHigh.in(commit) > lowLow.in(commit);
        if (value > high.in(commit)) {
            return outerLimits && value > highHigh.in(commit) ? HIGH_HIGH : HIGH;
        }
        if (value < low.in(commit)) {
            return outerLimits && value < lowLow.in(commit) ? LOW_LOW : LOW;
        }
        return NORMAL;
    }

    private boolean leavesDeadband(Commit commit, double value, double span) {
        Gauge form = deadbanded.get(0);
        double last = form.scale().decode(object.number(commit, form.leaf()));
        double basis = deadbandBasis.exists() ? deadbandBasis.in(commit) : span;
        double distance = Math.abs(value - last);
        if (basis <= 0) {
            basis = angle ? FULL_CIRCLE : Math.abs(last);
        }
        if (angle) {
            distance = Math.abs(distance - FULL_CIRCLE * Math.rint(distance / FULL_CIRCLE));
        }
        // Negated, so that nothing sticks behind a value that is no number.
        return !(distance < deadband.in(commit) * basis / DEADBAND_UNITS);
    }

    private boolean write(Commit commit, List<Gauge> forms, double value) {
        boolean changed = false;
        for (int i = 0; i < forms.size(); i++) {
            Gauge form = forms.get(i);
            changed |= object.write(commit, form.leaf(), form.scale().encode(value));
        }
        return changed;
    }
}
