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

    /** Returns the name of the IED that subscribes. */
    String ied();

    /** Returns whether it takes simulated, or else real, messages now. LPHD.Sim and what has come so far decide. */
    boolean takes(boolean simulated);

    /** Returns whether an application listens to each of its samples. */
    boolean isSampled();

    /**
     * Takes a message, or one sample, of a kind that it {@link #takes}. Listeners of samples run inside this call.
     *
     * @param values the leaves of every member of the data set, in order
     */
    void deliver(Values values, Heading heading);

    /** Notes a message whose publisher is configured otherwise than the file says, and makes the inputs invalid. */
    void refuse(Heading heading, String reason);

    /** Makes the inputs invalid until the next delivery; {@code reason} is shown to the user. */
    void invalidate(String reason);

    /** Returns why the inputs are invalid, or null while they are live. */
    @Nullable
    String fault();
}
