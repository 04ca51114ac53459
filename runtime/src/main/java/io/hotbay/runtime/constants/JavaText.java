package io.hotbay.runtime.constants;

import java.util.HexFormat;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Turns any text into parts of Java source, all of them ASCII, in which it stays text. */
public final class JavaText {
    private static final int LONGEST_NAME = 80;
    private static final int LONGEST_COMMENT = 200;

    /** Not keywords, but no type may be named so. */
    private static final Set<String> RESTRICTED = Set.of("permits", "record", "sealed", "var", "yield");

    private JavaText() {}

    /** Returns an identifier that resembles the text. Different texts may give the same one. */
    public static String identifier(String text) {
        String name = text.substring(0, Math.min(text.length(), LONGEST_NAME)).replaceAll("\\W", "_");
        if (name.isEmpty() || Character.isDigit(name.charAt(0))) {
            name = '_' + name;
        }
        return SourceVersion.isKeyword(name) || RESTRICTED.contains(name) ? name + '_' : name;
    }

    /** Returns a string literal, with its quotes. */
    public static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                literal.append('\\').append(c);
            } else if (c < ' ') {
                // A Unicode escape of a line break would break the line.
                literal.append("\\0").append(c >> 3).append(c & 7);
            } else if (c > '~') {
                literal.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                literal.append(c);
            }
        }
        return literal.append('"').toString();
    }

    /** Returns text for a Javadoc comment, which can neither end it nor be taken for a tag, markup or an escape. */
    public static String comment(String text) {
        StringBuilder comment = new StringBuilder();
        text.replaceAll("\\p{Cc}", " ").codePoints().limit(LONGEST_COMMENT).forEach(c -> {
            if (c > '~' || "*\\@<>&{}".indexOf(c) >= 0) {
                comment.append("&#").append(c).append(';');
            } else {
                comment.append((char) c);
            }
        });
        return comment.toString();
    }
}
