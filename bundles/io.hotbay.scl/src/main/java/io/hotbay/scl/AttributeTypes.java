package io.hotbay.scl;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Enumeration;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Trigger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the shapes of data attributes from DA, BDA, DAType and EnumType, each type once. */
final class AttributeTypes {
    private record StructureKey(Element type, int triggers) {}

    private final Templates templates;
    private final Problems problems;
    private final Map<StructureKey, Optional<Shape>> structures = new HashMap<>();
    private final Map<String, Enumeration> enumerations = new HashMap<>();
    private final Map<Leaf, Leaf> leaves = new HashMap<>();

    AttributeTypes(Templates templates, Problems problems) {
        this.templates = templates;
        this.problems = problems;
    }

    /** Returns the shape of a DA of {@code owner}, or null after a report. */
    @Nullable
    Shape attribute(Element attribute, Element owner) {
        int triggers = (attribute.flag("dchg", false, problems) ? Trigger.DATA_CHANGE : 0)
                | (attribute.flag("qchg", false, problems) ? Trigger.QUALITY_CHANGE : 0)
                | (attribute.flag("dupd", false, problems) ? Trigger.DATA_UPDATE : 0);
        return member(attribute, owner, triggers);
    }

    private @Nullable Shape member(Element member, Element owner, int triggers) {
        int count = templates.count(member, owner);
        Shape shape = count >= 0 && member.checkName(member.get("name"), problems) ? single(member, triggers) : null;
        if (shape == null || !templates.fit(List.of(shape), Math.max(1, count), member, "name")) {
            return null;
        }
        if (!(shape.type() instanceof Leaf) && member.child("Val").exists()) {
            problems.add(Flaw.VALUE_ON_STRUCTURE, member, member.quote("name"));
        }
        shape = count > 0 ? shape.times(count) : shape;
        return shape.withReadOnly(Shape.forbidsWriting(member));
    }

    private @Nullable Shape single(Element member, int triggers) {
        return switch (member.get("bType").toUpperCase(Locale.ROOT)) {
            case "STRUCT" -> templates.build("DAType", member, "type", type -> structure(type, triggers));
            case "PHYCOMADDR" -> BasicTypes.address(triggers);
            case "ENUM" -> enumerated(member, triggers);
            case "INT128" -> {
                problems.add(Flaw.WIDE_INTEGER, member, member.quote("name"));
                yield leaf(member, new Leaf(BasicType.INT64, null, triggers));
            }
            default -> {
                BasicType basic = BasicTypes.named(member.get("bType"));
                if (basic == null) {
                    problems.add(Flaw.UNKNOWN_BASIC_TYPE, member, member.quote("bType"));
                    yield BasicTypes.plain(BasicType.OCTET64, triggers);
                }
                yield leaf(member, new Leaf(basic, null, triggers));
            }
        };
    }

    private Shape leaf(Element member, Leaf leaf) {
        return Shape.leaf(leaves.computeIfAbsent(leaf, same -> same), Initial.read(member, leaf, problems));
    }

    private Shape enumerated(Element member, int triggers) {
        Element type = templates.find("EnumType", member.get("type"));
        if (type == null) {
            problems.add(Flaw.MISSING_ENUM, member, member.quote("type"));
        }
        Enumeration enumeration = enumerations.computeIfAbsent(member.get("type"), id -> enumeration(type));
        return leaf(member, new Leaf(BasicTypes.holding(enumeration), enumeration, triggers));
    }

    private Enumeration enumeration(@Nullable Element type) {
        Map<Integer, String> literals = new LinkedHashMap<>();
        for (Element literal : type == null ? List.<Element>of() : type.children()) {
            Long ordinal = Element.wholeNumber(literal.get("ord"), Integer.MIN_VALUE, Integer.MAX_VALUE);
            if (ordinal == null
                    || literals.putIfAbsent(ordinal.intValue(), literal.text().strip()) != null) {
                problems.add(Flaw.BAD_ORDINAL, literal, literal.quote("ord"));
            }
        }
        return new Enumeration(literals);
    }

    private @Nullable Shape structure(Element type, int triggers) {
        StructureKey key = new StructureKey(type, triggers);
        Optional<Shape> shape = structures.get(key);
        if (shape == null) {
            shape = Optional.ofNullable(newStructure(type, triggers));
            structures.put(key, shape);
        }
        return shape.orElse(null);
    }

    private @Nullable Shape newStructure(Element type, int triggers) {
        Map<String, Shape> parts = new LinkedHashMap<>();
        for (Element member : type.children()) {
            Shape part = member(member, type, triggers);
            if (part != null && parts.putIfAbsent(member.get("name"), part) != null) {
                problems.add(Flaw.DUPLICATE_NAME, member, member.quote("name"));
            }
        }
        if (type.children().isEmpty()) {
            problems.add(Flaw.EMPTY_TYPE, type, type.quote("id"));
        }
        return parts.isEmpty() || !templates.fit(parts.values(), 1, type, "id")
                ? null
                : templates.structure("", parts, parts.size() < type.children().size());
    }
}
