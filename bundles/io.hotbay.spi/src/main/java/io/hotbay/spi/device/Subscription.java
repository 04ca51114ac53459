package io.hotbay.spi.device;

import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What one IED holds of another's stream. The core times it out, so inputs turn invalid even while no protocol runs.
 * For the process thread only; nothing allocates.
 */
@ProviderType
public interface Subscription {
    /** Returns the publisher's control block, which has an address and a whole data set. */
    StreamBlock block();

    /**
     * Takes a message as one unit.
     *
     * @param values the leaves of every member of the data set, in order
     * @param validForNs how long they hold if nothing more arrives
     */
    void deliver(Values values, long validForNs);

    /** Makes the inputs invalid until the next delivery; {@code reason} is shown to the user. */
    void invalidate(String reason);

    /** Returns why the inputs are invalid, or null while they are live. */
    @Nullable
    String fault();
}
