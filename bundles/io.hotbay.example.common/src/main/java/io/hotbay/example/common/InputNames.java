package io.hotbay.example.common;

import io.hotbay.api.BindingException;
import java.util.Arrays;
import java.util.List;

/** The settings that name several inputs, with commas between them. */
public final class InputNames {
    private InputNames() {}

    /** Returns the names in a setting, which may be empty. */
    public static List<String> names(String setting) {
        return Arrays.stream(setting.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Returns the names in a setting that must have {@code count} of them. */
    public static List<String> names(String setting, int count) {
        List<String> names = names(setting);
        if (names.size() != count) {
            throw new BindingException("'" + setting + "' must name " + count + " inputs, with commas between them");
        }
        return names;
    }
}
