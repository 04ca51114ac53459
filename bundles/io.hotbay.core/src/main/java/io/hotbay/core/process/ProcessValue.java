package io.hotbay.core.process;

import io.hotbay.api.Quality;
import io.hotbay.core.store.Step;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one way into a process value, whoever sets it: value and quality change as one, and are stamped if either does.
 * Deadband, substitution, blocking and the node's behaviour are applied within the commit, so no thread slips a value
 * past them. Any thread may call it, and nothing allocates.
 */
public final class ProcessValue {
    /** Whoever drives a value. */
    public interface Owner {
        String name();
    }

    private final Store store;
    private final Point point;
    private final Scale scale;
    private final AtomicReference<@Nullable Owner> owner = new AtomicReference<>();
    private final Step settingValue;
    private final Step settingQuality;
    private final Step settingUnknown;
    private final Step abandoning;
    private final Step adding;
    private final ProcessObject object;

    ProcessValue(Store store, Point point, ProcessObject object, Function<Variable, Values> read) {
        this.store = store;
        this.point = point;
        this.object = object;
        scale = Scale.of(point.object(), point.value(), read);
        int leaf = point.value().firstLeaf();
        Measurand measurand = Measurand.of(point, object, read);
        if (measurand == null) {
            settingValue = (commit, staged, index, quality, timestamp) ->
                    object.finish(commit, object.write(commit, leaf, staged, index), Quality.of(quality), timestamp);
        } else {
            settingValue = (commit, staged, index, quality, timestamp) ->
                    measurand.set(commit, scale.decode(staged.number(index)), Quality.of(quality), timestamp);
        }
        settingQuality = (commit, staged, index, quality, timestamp) ->
                object.finish(commit, false, Quality.of(quality), timestamp);
        settingUnknown = measurand == null
                ? settingQuality
                : (commit, staged, index, quality, timestamp) ->
                        object.finish(commit, false, measurand.share(Quality.of(quality)), timestamp);
        adding = (commit, staged, index, quality, timestamp) -> {
            long sum = (object.number(commit, leaf) + staged.number(index))
                    & scale.basic().max();
            object.finish(commit, object.write(commit, leaf, sum), Quality.GOOD, timestamp);
        };
        abandoning = (commit, staged, index, quality, timestamp) ->
                object.finish(commit, false, ProcessObject.aged(object.processQuality()), timestamp);
    }

    public Point point() {
        return point;
    }

    public Scale scale() {
        return scale;
    }

    /** Returns who drives it; empty while nobody does. */
    public AtomicReference<@Nullable Owner> owner() {
        return owner;
    }

    /** Returns the value as it is shown. */
    public long number() {
        return store.number(point.value().firstLeaf());
    }

    /**
     * Sets a value that is held as a number or a real.
     *
     * @param timestamp when it was measured, or {@link Transaction#NOW}
     */
    public void set(long number, Quality quality, long timestamp) {
        Transaction.begin()
                .step(store, settingValue, number, quality.bits(), timestamp)
                .end();
    }

    /** Sets a value of any type, with good quality. */
    public void set(Values value) {
        set(value, Quality.GOOD);
    }

    /** Sets a value of any type. */
    public void set(Values value, Quality quality) {
        Transaction.begin()
                .step(store, settingValue, value, quality.bits(), Transaction.NOW)
                .end();
    }

    /** Counts on, and from 0 again after the greatest value of its type. */
    public void add(long amount) {
        Transaction.begin().step(store, adding, amount, 0, Transaction.NOW).end();
    }

    /** Returns whether it has been set or substituted, and is not valid, whatever its node's behaviour makes of that. */
    public boolean isInDoubt() {
        return object.isInDoubt();
    }

    /** Sets an analogue value; one that the leaf cannot hold is flagged rather than passed off as good. */
    public void setAnalogue(double value, Quality quality, long timestamp) {
        if (Double.isNaN(value)) {
            int invalid = quality.with(Quality.Validity.INVALID).bits();
            Transaction.begin()
                    .step(store, settingUnknown, 0, invalid, timestamp)
                    .end();
        } else {
            Quality honest = scale.holds(value)
                    ? quality
                    : quality.with(Quality.Validity.INVALID).with(Quality.Flag.OVERFLOW);
            set(scale.encode(value), honest, timestamp);
        }
    }

    public void setQuality(Quality quality) {
        Transaction.begin()
                .step(store, settingQuality, 0, quality.bits(), Transaction.NOW)
                .end();
    }

    /** Marks it as no longer kept up to date. An invalid value stays invalid. */
    public void abandon() {
        Transaction.begin().step(store, abandoning, 0, 0, Transaction.NOW).end();
    }
}
