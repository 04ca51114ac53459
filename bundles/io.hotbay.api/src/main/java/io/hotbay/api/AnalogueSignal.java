package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** An analogue value that can be read and listened to. Any thread may call it. */
@ProviderType
public interface AnalogueSignal extends Signal {
    /** Returns the value; {@link #quality} says whether to trust it. */
    double get();
}
