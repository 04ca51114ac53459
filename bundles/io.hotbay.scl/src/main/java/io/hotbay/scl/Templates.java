package io.hotbay.scl;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataType;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The DataTypeTemplates of a file by id, and the guards that keep a type finite while it is being built. */
final class Templates {
    private record Key(String tag, String id) {}

    private final Problems problems;
    private final Map<Key, Element> definitions = new HashMap<>();
    private final Map<Element, Map<String, Long>> sizes = new HashMap<>();
    private final Deque<Element> open = new ArrayDeque<>();
    private final Set<DataType> damaged = new HashSet<>();

    Templates(Element root, Problems problems) {
        this.problems = problems;
        for (Element section : root.children("DataTypeTemplates")) {
            for (Element type : section.children()) {
                if (!type.has("id")) {
                    problems.add(Flaw.NAMELESS_TYPE, type, type.tag());
                } else if (definitions.putIfAbsent(new Key(type.tag(), type.get("id")), type) != null) {
                    problems.add(Flaw.DUPLICATE_TYPE, type, type.quote("id"));
                }
            }
        }
    }

    @Nullable
    Element find(String tag, String id) {
        return definitions.get(new Key(tag, id));
    }

    /**
     * Builds the type that {@code user} names.
     *
     * @return null, after a report, if the type is missing, recursive or too deep
     */
    <T> @Nullable T build(String tag, Element user, String attribute, Function<Element, @Nullable T> builder) {
        Element type = find(tag, user.get(attribute));
        if (type == null) {
            problems.add(Flaw.MISSING_TYPE, user, user.quote(attribute));
        } else if (open.contains(type)) {
            problems.add(Flaw.RECURSIVE_TYPE, user, user.quote(attribute));
        } else if (open.size() > Limits.TYPE_DEPTH) {
            problems.add(Flaw.TYPE_TOO_DEEP, user, user.quote(attribute));
        } else {
            open.push(type);
            T built = builder.apply(type);
            open.pop();
            return built;
        }
        return null;
    }

    /** Returns whether shapes, taken {@code count} times, stay within the limits; and reports it if not. */
    boolean fit(Collection<Shape> shapes, long count, Element at, String attribute) {
        if (shapes.stream().anyMatch(shape -> shape.depth() > Limits.TYPE_DEPTH)) {
            problems.add(Flaw.TYPE_TOO_DEEP, at, at.quote(attribute));
            return false;
        }
        if (shapes.stream().mapToLong(shape -> shape.type().leafCount()).sum() * count > Limits.TYPE_LEAVES) {
            problems.add(Flaw.TYPE_TOO_LARGE, at, at.quote(attribute));
            return false;
        }
        return true;
    }

    /** Makes a structure, remembering whether it or anything below has lost a part that the file gives it. */
    Shape structure(String cdc, Map<String, Shape> parts, boolean lostPart) {
        Shape shape = Shape.structure(cdc, parts);
        if (lostPart || parts.values().stream().anyMatch(part -> isDamaged(part.type()))) {
            damaged.add(shape.type());
        }
        return shape;
    }

    boolean isDamaged(DataType type) {
        return type instanceof ArrayOf array ? isDamaged(array.element()) : damaged.contains(type);
    }

    /** Returns the number of elements of a DA, BDA or SDO of {@code owner}: 0 for no array, -1 after a report. */
    int count(Element member, Element owner) {
        String count = member.get("count", "0");
        Long number = Element.wholeNumber(count, 0, Integer.MAX_VALUE);
        if (number == null) {
            number = sizes.computeIfAbsent(owner, Templates::sizesIn).get(count);
        }
        if (number == null) {
            problems.add(Flaw.BAD_COUNT, member, member.quote("count"));
            return -1;
        }
        return number.intValue();
    }

    /** Returns the attributes of a type whose Val could be the size of an array. */
    private static Map<String, Long> sizesIn(Element type) {
        Map<String, Long> byName = new HashMap<>();
        for (Element member : type.children()) {
            Long size = Element.wholeNumber(member.child("Val").text(), 1, Integer.MAX_VALUE);
            if (size != null) {
                byName.putIfAbsent(member.get("name"), size);
            }
        }
        return byName;
    }
}
