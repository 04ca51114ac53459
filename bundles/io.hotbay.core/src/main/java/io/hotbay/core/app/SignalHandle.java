package io.hotbay.core.app;

import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.api.Signal;
import io.hotbay.core.input.Source;
import io.hotbay.core.store.Store;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reading half of every handle. */
abstract class SignalHandle implements Signal {

    final Lease lease;
    final Source source;
    /** The copy of the listener that is being called. */
    private volatile ChangeListener.@Nullable Copy shown;

    SignalHandle(Lease lease, Source source) {
        this.lease = lease;
        this.source = source;
    }

    static Source sourceOf(Store store, Point point) {
        return new Source(store, point.value(), point.quality(), point.time(), null);
    }

    /** Returns the handle of another attribute of the same data object, if it exists. */
    static @Nullable SignalHandle partOf(Lease lease, @Nullable Source source) {
        return source == null ? null : new InputHandles.OfInteger(lease, source);
    }

    /** Returns the handles that a listener must follow for this one. */
    Stream<SignalHandle> parts() {
        return Stream.of(this);
    }

    final long stampOf(Instant time) {
        return UtcTime.of(time, UtcTime.quality(source.store().clock().timestamp()));
    }

    final String text() {
        Values seen = seen();
        return seen != null
                ? ValueText.format(source.value().type(), seen, ChangeListener.VALUE)
                : source.presentText();
    }

    @Override
    public final String reference() {
        return source.value().reference();
    }

    final long number() {
        Values seen = seen();
        return seen != null
                ? seen.number(ChangeListener.VALUE)
                : source.store().number(source.value().firstLeaf());
    }

    @Override
    public final Quality quality() {
        Values seen = seen();
        return seen != null
                ? Source.qualityOf(seen.number(ChangeListener.QUALITY), seen.number(ChangeListener.LIVE))
                : source.presentQuality();
    }

    @Override
    public final Instant time() {
        Values seen = seen();
        Variable time = source.time();
        if (time == null) {
            return Instant.EPOCH;
        }
        return UtcTime.instant(
                seen != null ? seen.number(ChangeListener.TIME) : source.store().number(time.firstLeaf()));
    }

    private @Nullable Values seen() {
        ChangeListener.Copy copy = shown;
        return copy != null && copy.thread == Thread.currentThread() ? copy.seen : null;
    }

    /** Lets a listener's thread read this copy in place of the present state, or with null ends that. */
    final void showCopy(ChangeListener.@Nullable Copy copy) {
        shown = copy;
    }

    @Override
    public final Registration onChange(Runnable code) {
        return ChangeListener.open(lease, List.of(this), code);
    }
}
