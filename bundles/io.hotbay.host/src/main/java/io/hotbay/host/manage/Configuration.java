package io.hotbay.host.manage;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The settings as a whole. Any thread may call it. A change applies entirely and is kept for later starts, or throws a
 * {@link ConfigurationException} and changes nothing.
 */
@ProviderType
public interface Configuration {
    /** Returns whether the value of a setting, given by its full name, is not to be shown. */
    boolean isSecret(String name);

    /** Puts a setting back to its default. */
    void reset(String name);

    /**
     * Replaces all settings of a PID, as an update in Configuration Admin does, but says why if it cannot.
     *
     * @param values by key, in any of the types that Configuration Admin takes
     * @return the settings that have changed, by full name, with their values as they may be shown
     */
    Map<String, String> replace(String pid, Map<String, ?> values);

    /** Returns every setting that has been given a value, as the text that {@link #restore} takes. */
    String export(boolean withSecrets);

    /** Makes an export the whole configuration, and says what has changed. A secret that it withholds stays as it is. */
    String restore(String export);
}
