package io.hotbay.host.config;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.util.Collection;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * The settings in force, and their copy in Configuration Admin. What others write there is only a proposal until it has
 * been {@linkplain #adopt adopted}. A factory configuration is named {@code FACTORY~NAME}. Any thread may call it.
 */
public final class Configurations {
    /** Any bundle may read them; otherwise a swapped-in version would silently get defaults. */
    private static final String ANY_LOCATION = "?";

    private final ConfigurationAdmin admin;
    private final BundleTypes types;
    private final Map<String, Settings> inForce = new ConcurrentSkipListMap<>();
    /** The PIDs that Configuration Admin made up for factory configurations, by the names that they are kept under. */
    private final Map<String, String> madeUp = new ConcurrentHashMap<>();

    public Configurations(ConfigurationAdmin admin, BundleTypes types) {
        this.admin = admin;
        this.types = types;
    }

    /** Returns whether a PID is one of Felix's own, which Hotbay's bundles derive from their settings at each start. */
    public static boolean isLibrary(String pid) {
        return pid.startsWith("org.apache.felix.");
    }

    public BundleTypes types() {
        return types;
    }

    public Settings read(String pid) {
        return inForce.getOrDefault(pid, new Settings(pid, Map.of()));
    }

    /** Returns the settings of each PID that has any. */
    public Collection<Settings> all() {
        return List.copyOf(inForce.values());
    }

    /** Notes settings as in force that Configuration Admin holds already. */
    public void adopt(Settings settings) {
        inForce.compute(settings.pid(), (pid, before) -> settings.values().isEmpty() ? null : settings);
    }

    /** Puts settings in force that have been checked. */
    public void write(Settings settings) {
        adopt(settings);
        try {
            if (!settings.values().isEmpty()) {
                configuration(settings.pid()).update(FrameworkUtil.asDictionary(types.typed(settings)));
            } else {
                configuration(settings.pid()).delete();
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException("cannot set " + settings.pid() + ": " + e.getMessage(), e);
        }
    }

    /** Returns what Configuration Admin holds now for a configuration that one of its events has named. */
    public Settings proposal(String pid, @Nullable String factoryPid) {
        String name = factoryPid == null || pid.contains("~")
                ? pid
                : factoryPid + '~' + pid.substring(pid.lastIndexOf('.') + 1);
        Configuration found = find(pid);
        Dictionary<String, Object> properties = found == null ? null : found.getProperties();
        if (!name.equals(pid)) {
            madeUp.put(name, pid);
        }
        return settingsOf(name, properties == null ? Map.of() : FrameworkUtil.asMap(properties));
    }

    /** Returns the properties of a configuration as settings. */
    public static Settings settingsOf(String pid, Map<String, ?> properties) {
        Map<String, String> values = new HashMap<>();
        properties.forEach((key, value) -> values.put(key, BundleTypes.textOf(value)));
        values.keySet().removeAll(List.of("service.pid", "service.factoryPid", "service.bundleLocation"));
        return new Settings(pid, values);
    }

    private @Nullable Configuration find(String pid) {
        try {
            Configuration[] found =
                    admin.listConfigurations("(service.pid=" + pid.replaceAll("[\\\\*()]", "\\\\$0") + ')');
            return found == null ? null : found[0];
        } catch (IOException | InvalidSyntaxException e) {
            throw new ConfigurationException("cannot read the settings of " + pid + ": " + e.getMessage(), e);
        }
    }

    private Configuration configuration(String name) throws IOException {
        int tilde = name.indexOf('~');
        if (tilde < 0) {
            return admin.getConfiguration(name, ANY_LOCATION);
        }
        Configuration found = find(madeUp.getOrDefault(name, name));
        return found != null
                ? found
                : admin.getFactoryConfiguration(name.substring(0, tilde), name.substring(tilde + 1), ANY_LOCATION);
    }
}
