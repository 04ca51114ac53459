package io.hotbay.scl;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Enumeration;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The Val elements of one attribute, each parsed into a single value.
 *
 * @param common the one without {@code sGroup}, or null
 * @param byGroup the others, by their setting group
 */
record Initial(@Nullable Values common, Map<Integer, Grouped> byGroup) {
    static final Initial NONE = new Initial(null, Map.of());

    /** More than any value but a text needs. */
    private static final int LONGEST_WORD = 255;

    private static final Pattern HEXADECIMAL = Pattern.compile("(\\p{XDigit}{2}[ :-]?)*");
    private static final Pattern BASE64_ZEROS = Pattern.compile("(AAAA)+");
    private static final Set<String> BOOLEANS = Set.of("true", "false", "1", "0");

    /** The value for one setting group, and where it stands. */
    record Grouped(Values value, Element at) {}

    boolean isGiven() {
        return common != null || !byGroup.isEmpty();
    }

    /** Reads the values of a DA, BDA or DAI, leaving out and reporting those that {@code leaf} does not take. */
    static Initial read(Element attribute, Leaf leaf, Problems problems) {
        Values common = null;
        Map<Integer, Grouped> byGroup = new HashMap<>();
        for (Element val : attribute.children("Val")) {
            Values value = parse(val, attribute.get("name"), leaf, problems);
            Long group = val.has("sGroup")
                    ? Element.wholeNumber(val.get("sGroup"), 0, Limits.SETTING_GROUPS)
                    : Long.valueOf(0);
            if (group == null) {
                problems.add(Flaw.UNKNOWN_GROUP, val, val.quote("sGroup"));
            } else if (value != null && group > 0) {
                byGroup.putIfAbsent(group.intValue(), new Grouped(value, val));
            } else if (common == null) {
                common = value;
            }
        }
        return new Initial(common, Map.copyOf(byGroup));
    }

    private static @Nullable Values parse(Element val, String name, Leaf leaf, Problems problems) {
        Values value = new Values(1);
        BasicType.Kind kind = leaf.basic().kind();
        if (kind == BasicType.Kind.VISIBLE || kind == BasicType.Kind.UNICODE) {
            value.setText(0, fit(val.text(), leaf.basic(), val, name, problems));
            return value;
        }
        String word = plainSpaces(val.text()).strip();
        if (word.length() > LONGEST_WORD) {
            problems.add(Flaw.BAD_VALUE, val, name + ": " + word.length() + " characters");
            return null;
        }
        if (kind == BasicType.Kind.OCTETS) {
            word = asHexadecimal(word);
        }
        try {
            ValueText.parse(leaf, word, value, 0);
        } catch (IllegalArgumentException e) {
            if (word.isEmpty()) {
                problems.add(Flaw.EMPTY_VALUE, val, name);
            } else {
                problems.add(Flaw.BAD_VALUE, val, name + ": " + e.getMessage());
            }
            return null;
        }
        if (isLoose(leaf, word, value)) {
            problems.add(
                    Flaw.LOOSE_VALUE, val, name + ": '" + word + "' as '" + ValueText.format(leaf, value, 0) + "'");
        }
        return value;
    }

    /** Octets come in Base64 or in hexadecimal. Real Base64 is hardly ever all hexadecimal digits, save for zeros. */
    private static String asHexadecimal(String word) {
        if (HEXADECIMAL.matcher(word).matches() && !BASE64_ZEROS.matcher(word).matches()) {
            return word;
        }
        try {
            return word.length() % 4 == 0
                    ? HexFormat.of().formatHex(Base64.getDecoder().decode(word))
                    : word;
        } catch (IllegalArgumentException e) {
            return word;
        }
    }

    /** Text copied from a data sheet or a web page brings no-break spaces. */
    private static String plainSpaces(String text) {
        return text.replace('\u00a0', ' ');
    }

    private static boolean isLoose(Leaf leaf, String word, Values value) {
        Enumeration enumeration = leaf.enumeration();
        if (enumeration != null) {
            return !word.equals(enumeration.literals().getOrDefault((int) value.number(0), word))
                    && !word.equals(ValueText.format(leaf, value, 0));
        }
        return leaf.basic() == BasicType.BOOLEAN
                ? !BOOLEANS.contains(word)
                : leaf.basic().isInteger() && word.contains(".");
    }

    /** Returns as much of a text as a string type can carry, and reports what was lost. */
    static String fit(String text, BasicType basic, Element at, String name, Problems problems) {
        String fitted = basic.kind() == BasicType.Kind.VISIBLE ? plainSpaces(text) : text;
        if (text.chars().anyMatch(c -> c < ' ')) {
            // Line breaks are the layout of the file: a Val is a normalised string.
            fitted = fitted.strip().replaceAll("\\s", " ");
        }
        if (basic.kind() == BasicType.Kind.VISIBLE && fitted.chars().anyMatch(c -> c > '~')) {
            problems.add(Flaw.NOT_ASCII, at, name + ": '" + fitted + "'");
            fitted = fitted.replaceAll("[^ -~]", "?");
        }
        if (fitted.codePointCount(0, fitted.length()) > basic.size()) {
            problems.add(Flaw.TEXT_TOO_LONG, at, name + " holds " + basic.size() + " characters");
            fitted = fitted.substring(0, fitted.offsetByCodePoints(0, basic.size()));
        }
        return fitted;
    }
}
