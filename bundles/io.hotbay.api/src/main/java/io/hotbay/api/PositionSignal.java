package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** A switch position that can be read and listened to. Any thread may call it. */
@ProviderType
public interface PositionSignal extends Signal {
    /** Returns the value; {@link #quality} says whether to trust it. */
    Position get();
}
