package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/** The choice among the setting groups of a node and of those that share its SGCB. Any thread may call it. */
@ProviderType
public interface SettingGroupSwitch {
    /** Returns the number of groups, which count from 1. */
    int count();

    int active();

    /**
     * Activates a group, soon and as one unit, and keeps that choice for the next start.
     *
     * @throws IllegalArgumentException if there is no such group
     */
    void activate(int group);
}
