package io.hotbay.spi.setting;

import io.hotbay.spi.model.Names;
import java.util.List;
import java.util.Map;

/** The settings of one Configuration Admin PID, as text. Immutable. */
public record Settings(String pid, Map<String, String> values) {
    public Settings {
        values = Map.copyOf(values);
    }

    /**
     * Returns the value of a setting, or its default.
     *
     * @throws ConfigurationException if the text does not fit
     */
    public <T> T get(Setting<T> setting) {
        String text = values.getOrDefault(setting.key(), setting.defaultText());
        try {
            return setting.parser().apply(text.strip());
        } catch (IllegalArgumentException e) {
            String problem = setting.form() instanceof Form.Secret ? " does not fit: " : " is '" + text + "': ";
            throw new ConfigurationException(pid + '.' + setting.key() + problem + e.getMessage(), e);
        }
    }

    /** Throws {@link ConfigurationException} unless each value is one of {@code declared} and fits. */
    public void check(List<Setting<?>> declared) {
        List<String> keys = declared.stream().map(Setting::key).toList();
        for (String key : values.keySet()) {
            if (!keys.contains(key)) {
                throw new ConfigurationException(
                        "there is no setting " + pid + '.' + key + Names.suggestion(key, keys.stream()));
            }
        }
        declared.forEach(this::get);
    }

    /** Leaves the values out, since some may be secrets. */
    @Override
    public String toString() {
        return pid + values.keySet();
    }
}
