package io.hotbay.scl;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A type with what its template says of its values. All instances share it.
 *
 * @param parts the fields of a structure by name, in order; or the element of an array, under an empty name
 * @param readOnly whether {@code valKind} forbids writing any leaf below
 * @param depth the levels of structure below it
 */
record Shape(DataType type, Map<String, Shape> parts, Initial initial, boolean readOnly, int depth) {
    static Shape leaf(Leaf leaf, Initial initial) {
        return new Shape(leaf, Map.of(), initial, false, 0);
    }

    static Shape structure(String cdc, Map<String, Shape> parts) {
        Map<String, DataType> types = new LinkedHashMap<>();
        parts.forEach((name, part) -> types.put(name, part.type));
        int depth = parts.values().stream().mapToInt(Shape::depth).max().orElse(0) + 1;
        return new Shape(new Structure(cdc, types), parts, Initial.NONE, false, depth);
    }

    /** Returns the type of a node, given the parts that it has under each constraint. */
    static Shape node(Map<Fc, Shape> branches) {
        Map<String, Shape> parts = new LinkedHashMap<>();
        for (Fc fc : Fc.values()) {
            Shape branch = branches.get(fc);
            if (branch != null) {
                parts.put(fc.name(), branch);
            }
        }
        return structure("", parts);
    }

    Shape times(int count) {
        return new Shape(new ArrayOf(type, count), Map.of("", this), Initial.NONE, false, depth);
    }

    Shape withReadOnly(boolean forbidden) {
        return new Shape(type, parts, initial, forbidden, depth);
    }

    /** Returns whether a DA, BDA or DAI has a {@code valKind} that keeps clients from writing. */
    static boolean forbidsWriting(Element attribute) {
        String kind = attribute.get("valKind");
        return kind.equalsIgnoreCase("RO") || kind.equalsIgnoreCase("Conf");
    }
}
