package io.hotbay.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An integer or the ordinal of an enumeration that an application drives. A value that the attribute cannot hold
 * throws {@link IllegalArgumentException}. Any thread may call it.
 */
@ProviderType
public interface IntegerPoint extends IntegerSignal, Output {
    /** Sets the value with good quality, stamped now if either changes. */
    void set(long value);

    /** Sets value and quality as one, stamped now if either changes. */
    void set(long value, Quality quality);

    /** Sets value and quality as one, with the time at which the process measured them. */
    void set(long value, Quality quality, Instant time);
}
