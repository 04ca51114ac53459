package io.hotbay.core.input;

import io.hotbay.api.Quality;
import io.hotbay.core.store.Store;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Where a signal's value, quality and time lie, in an IED's own values or in a received message. Immutable.
 *
 * @param quality null if none goes with the value, which then counts as good
 * @param time null if none goes with the value
 * @param live for a received value, the boolean that says whether its stream is live
 */
public record Source(
        Store store,
        Variable value,
        @Nullable Variable quality,
        @Nullable Variable time,
        @Nullable Variable live) {

    /** Returns the quality for the numbers of the quality and live leaves. */
    public static Quality qualityOf(long quality, long live) {
        Quality own = Quality.of((int) quality);
        return live != 0 ? own : own.with(Quality.Validity.INVALID).with(Quality.Flag.OLD_DATA);
    }

    /** Returns the present quality. */
    public Quality presentQuality() {
        // In this order, a message that arrives in between cannot make an older quality look live.
        long isLive = live == null ? 1 : store.number(live.firstLeaf());
        return qualityOf(quality == null ? 0 : store.number(quality.firstLeaf()), isLive);
    }

    /** Returns the present value as text. */
    public String presentText() {
        Values values = new Values(1);
        store.read(value, values, 0);
        return ValueText.format(value.type(), values, 0);
    }
}
