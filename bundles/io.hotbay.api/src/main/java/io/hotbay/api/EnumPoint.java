package io.hotbay.api;

import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An enumerated status (ENS, ENC) that an application drives. Any thread may call it.
 *
 * @param <E> the application's own names for the literals
 */
@ProviderType
public interface EnumPoint<E extends Enum<E>> extends EnumSignal<E>, Output {
    /** Sets the value with good quality, stamped now if either changes. */
    void set(E value);

    /** Sets value and quality as one, stamped now if either changes. */
    void set(E value, Quality quality);

    /** Sets value and quality as one, with the time at which the process measured them. */
    void set(E value, Quality quality, Instant time);
}
