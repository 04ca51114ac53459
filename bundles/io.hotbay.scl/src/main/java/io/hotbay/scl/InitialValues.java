package io.hotbay.scl;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Enumeration;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** The values that one IED starts with, while they are gathered: first its templates', then its instances'. */
final class InitialValues {
    /** A part of a node under one constraint. */
    private record Place(DataType type, int leaf) {}

    private static final int MOST_BRANCHES = Fc.values().length;

    private final LongConsumer budget;
    private final Problems problems;
    private final Values values;
    private final BitSet readOnly = new BitSet();
    private final TreeMap<Integer, Map<Integer, Initial.Grouped>> grouped = new TreeMap<>();

    /** Makes empty values; {@code budget} is told of values for groups, and of array elements reached without an index. */
    InitialValues(int leafCount, LongConsumer budget, Problems problems) {
        this.budget = budget;
        this.problems = problems;
        values = new Values(leafCount);
    }

    /** Returns the values, in which a setting has what is common to its groups until they are applied. */
    Values values() {
        return values;
    }

    BitSet readOnly() {
        return readOnly;
    }

    /** Returns, by leaf and then by group, the values with an {@code sGroup} in a run of leaves. */
    Map<Integer, Map<Integer, Initial.Grouped>> grouped(int firstLeaf, int count) {
        return grouped.subMap(firstLeaf, firstLeaf + count);
    }

    void applyTemplate(Shape shape, int firstLeaf) {
        if (shape.readOnly()) {
            readOnly.set(firstLeaf, firstLeaf + shape.type().leafCount());
        }
        Enumeration enumeration = shape.type() instanceof Leaf single ? single.enumeration() : null;
        if (enumeration != null && !enumeration.allows(0)) {
            values.setNumber(
                    firstLeaf, enumeration.literals().keySet().iterator().next());
        }
        apply(shape.initial(), firstLeaf);
        int leaf = firstLeaf;
        for (int i = shape.type() instanceof ArrayOf array ? array.count() : 1; i > 0; i--) {
            for (Shape part : shape.parts().values()) {
                applyTemplate(part, leaf);
                leaf += part.type().leafCount();
            }
        }
    }

    /** Applies the DOI elements of a node. */
    void applyInstances(Element element, NodeModel node) {
        if (node.objectNames().isEmpty()) {
            return;
        }
        List<Place> branches = node.type().fields().stream()
                .map(field -> new Place(field.type(), node.firstLeaf() + field.offset()))
                .toList();
        element.children("DOI").forEach(object -> applyInstance(object, branches, node));
    }

    private void applyInstance(Element instance, List<Place> parents, NodeModel node) {
        List<Place> places = new ArrayList<>();
        for (Place parent : parents) {
            Structure.Field field = parent.type() instanceof Structure owner ? owner.field(instance.get("name")) : null;
            if (field != null) {
                select(instance, new Place(field.type(), parent.leaf() + field.offset()), places);
            }
        }
        // One element can stand for a whole array, so the size of the file does not bound this work.
        int visited = Math.max(places.size(), parents.size());
        if (visited > MOST_BRANCHES) {
            budget.accept((long) visited * (1 + instance.children().size()));
        }
        if (places.isEmpty()) {
            String index = instance.has("ix") ? " ix=\"" + instance.get("ix") + '"' : "";
            problems.add(Flaw.UNKNOWN_INSTANCE, instance, instance.quote("name") + index + " in " + node.reference());
            return;
        }

        if (instance.is("DAI")) {
            places.forEach(place -> applyAttribute(instance, place));
        }
        for (Element child : instance.children()) {
            if (!child.is("Val") && !child.is(TelecontrolAddresses.TAG)) {
                applyInstance(child, places, node);
            }
        }
    }

    /** Adds the element that {@code ix} picks; without it, an array stands for all of its elements. */
    private static void select(Element instance, Place place, List<Place> into) {
        if (!(place.type() instanceof ArrayOf array)) {
            if (instance.get("ix", "0").equals("0")) {
                into.add(place);
            }
            return;
        }
        IntStream indices = IntStream.range(0, array.count());
        if (instance.has("ix")) {
            Long index = Element.wholeNumber(instance.get("ix"), 0, array.count() - 1L);
            indices = index == null ? IntStream.empty() : IntStream.of(index.intValue());
        }
        DataType element = array.element();
        indices.forEach(index -> into.add(new Place(element, place.leaf() + index * element.leafCount())));
    }

    private void applyAttribute(Element attribute, Place place) {
        if (attribute.has("valKind")) {
            readOnly.set(place.leaf(), place.leaf() + place.type().leafCount(), Shape.forbidsWriting(attribute));
        }
        if (!attribute.child("Val").exists()) {
            return;
        }
        if (place.type() instanceof Leaf leaf) {
            apply(Initial.read(attribute, leaf, problems), place.leaf());
        } else {
            problems.add(Flaw.VALUE_ON_STRUCTURE, attribute, attribute.quote("name"));
        }
    }

    private void apply(Initial initial, int leaf) {
        if (initial.common() != null) {
            values.set(leaf, initial.common(), 0, 1);
            grouped.remove(leaf);
        }
        if (!initial.byGroup().isEmpty()) {
            budget.accept(initial.byGroup().size());
            // Every instance of a template shares its map, so none is ever changed.
            grouped.merge(leaf, initial.byGroup(), (template, own) -> {
                Map<Integer, Initial.Grouped> both = new HashMap<>(template);
                both.putAll(own);
                return both;
            });
        }
    }
}
