package io.hotbay.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/** A boolean that an application drives. Any thread may call it. */
@ProviderType
public interface SinglePoint extends BooleanSignal, Output {
    /** Sets the value with good quality, stamped now if either changes. */
    void set(boolean value);

    /** Sets value and quality as one, stamped now if either changes. */
    void set(boolean value, Quality quality);

    /** Sets value and quality as one, with the time at which the process measured them. */
    void set(boolean value, Quality quality, Instant time);
}
