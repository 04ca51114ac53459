package io.hotbay.spi.model;

import io.hotbay.api.Quality;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Values as people write them, in an SCL file or at the console. What {@link #format} gives, {@link #parse} takes. */
public final class ValueText {
    private static final List<String> POSITIONS = List.of("intermediate-state", "off", "on", "bad-state");
    private static final List<String> STEPS = List.of("stop", "lower", "higher", "reserved");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    private ValueText() {}

    /** Returns the value of {@code type} that starts at {@code index}; a structure or array is in braces. */
    public static String format(DataType type, Values values, int index) {
        StringJoiner parts = new StringJoiner(", ", "{", "}");
        if (type instanceof Structure structure) {
            for (Structure.Field field : structure.fields()) {
                parts.add(field.name() + '=' + format(field.type(), values, index + field.offset()));
            }
        } else if (type instanceof ArrayOf array) {
            for (int i = 0; i < array.count(); i++) {
                parts.add(format(
                        array.element(), values, index + i * array.element().leafCount()));
            }
        } else {
            return formatLeaf((Leaf) type, values, index);
        }
        return parts.toString();
    }

    private static String formatLeaf(Leaf leaf, Values values, int index) {
        long number = values.number(index);
        BasicType basic = leaf.basic();
        return switch (basic.kind()) {
            case BOOLEAN -> Boolean.toString(number != 0);
            case SIGNED, UNSIGNED -> {
                String literal = literals(leaf).getOrDefault((int) number, "");
                yield literal.isBlank() ? Long.toString(number) : literal;
            }
            case FLOAT ->
                basic == BasicType.FLOAT32
                        ? Float.toString((float) values.real(index))
                        : Double.toString(values.real(index));
            case CODE -> codes(basic).get((int) number & 3);
            case FLAGS -> basic == BasicType.QUALITY ? Quality.of((int) number).toString() : bits(number, basic.size());
            case TIMESTAMP -> UtcTime.instant(number).toString();
            case ENTRY_TIME -> Instant.ofEpochMilli(number).toString();
            case OCTETS -> HexFormat.of().formatHex(values.octets(index));
            case VISIBLE, UNICODE -> values.text(index);
        };
    }

    /**
     * Sets the value at {@code index} from text.
     *
     * @throws IllegalArgumentException with a message that says what the type takes
     */
    public static void parse(Leaf leaf, String text, Values values, int index) {
        BasicType basic = leaf.basic();
        String word = text.strip();
        switch (basic.kind()) {
            case BOOLEAN -> values.setNumber(index, parseBoolean(word));
            case SIGNED, UNSIGNED -> values.setNumber(index, parseInteger(leaf, word));
            case FLOAT -> values.setReal(index, parseReal(basic, word));
            case CODE -> values.setNumber(index, parseCode(codes(basic), word));
            case FLAGS -> values.setNumber(index, parseFlags(basic, word));
            case TIMESTAMP -> values.setNumber(index, UtcTime.of(parseTime(word), UtcTime.ACCURACY_UNSPECIFIED));
            case ENTRY_TIME -> values.setNumber(index, parseEntryTime(word));
            case OCTETS -> values.setOctets(index, parseOctets(basic, word));
            case VISIBLE, UNICODE -> values.setText(index, checkText(basic, text));
        }
    }

    private static long parseBoolean(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "true", "on", "1" -> 1;
            case "false", "off", "0" -> 0;
            default -> throw expected("true or false", word);
        };
    }

    private static long parseInteger(Leaf leaf, String word) {
        Map<Integer, String> literals = literals(leaf);
        Integer named = null;
        for (Map.Entry<Integer, String> literal : literals.entrySet()) {
            // Exact first: the multipliers m and M differ only in case.
            if (literal.getValue().equals(word)) {
                return literal.getKey();
            }
            if (named == null && literal.getValue().equalsIgnoreCase(word)) {
                named = literal.getKey();
            }
        }
        if (named != null) {
            return named;
        }
        if (DECIMAL.matcher(word).matches()) {
            BigDecimal number = new BigDecimal(word);
            if (number.compareTo(BigDecimal.valueOf(number.longValue())) == 0 && leaf.accepts(number.longValue())) {
                return number.longValue();
            }
        }
        throw expected(
                literals.isEmpty()
                        ? "a whole number from " + leaf.basic().min() + " to "
                                + leaf.basic().max()
                        : "one of " + String.join(", ", literals.values()),
                word);
    }

    private static double parseReal(BasicType basic, String word) {
        if (DECIMAL.matcher(word).matches()) {
            double real = basic == BasicType.FLOAT32 ? Float.parseFloat(word) : Double.parseDouble(word);
            if (Double.isFinite(real)) {
                return real;
            }
        }
        throw expected("a number such as 12.5 that fits " + basic, word);
    }

    private static long parseCode(List<String> codes, String word) {
        for (int code = 0; code < codes.size(); code++) {
            String name = codes.get(code);
            if (name.equalsIgnoreCase(word) || name.equalsIgnoreCase(word + "-state") || word.equals("" + code)) {
                return code;
            }
        }
        throw expected("one of " + String.join(", ", codes), word);
    }

    private static long parseFlags(BasicType basic, String word) {
        if (word.length() == basic.size() && word.matches("[01]+")) {
            return Long.parseLong(new StringBuilder(word).reverse().toString(), 2);
        }
        if (basic != BasicType.QUALITY) {
            throw expected(basic.size() + " binary digits", word);
        }
        Quality quality = Quality.GOOD;
        for (String part : word.split("\\s*,\\s*", -1)) {
            Optional<Quality.Validity> validity = constant(Quality.Validity.values(), part);
            quality = validity.isPresent()
                    ? quality.with(validity.get())
                    : quality.with(constant(Quality.Flag.values(), part)
                            .orElseThrow(() -> expected("a quality such as good or questionable,oldData", word)));
        }
        return quality.bits();
    }

    private static <E extends Enum<E>> Optional<E> constant(E[] constants, String word) {
        return Arrays.stream(constants)
                .filter(each -> each.name().replace("_", "").equalsIgnoreCase(word))
                .findFirst();
    }

    private static long parseEntryTime(String word) {
        Instant time = parseTime(word);
        if (time.getEpochSecond() >>> 32 != 0) {
            throw expected("a time from 1970 to 2106", word);
        }
        return time.toEpochMilli();
    }

    private static Instant parseTime(String word) {
        try {
            return Instant.parse(word.matches(".*T[\\d:.]+") ? word + 'Z' : word);
        } catch (DateTimeException e) {
            throw expected("a time such as 2030-01-31T12:00:00Z", word);
        }
    }

    private static byte[] parseOctets(BasicType basic, String word) {
        String digits = word.replaceAll("[ :-]", "");
        if (digits.length() > 2 * basic.size() || !digits.matches("(\\p{XDigit}{2})*")) {
            throw expected("at most " + basic.size() + " octets in hexadecimal", word);
        }
        return HexFormat.of().parseHex(digits);
    }

    private static String checkText(BasicType basic, String text) {
        if (text.codePointCount(0, text.length()) > basic.size()) {
            throw expected("at most " + basic.size() + " characters", text);
        }
        if (basic.kind() == BasicType.Kind.VISIBLE && !text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw expected("printable ASCII", text);
        }
        return text;
    }

    private static String bits(long number, int size) {
        StringBuilder digits = new StringBuilder();
        for (int bit = 0; bit < size; bit++) {
            digits.append((number >> bit) & 1);
        }
        return digits.toString();
    }

    private static Map<Integer, String> literals(Leaf leaf) {
        Enumeration enumeration = leaf.enumeration();
        return enumeration == null ? Map.of() : enumeration.literals();
    }

    private static List<String> codes(BasicType basic) {
        return basic == BasicType.DBPOS ? POSITIONS : STEPS;
    }

    private static IllegalArgumentException expected(String what, String text) {
        return new IllegalArgumentException("expected " + what + ", not '" + text + "'");
    }
}
