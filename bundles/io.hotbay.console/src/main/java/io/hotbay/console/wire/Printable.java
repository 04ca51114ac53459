package io.hotbay.console.wire;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Keeps text from a file or a peer from steering the terminal that shows it. */
public final class Printable {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");

    private static final Pattern UNPRINTABLE_IN_LINES = Pattern.compile("(?![\\n\\t]|\\r\\n)" + UNPRINTABLE.pattern());

    private Printable() {}

    /** Returns the text with each control character written as its code. */
    public static String of(String text) {
        return escape(UNPRINTABLE, text);
    }

    /** Does the same, but leaves line ends and tabs. */
    public static String lines(String text) {
        return escape(UNPRINTABLE_IN_LINES, text);
    }

    private static String escape(Pattern unprintable, String text) {
        return unprintable
                .matcher(text)
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }
}
