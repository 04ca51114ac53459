package io.hotbay.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A complex value that an application drives. An angle that the model lacks is left out, and NaN makes the whole invalid.
 * Any thread may call it.
 */
@ProviderType
public interface Phasor extends PhasorSignal, Output {
    /** Sets magnitude and angle as one, with good quality. */
    void set(double magnitude, double degrees);

    /** Sets magnitude, angle and quality as one. */
    void set(double magnitude, double degrees, Quality quality);

    /** Sets magnitude, angle and quality as one, with the time at which they were measured. */
    void set(double magnitude, double degrees, Quality quality, Instant time);
}
