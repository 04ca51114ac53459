package io.hotbay.spi.setting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The declaration of one setting, from which its checks and its Metatype description follow.
 *
 * @param parser throws {@link IllegalArgumentException} with a message that says what it takes
 * @param <T> the type of its value
 */
public record Setting<T>(String key, String defaultText, String description, Form form, Function<String, T> parser) {
    /** What stands for the value of a secret wherever it would be shown. */
    public static final String HIDDEN = "********";

    /** Declares text with a syntax of its own. */
    public Setting(String key, String defaultText, String description, Function<String, T> parser) {
        this(key, defaultText, description, new Form.Text(), parser);
    }

    /** Declares text that is never shown or logged, and exported only on request. It is empty by default. */
    public static Setting<String> secret(String key, String description) {
        return secret(key, description, Function.identity());
    }

    /** Declares a secret with a syntax of its own. The parser's messages must not quote the text. */
    public static <T> Setting<T> secret(String key, String description, Function<String, T> parser) {
        return new Setting<>(key, "", description, new Form.Secret(), parser);
    }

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
        return new Setting<>(key, Integer.toString(defaultValue), description, new Form.Whole(min, max), text -> {
            if (!text.matches("-?\\d{1,10}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw new IllegalArgumentException("expected a whole number from " + min + " to " + max);
            }
            return Integer.valueOf(text);
        });
    }

    /** Declares true or false. */
    public static Setting<Boolean> flag(String key, boolean defaultValue, String description) {
        Setting<String> word = choice(key, Boolean.toString(defaultValue), List.of("true", "false"), description);
        return new Setting<>(
                key, word.defaultText, description, new Form.Flag(), word.parser.andThen(Boolean::valueOf));
    }

    /** Declares one of several words, in any letter case. */
    public static Setting<String> choice(String key, String defaultText, List<String> words, String description) {
        return new Setting<>(
                key,
                defaultText,
                description,
                new Form.Choice(words),
                text -> words.stream()
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(
                                () -> new IllegalArgumentException("expected one of " + String.join(", ", words))));
    }
}
