package io.hotbay.host.manage;

import io.hotbay.core.RunningStation;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The running device, for its consoles. Any thread may call it. What the user can put right is thrown as a
 * {@link ConfigurationException}.
 */
@ProviderType
public interface Management {
    /** A setting with its present value. */
    record SettingValue(String name, String value, String description) {}

    RunningStation station();

    Status status();

    /** Returns what the slots of a protocol have to say about a topic. */
    List<Map<String, String>> describe(String protocol, String topic);

    Swaps swaps();

    /** Returns the settings of the runtime and of the bundles that run, with secrets hidden. */
    List<SettingValue> settings();

    /** Checks a setting such as {@code io.hotbay.mms.port}, applies it, and keeps it for later starts. */
    void configure(String name, String value);

    Configuration configuration();
}
