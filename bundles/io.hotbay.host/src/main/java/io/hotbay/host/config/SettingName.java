package io.hotbay.host.config;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A setting's full name, split. */
public record SettingName(String pid, String key) {
    private static final String OWN = "io.hotbay.";

    /** Splits after the longest of {@code knownPids} that fits, since keys may hold dots too; one of Hotbay's own
     * that does not run yet after its third part; or else at the last dot.
     */
    public static SettingName of(String name, Collection<String> knownPids) {
        int dot = knownPids.stream()
                .filter(pid -> name.startsWith(pid + '.') || name.startsWith(pid + '~'))
                .mapToInt(pid -> name.indexOf('.', pid.length()))
                .max()
                .orElse(name.startsWith(OWN) ? name.indexOf('.', OWN.length()) : name.lastIndexOf('.'));
        if (dot <= 0 || dot == name.length() - 1) {
            throw new ConfigurationException(
                    "'" + name + "' is not a setting: write PID.KEY, as in io.hotbay.mms.port");
        }
        return new SettingName(name.substring(0, dot), name.substring(dot + 1));
    }

    /** Sorts settings by full name into their PIDs. */
    public static SortedMap<String, Settings> group(Map<String, String> values, Collection<String> knownPids) {
        SortedMap<String, Settings> byPid = new TreeMap<>();
        values.forEach((fullName, value) -> {
            SettingName name = of(fullName, knownPids);
            byPid.put(name.pid, name.setIn(byPid.getOrDefault(name.pid, new Settings(name.pid, Map.of())), value));
        });
        return byPid;
    }

    /** Returns {@code settings} with this one set to {@code value}, or for null left to its default. */
    public Settings setIn(Settings settings, @Nullable String value) {
        Map<String, String> values = new HashMap<>(settings.values());
        values.compute(key, (same, before) -> value);
        return new Settings(pid, values);
    }
}
