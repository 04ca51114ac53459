package io.hotbay.spi.setting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The declaration of one setting.
 *
 * @param parser throws {@link IllegalArgumentException} with a message that says what it takes
 * @param <T> the type of its value
 */
public record Setting<T>(String key, String defaultText, String description, Function<String, T> parser) {
    /** Declares text. */
    public static Setting<String> text(String key, String defaultText, String description) {
        return new Setting<>(key, defaultText, description, Function.identity());
    }

    /** Declares a list separated by commas, empty by default. */
    public static Setting<List<String>> list(String key, String description) {
        return new Setting<>(
                key,
                "",
                description,
                text -> Arrays.stream(text.split(",", -1))
                        .map(String::strip)
                        .filter(item -> !item.isEmpty())
                        .toList());
    }

    /** Declares a whole number from {@code min} to {@code max}. */
    public static Setting<Integer> integer(String key, int defaultValue, int min, int max, String description) {
        return new Setting<>(key, Integer.toString(defaultValue), description, text -> {
            if (!text.matches("-?\\d{1,10}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw new IllegalArgumentException("expected a whole number from " + min + " to " + max);
            }
            return Integer.valueOf(text);
        });
    }

    /** Declares true or false. */
    public static Setting<Boolean> flag(String key, boolean defaultValue, String description) {
        Setting<String> word = choice(key, Boolean.toString(defaultValue), List.of("true", "false"), description);
        return new Setting<>(key, word.defaultText, description, word.parser.andThen(Boolean::valueOf));
    }

    /** Declares one of several words, in any letter case. */
    public static Setting<String> choice(String key, String defaultText, List<String> words, String description) {
        return new Setting<>(
                key,
                defaultText,
                description,
                text -> words.stream()
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(
                                () -> new IllegalArgumentException("expected one of " + String.join(", ", words))));
    }
}
