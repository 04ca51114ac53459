package io.hotbay.scl;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the loader keeps of an XML element. Types stand at the end of a file, so the IEDs wait in this small form until
 * they are known.
 */
final class Element {
    /** Stands for an optional element that is not there. */
    private static final Element ABSENT = new Element("", 0, List.of(), "", List.of());

    private final String tag;
    private final int line;
    private final List<String> attributes;
    private final String text;
    private List<Element> children;
    private @Nullable Set<Flaw> flaws;

    /** Makes an element whose {@code attributes} are names and values in turn. */
    Element(String tag, int line, List<String> attributes, String text, List<Element> children) {
        this.tag = tag;
        this.line = line;
        this.attributes = List.copyOf(attributes);
        this.text = text;
        this.children = List.copyOf(children);
    }

    String tag() {
        return tag;
    }

    boolean is(String name) {
        return tag.equals(name);
    }

    boolean exists() {
        return !tag.isEmpty();
    }

    int line() {
        return line;
    }

    String text() {
        return text;
    }

    /** Returns an attribute without the space around it; it is empty if missing. */
    String get(String name) {
        for (int i = 0; i < attributes.size(); i += 2) {
            if (attributes.get(i).equals(name)) {
                return attributes.get(i + 1);
            }
        }
        return "";
    }

    String get(String name, String fallback) {
        return has(name) ? get(name) : fallback;
    }

    boolean has(String name) {
        return !get(name).isEmpty();
    }

    boolean flag(String name, boolean fallback, Problems problems) {
        return switch (get(name).toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            case "" -> fallback;
            default -> {
                problems.add(Flaw.BAD_ATTRIBUTE, this, quote(name) + " is not true or false");
                yield fallback;
            }
        };
    }

    long number(String name, long min, long max, long fallback, Problems problems) {
        Long number = wholeNumber(get(name), min, max);
        if (number == null && has(name)) {
            problems.add(Flaw.BAD_ATTRIBUTE, this, quote(name) + " is not from " + min + " to " + max);
        }
        return number == null ? fallback : number;
    }

    /** Returns the decimal number that a text is, or null if it is none or out of range. */
    static @Nullable Long wholeNumber(String text, long min, long max) {
        if (text.isEmpty()) {
            return null;
        }
        try {
            long number = Long.parseLong(text.contains(".") ? text.strip().replaceFirst("\\.0*$", "") : text.strip());
            return number >= min && number <= max ? number : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    /** Returns whether a name for this element can stand in a reference, and reports it if not. */
    boolean checkName(String name, Problems problems) {
        // Nothing follows the name of a data set, and a slash ends that of a device, so these two may hold more.
        String separators = switch (tag) {
            case "DataSet" -> "/";
            case "IED", "LDevice" -> "$/";
            default -> "$/.()";
        };
        boolean usable = !name.isEmpty()
                && name.length() <= Limits.NAME_LENGTH
                && name.chars().allMatch(c -> c >= ' ' && c <= '~' && separators.indexOf(c) < 0);
        if (!usable) {
            problems.add(Flaw.BAD_NAME, this, tag + " '" + name + "'");
        }
        return usable;
    }

    /** Returns an attribute as messages show it. */
    String quote(String name) {
        return tag + ' ' + name + "=\"" + get(name) + '"';
    }

    /** Returns the name of the logical node that an LN, FCDA or ExtRef gives. */
    String nodeName() {
        boolean isNode = is("LN") || is("LN0");
        return is("LN0") ? "LLN0" : nodeName(get("prefix"), get("lnClass"), get(isNode ? "inst" : "lnInst"));
    }

    static String nodeName(String prefix, String lnClass, String instance) {
        return lnClass.equals("LLN0") ? lnClass : prefix + lnClass + instance;
    }

    /** Returns the path below its node that an FCDA or ExtRef gives. */
    String dataPath() {
        return (has("daName") ? get("doName") + '.' + get("daName") : get("doName")).replace('$', '.');
    }

    List<Element> children() {
        return children;
    }

    List<Element> children(String name) {
        List<Element> named = new ArrayList<>();
        for (Element child : children) {
            if (child.is(name)) {
                named.add(child);
            }
        }
        return named;
    }

    /** Returns the first child of this name, or an element without content that does not {@linkplain #exists exist}. */
    Element child(String name) {
        for (Element child : children) {
            if (child.is(name)) {
                return child;
            }
        }
        return ABSENT;
    }

    /** Lets go of the children of this name, so that the model grows into the memory that they took. */
    void discard(String name) {
        children = children.stream().filter(child -> !child.is(name)).toList();
    }

    /** Notes a flaw, and returns whether it is new for this element. */
    boolean mark(Flaw flaw) {
        if (flaws == null) {
            flaws = EnumSet.noneOf(Flaw.class);
        }
        return flaws.add(flaw);
    }
}
