package io.hotbay.spi.device;

import io.hotbay.spi.model.Values;
import org.osgi.annotation.versioning.ProviderType;

/** Where the samples of one sampled value block come from. For the process thread only; nothing allocates. */
@ProviderType
public interface Sampler {
    /**
     * Fills {@code into} with the leaves of every member of the data set: what applications supply, and for the rest the
     * model's present values.
     *
     * @param rate samples a second
     */
    void take(Values into, int count, long epochNs, double rate);

    /** Returns whether an application supplies any of it. */
    boolean isSupplied();
}
