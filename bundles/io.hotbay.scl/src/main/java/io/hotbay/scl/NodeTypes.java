package io.hotbay.scl;

import io.hotbay.spi.model.Fc;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds LNodeTypes and DOTypes, each once, split by functional constraint as IEC 61850-8-1 maps them. */
final class NodeTypes {
    /** The constraints that belong to control blocks, which no template may use. */
    private static final Set<Fc> OF_BLOCKS = EnumSet.of(Fc.RP, Fc.BR, Fc.LG, Fc.GO, Fc.GS, Fc.MS, Fc.US);

    /** An LNodeType: its data objects under their constraints, and their names in the order of the file. */
    record NodeType(Shape shape, List<String> objectNames) {
        static final NodeType EMPTY = new NodeType(Shape.node(Map.of()), List.of());
    }

    private final Templates templates;
    private final AttributeTypes attributes;
    private final Problems problems;
    private final Map<Element, Map<Fc, Shape>> objects = new HashMap<>();
    private final Map<Element, NodeType> nodes = new HashMap<>();

    NodeTypes(Templates templates, Problems problems) {
        this.templates = templates;
        this.problems = problems;
        attributes = new AttributeTypes(templates, problems);
    }

    /** Returns the type of an LN or LN0; it is empty, after a report, if nothing of it can be built. */
    NodeType of(Element node) {
        NodeType type = templates.build("LNodeType", node, "lnType", each -> nodes.computeIfAbsent(each, this::node));
        return type == null ? NodeType.EMPTY : type;
    }

    private NodeType node(Element type) {
        Map<Fc, Shape> branches = split(type, "");
        if (branches.isEmpty()) {
            return NodeType.EMPTY;
        }
        List<String> names = type.children().stream()
                .map(object -> object.get("name"))
                .distinct()
                .filter(name -> branches.values().stream()
                        .anyMatch(branch -> branch.parts().containsKey(name)))
                .toList();
        return new NodeType(Shape.node(branches), names);
    }

    /** Returns a DO or SDO of {@code owner} under each of its constraints; or nothing, after a report. */
    private Map<Fc, Shape> object(Element member, Element owner) {
        int count = templates.count(member, owner);
        Map<Fc, Shape> shapes = count >= 0 && member.checkName(member.get("name"), problems)
                ? templates.build("DOType", member, "type", this::objectType)
                : null;
        if (shapes == null || !templates.fit(shapes.values(), Math.max(1, count), member, "name")) {
            return Map.of();
        }
        Map<Fc, Shape> sized = new EnumMap<>(Fc.class);
        shapes.forEach((fc, shape) -> sized.put(fc, count > 0 ? shape.times(count) : shape));
        return sized;
    }

    private Map<Fc, Shape> objectType(Element type) {
        Map<Fc, Shape> shapes = objects.get(type);
        if (shapes == null) {
            // A structure is a data object by having a class, so it needs one even where the file gives none.
            shapes = split(type, type.get("cdc", "UNKNOWN"));
            objects.put(type, shapes);
        }
        return shapes;
    }

    /** Returns a structure for each constraint under which an LNodeType or DOType has something. */
    private Map<Fc, Shape> split(Element type, String cdc) {
        Map<Fc, Map<String, Shape>> parts = new EnumMap<>(Fc.class);
        Set<Fc> lost = EnumSet.noneOf(Fc.class);
        Set<String> taken = new HashSet<>();
        for (Element member : type.children()) {
            String name = member.get("name");
            Fc fc = member.is("DA") ? Fc.named(member.get("fc").toUpperCase(Locale.ROOT)) : null;
            Map<Fc, Shape> shapes = member.is("DA") ? attribute(member, fc, type) : object(member, type);
            boolean isNew = taken.add(name + '$' + fc);
            if (!isNew) {
                problems.add(Flaw.DUPLICATE_NAME, member, member.quote("name"));
            }
            if (!isNew || shapes.isEmpty()) {
                lost.addAll(fc == null ? EnumSet.allOf(Fc.class) : placesOf(fc));
                continue;
            }
            shapes.forEach((each, shape) -> parts.computeIfAbsent(each, unused -> new LinkedHashMap<>())
                    .merge(name, shape, NodeTypes::oneSetting));
        }
        if (type.children().isEmpty()) {
            problems.add(Flaw.EMPTY_TYPE, type, type.quote("id"));
        }
        List<Shape> all =
                parts.values().stream().flatMap(each -> each.values().stream()).toList();
        if (!templates.fit(all, 1, type, "id")) {
            return Map.of();
        }
        Map<Fc, Shape> shapes = new EnumMap<>(Fc.class);
        parts.forEach((fc, each) -> shapes.put(fc, templates.structure(cdc, each, lost.contains(fc))));
        // The edit buffer has the very type of the settings.
        shapes.computeIfPresent(Fc.SE, (fc, own) -> shapes.get(Fc.SG));
        return shapes;
    }

    private Map<Fc, Shape> attribute(Element member, @Nullable Fc fc, Element owner) {
        if (fc == null || OF_BLOCKS.contains(fc)) {
            problems.add(Flaw.UNKNOWN_FC, member, member.quote("fc"));
            return Map.of();
        }
        Shape shape = attributes.attribute(member, owner);
        Map<Fc, Shape> shapes = new EnumMap<>(Fc.class);
        if (shape != null) {
            placesOf(fc).forEach(place -> shapes.put(place, shape));
        }
        return shapes;
    }

    /** Joins a setting that is declared under both SG and SE. Either may have the Val, and often only SG is RO. */
    private static Shape oneSetting(Shape first, Shape second) {
        Shape valued = first.initial().isGiven() || !second.initial().isGiven() ? first : second;
        return valued.withReadOnly(first.readOnly() && second.readOnly());
    }

    /** A setting is read under SG and edited under SE, whichever of the two the file names. */
    private static Set<Fc> placesOf(Fc fc) {
        return fc == Fc.SG || fc == Fc.SE ? EnumSet.of(Fc.SG, Fc.SE) : EnumSet.of(fc);
    }
}
