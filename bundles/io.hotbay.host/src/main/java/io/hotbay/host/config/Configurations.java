package io.hotbay.host.config;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Map;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Configuration Admin, in terms of {@link Settings}. Any thread may call it. */
public final class Configurations {
    /** Any bundle may read them; otherwise a swapped-in version would silently get defaults. */
    private static final String ANY_LOCATION = "?";

    private final ConfigurationAdmin admin;

    public Configurations(ConfigurationAdmin admin) {
        this.admin = admin;
    }

    public Settings read(String pid) {
        Dictionary<String, Object> properties = configuration(pid).getProperties();
        Map<String, String> values = new HashMap<>();
        if (properties != null) {
            Collections.list(properties.keys()).stream()
                    .filter(key -> !key.startsWith("service."))
                    .forEach(key -> values.put(key, String.valueOf(properties.get(key))));
        }
        return new Settings(pid, values);
    }

    public void write(Settings settings) {
        settings.values().forEach((key, value) -> checkFilter(settings.pid() + '.' + key, value));
        try {
            configuration(settings.pid())
                    .update(FrameworkUtil.asDictionary(new HashMap<String, Object>(settings.values())));
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException("cannot set " + settings.pid() + ": " + e.getMessage(), e);
        }
    }

    /** A reference whose target is no filter would take its component out of service. */
    private static void checkFilter(String name, String value) {
        try {
            if (name.endsWith(".target")) {
                FrameworkUtil.createFilter(value);
            }
        } catch (InvalidSyntaxException e) {
            throw new ConfigurationException(
                    name + " is '" + value + "': expected a filter such as (reference=Q1CTRL/XCBR1)", e);
        }
    }

    private Configuration configuration(String pid) {
        try {
            return admin.getConfiguration(pid, ANY_LOCATION);
        } catch (IOException e) {
            throw new ConfigurationException("cannot read the settings of " + pid + ": " + e.getMessage(), e);
        }
    }
}
