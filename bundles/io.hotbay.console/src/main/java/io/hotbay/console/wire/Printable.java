package io.hotbay.console.wire;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Keeps text from a file or a peer from steering the terminal that shows it. */
public final class Printable {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");

    private Printable() {}

    /** Returns the text with each control character written as its code. */
    public static String of(String text) {
        return UNPRINTABLE
                .matcher(text)
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }
}
