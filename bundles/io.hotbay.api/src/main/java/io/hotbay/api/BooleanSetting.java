package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** A setting that is on or off (SPG). Any thread may call it. */
@ProviderType
public interface BooleanSetting {
    /** Returns the value in force: that of the active group, if the setting is in one. */
    boolean get();
}
