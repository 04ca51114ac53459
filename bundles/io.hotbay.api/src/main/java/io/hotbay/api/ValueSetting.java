package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A setting whose value is an object. Only an enumeration is read without allocating, so read the others in
 * {@link LogicalNode#onSettingsChange}. Any thread may call it.
 *
 * @param <T> the type of its value, which is immutable
 */
@ProviderType
public interface ValueSetting<T> {
    /** Returns the value in force: that of the active group, if the setting is in one. */
    T get();
}
