package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** An analogue setting (ASG), scaled by its {@code sVC} where the model holds an integer. Any thread may call it. */
@ProviderType
public interface AnalogueSetting {
    /** Returns the value in force: that of the active group, if the setting is in one. */
    double get();
}
