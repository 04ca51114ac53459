package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** A boolean that can be read and listened to. Any thread may call it. */
@ProviderType
public interface BooleanSignal extends Signal {
    /** Returns the value; {@link #quality} says whether to trust it. */
    boolean get();
}
