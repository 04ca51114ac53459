package io.hotbay.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/** A switch position that an application drives. Any thread may call it. */
@ProviderType
public interface DoublePoint extends PositionSignal, Output {
    /** Sets the value with good quality, stamped now if either changes. */
    void set(Position value);

    /** Sets value and quality as one, stamped now if either changes. */
    void set(Position value, Quality quality);

    /** Sets value and quality as one, with the time at which the process measured them. */
    void set(Position value, Quality quality, Instant time);
}
