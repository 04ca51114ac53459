package io.hotbay.telecontrol.points;

import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Interval;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a point list. Each method throws {@link IllegalArgumentException} that says what it takes. */
final class Cells {
    private static final Pattern HEXADECIMAL = Pattern.compile("(?i)0x(\\p{XDigit}{1,8})|(\\p{XDigit}{1,8}) ?h");
    private static final Pattern WHOLE = Pattern.compile("\\+?(\\d{1,10})([.,]00?)?");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([,. '\u2019])\\d{3}(\\1\\d{3})?");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?");

    /** Thousands that cannot be decimals: their mark is a space or an apostrophe, or another mark follows. */
    private static final Pattern GROUPED_DECIMAL =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([ '\u2019]|[,.](?=.*[,.]))\\d{3}(\\1\\d{3})*((?!\\1)[,.]\\d+)?");

    private Cells() {}

    /** Reads a whole number from 1 to {@code max}. */
    static int whole(Column column, String cell, int max) {
        Matcher hexadecimal = HEXADECIMAL.matcher(cell);
        Matcher whole = WHOLE.matcher(cell);
        long number = 0;
        if (hexadecimal.matches()) {
            number = Long.parseLong(hexadecimal.group(hexadecimal.group(1) != null ? 1 : 2), 16);
        } else if (whole.matches()) {
            number = Long.parseLong(whole.group(1));
        } else if (cell.matches("\\d{1,3}[.,]000")) {
            throw ambiguous(column, cell);
        } else if (GROUPED.matcher(cell).matches()) {
            number = Long.parseLong(cell.replaceAll("\\D", ""));
        }
        if (number < 1 || number > max) {
            throw expected(column, cell, "a whole number from 1 to " + max + ", in decimal or as 0x1F or 1FH");
        }
        return (int) number;
    }

    /** Reads a factor. The separator of the file tells which mark could also group thousands. */
    static double scale(String cell, char separator) {
        double scale = decimal(Column.SCALE, cell, separator);
        if (scale == 0 || !Double.isFinite(scale)) {
            throw expected(Column.SCALE, cell, "a number other than zero, such as 0.1");
        }
        return scale;
    }

    /** Reads 0, which an empty cell is too, or a number from {@code min} to {@code max}. */
    static double amount(Column column, String cell, char separator, double min, double max, String what) {
        double amount = cell.isEmpty() ? 0 : decimal(column, cell, separator);
        if (amount == 0 || (amount >= min && amount <= max)) {
            return amount;
        }
        throw expected(column, cell, what);
    }

    /** Returns not-a-number for a cell that is none. */
    private static double decimal(Column column, String cell, char separator) {
        // A spreadsheet's formats write a negative number in brackets, or with the sign behind it.
        String signed = cell.replace('\u2212', '-').replaceFirst("^\\(([\\d.,].*)\\)$|^([\\d.,].*)-$", "-$1$2");
        if (signed.matches(separator == ';' ? "[+-]?[1-9]\\d{0,2}\\.\\d{3}" : "[+-]?[1-9]\\d{0,2},\\d{3}")) {
            throw ambiguous(column, cell);
        }
        Matcher grouped = GROUPED_DECIMAL.matcher(signed);
        String plain = grouped.matches() ? signed.replace(grouped.group(1), "") : signed;
        return DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain.replace(',', '.')) : Double.NaN;
    }

    /** Reads the value of a single point or single command; null if the cell is empty. */
    static @Nullable Long value(String cell, TypeId type) {
        if (cell.isEmpty()) {
            return null;
        }
        if (type.element() != Element.SINGLE_POINT && type.element() != Element.SINGLE_COMMAND) {
            throw expected(Column.VALUE, cell, "nothing: only a single point or single command has one");
        }
        if (!cell.matches("[+-]?\\d{1,10}([.,]00?)?")) {
            throw expected(Column.VALUE, cell, "a whole number");
        }
        return Long.valueOf(cell.replaceFirst("[.,].*", ""));
    }

    static Row.Events events(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "" -> Row.Events.DEFAULT;
            case "tagged", "yes" -> Row.Events.TAGGED;
            case "untagged" -> Row.Events.UNTAGGED;
            case "both" -> Row.Events.BOTH;
            case "private" -> Row.Events.PRIVATE;
            case "none", "no" -> Row.Events.NONE;
            default -> throw expected(Column.EVENTS, cell, "tagged, untagged, both, private or none");
        };
    }

    static Role role(String cell, TypeId type) {
        boolean parameter = type.element().kind() == Element.Kind.PARAMETER;
        List<Role> roles = Arrays.stream(Role.values())
                .filter(role ->
                        role == Role.NONE || (role.isCheck() ? type.element() == Element.SINGLE_COMMAND : parameter))
                .toList();
        String choices = roles.stream().skip(1).map(Role::cell).collect(Collectors.joining(", "));
        return roles.stream()
                .filter(role -> role.cell().equalsIgnoreCase(cell))
                .findFirst()
                .orElseThrow(() -> expected(
                        Column.ROLE,
                        cell,
                        choices.isEmpty()
                                ? "nothing: only a parameter or a single command has one"
                                : "nothing or one of " + choices));
    }

    /** Reads the interval of recorded values in seconds; 0 if the cell is empty. */
    static int recordSeconds(String cell, Element element) {
        if (cell.matches("0?")) {
            return 0;
        }
        if (element != Element.NORMALISED && element != Element.BARE_NORMALISED && element != Element.COUNTER) {
            throw expected(Column.RECORD, cell, "nothing: only a normalised value or a counter can be recorded");
        }
        int seconds = whole(Column.RECORD, cell, (int) TimeUnit.DAYS.toSeconds(1));
        if (Interval.of(seconds) == 0) {
            throw expected(Column.RECORD, cell, "seconds that make up to 255 whole seconds, minutes or hours");
        }
        return seconds;
    }

    /** Reads a type by its name or its number. */
    static TypeId type(String cell) {
        List<TypeId> types = Arrays.stream(TypeId.values())
                .filter(type -> type.element().kind() != Element.Kind.SYSTEM
                        && type.element().kind() != Element.Kind.FILE)
                .filter(type -> type != TypeId.C_SE_ND_1)
                .toList();
        String letters = Column.lettersOf(cell);
        for (TypeId type : types) {
            String name = Column.lettersOf(type.name());
            if (name.equals(letters) || name.equals(letters + '1') || cell.equals(Integer.toString(type.code()))) {
                return type;
            }
        }
        throw expected(
                Column.TYPE, cell, "one of " + types.stream().map(TypeId::name).collect(Collectors.joining(", ")));
    }

    static Row.Select select(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "" -> Row.Select.AS_MODEL;
            case "yes", "y", "true", "1", "x" -> Row.Select.YES;
            case "no", "n", "false", "0" -> Row.Select.NO;
            default -> throw expected(Column.SELECT, cell, "yes, no, or nothing to follow ctlModel");
        };
    }

    static IllegalArgumentException expected(Column column, String cell, String what) {
        String found = cell.isEmpty() ? "empty" : "'" + cell + "'";
        return new IllegalArgumentException(column.title() + " is " + found + "; expected " + what);
    }

    private static IllegalArgumentException ambiguous(Column column, String cell) {
        return new IllegalArgumentException(column.title() + " '" + cell
                + "' could have thousands or decimals; write it without a mark for thousands, or with other decimals");
    }
}
