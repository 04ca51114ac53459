package io.hotbay.runtime.project;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the {@code {{name}}} marks of a resource. A value is never searched for marks itself. */
final class Template {
    private static final Pattern MARK = Pattern.compile("\\{\\{(\\w+)}}");

    private Template() {}

    static String fill(String name, Map<String, String> values) {
        try (InputStream in = Objects.requireNonNull(Template.class.getResourceAsStream(name + ".txt"), name)) {
            return MARK.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(mark ->
                            Matcher.quoteReplacement(Objects.requireNonNull(values.get(mark.group(1)), mark.group())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
