package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** A listener or handler in force. Keeping it is optional: it ends with its bundle. Any thread may call it. */
@ProviderType
public interface Registration {
    /** Ends it now. Calling this again does nothing. */
    void cancel();
}
