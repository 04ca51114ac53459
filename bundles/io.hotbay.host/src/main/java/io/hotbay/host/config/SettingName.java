package io.hotbay.host.config;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** A setting's full name, split. */
public record SettingName(String pid, String key) {
    /** Splits after the longest of {@code knownPids} that fits, since keys may hold dots too; or else at the last dot. */
    public static SettingName of(String name, Collection<String> knownPids) {
        int dot = knownPids.stream()
                .filter(pid -> name.startsWith(pid + '.'))
                .mapToInt(String::length)
                .max()
                .orElse(name.lastIndexOf('.'));
        if (dot <= 0 || dot == name.length() - 1) {
            throw new ConfigurationException(
                    "'" + name + "' is not a setting: write PID.KEY, as in io.hotbay.mms.port");
        }
        return new SettingName(name.substring(0, dot), name.substring(dot + 1));
    }

    /** Returns {@code settings} with this one set to {@code value}. */
    public Settings setIn(Settings settings, String value) {
        Map<String, String> values = new HashMap<>(settings.values());
        values.put(key, value);
        return new Settings(pid, values);
    }
}
