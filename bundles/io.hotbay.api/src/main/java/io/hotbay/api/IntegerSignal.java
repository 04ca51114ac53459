package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** An integer or the ordinal of an enumeration that can be read and listened to. Any thread may call it. */
@ProviderType
public interface IntegerSignal extends Signal {
    /** Returns the value; {@link #quality} says whether to trust it. */
    long get();
}
