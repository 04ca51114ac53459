package io.hotbay.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An enumerated value that can be read and listened to. Any thread may call it.
 *
 * @param <E> the application's own names for the literals; see {@link LogicalNode#enumPoint}
 */
@ProviderType
public interface EnumSignal<E extends Enum<E>> extends Signal {
    /** Returns the value, or nothing if no constant stands for it. It does not allocate. */
    Optional<E> get();
}
