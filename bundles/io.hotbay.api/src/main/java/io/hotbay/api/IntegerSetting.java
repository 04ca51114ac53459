package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** A setting that is a whole number or the ordinal of an enumeration (ING, ENG). Any thread may call it. */
@ProviderType
public interface IntegerSetting {
    /** Returns the value in force: that of the active group, if the setting is in one. */
    long get();
}
