package io.hotbay.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An analogue value that an application drives. Where the model holds an integer, its {@code sVC} scales it, and a
 * value beyond its range is clamped and flagged as an overflow. Any thread may call it.
 */
@ProviderType
public interface Measurement extends AnalogueSignal, Output {
    /** Sets the value with good quality, stamped now if either changes. */
    void set(double value);

    /** Sets value and quality as one, stamped now if either changes. */
    void set(double value, Quality quality);

    /** Sets value and quality as one, with the time at which the process measured them. */
    void set(double value, Quality quality, Instant time);
}
