package io.hotbay.core.process;

import io.hotbay.api.Quality;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one way into a process value, whoever sets it: value and quality change as one, and are stamped if either does.
 * Any thread may call it, and nothing allocates.
 */
public final class ProcessValue {
    /** Whoever drives a value. */
    public interface Owner {
        String name();
    }

    /** Another leaf that holds the same analogue value: the integer beside the real, or the instantaneous value. */
    private record Twin(int leaf, Scale scale) {}

    private static final List<List<String>> TWINS = List.of(
            List.of("mag.f", "mag.i", "instMag.f", "instMag.i"),
            List.of("cVal.mag.f", "cVal.mag.i", "instCVal.mag.f", "instCVal.mag.i"),
            List.of("mxVal.f", "mxVal.i"));

    private final Store store;
    private final Point point;
    private final Scale scale;
    private final List<Twin> twins = new ArrayList<>();
    private final AtomicReference<@Nullable Owner> owner = new AtomicReference<>();

    ProcessValue(Store store, Point point, Function<Variable, Values> read) {
        this.store = store;
        this.point = point;
        scale = Scale.of(point.object(), point.value(), read);
        String path =
                point.value().reference().substring(point.scope().reference().length() + 1);
        for (List<String> group : TWINS) {
            for (String other : group.contains(path) ? group : List.<String>of()) {
                Variable twin = point.scope().find(other);
                if (twin != null && twin.type() instanceof Leaf && !other.equals(path)) {
                    twins.add(new Twin(twin.firstLeaf(), Scale.of(point.object(), twin, read)));
                }
            }
        }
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

    public long number() {
        return store.number(point.value().firstLeaf());
    }

    /**
     * Sets a value that is held as a number or a real.
     *
     * @param timestamp when it was measured, or {@link Transaction#NOW}
     */
    public void set(long number, Quality quality, long timestamp) {
        Transaction transaction =
                Transaction.begin().group().put(store, point.value().firstLeaf(), number);
        for (int i = 0; i < twins.size(); i++) {
            Twin twin = twins.get(i);
            transaction.put(store, twin.leaf, twin.scale.encode(scale.decode(number)));
        }
        finish(transaction, quality, timestamp);
    }

    /** Sets a value of any type, with good quality. */
    public void set(Values value) {
        switch (point.value().leaf().basic().kind()) {
            case OCTETS, VISIBLE, UNICODE ->
                finish(
                        Transaction.begin().group().put(store, point.value().firstLeaf(), value, 0, 1),
                        Quality.GOOD,
                        Transaction.NOW);
            default -> set(value.number(0), Quality.GOOD, Transaction.NOW);
        }
    }

    /** Sets an analogue value; one that the leaf cannot hold is flagged rather than passed off as good. */
    public void setAnalogue(double value, Quality quality, long timestamp) {
        if (Double.isNaN(value)) {
            setQuality(quality.with(Quality.Validity.INVALID));
        } else {
            Quality honest = scale.holds(value)
                    ? quality
                    : quality.with(Quality.Validity.INVALID).with(Quality.Flag.OVERFLOW);
            set(scale.encode(value), honest, timestamp);
        }
    }

    public void setQuality(Quality quality) {
        if (point.quality() != null) {
            finish(Transaction.begin().group(), quality, Transaction.NOW);
        }
    }

    /** Marks it as no longer kept up to date. An invalid value stays invalid. */
    public void abandon() {
        Variable leaf = point.quality();
        if (leaf != null) {
            Quality old = Quality.of((int) store.number(leaf.firstLeaf())).with(Quality.Flag.OLD_DATA);
            setQuality(old.validity() == Quality.Validity.GOOD ? old.with(Quality.Validity.QUESTIONABLE) : old);
        }
    }

    private void finish(Transaction transaction, Quality quality, long timestamp) {
        Variable qualityLeaf = point.quality();
        Variable timeLeaf = point.time();
        if (qualityLeaf != null) {
            transaction.put(store, qualityLeaf.firstLeaf(), quality.bits());
        }
        if (timeLeaf != null) {
            transaction.stamp(store, timeLeaf.firstLeaf(), timestamp);
        }
        transaction.end();
    }
}
