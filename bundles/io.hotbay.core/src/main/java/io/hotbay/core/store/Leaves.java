package io.hotbay.core.store;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Walks the leaves of a type without making a variable for each. */
public final class Leaves {
    private Leaves() {}

    /** Gives {@code visitor} each leaf and its number, counting from {@code first}. */
    public static void forEach(DataType type, int first, ObjIntConsumer<Leaf> visitor) {
        if (type instanceof Structure structure) {
            for (Structure.Field field : structure.fields()) {
                forEach(field.type(), first + field.offset(), visitor);
            }
        } else if (type instanceof ArrayOf array) {
            for (int i = 0; i < array.count(); i++) {
                forEach(array.element(), first + i * array.element().leafCount(), visitor);
            }
        } else {
            visitor.accept((Leaf) type, first);
        }
    }

    /** Returns whether {@code values} are as many as the leaves of {@code type}, and each fits its leaf. */
    public static boolean fit(DataType type, Values values) {
        return values.size() == type.leafCount()
                && IntStream.range(0, values.size()).allMatch(i -> fits(type.leafAt(i), values, i));
    }

    private static boolean fits(Leaf leaf, Values values, int index) {
        String text = values.text(index);
        int size = leaf.basic().size();
        return switch (leaf.basic().kind()) {
            case FLOAT -> Double.isFinite(values.real(index));
            case OCTETS -> values.octets(index).length <= size;
            case VISIBLE -> text.length() <= size && text.chars().allMatch(c -> c >= ' ' && c <= '~');
            case UNICODE -> text.codePointCount(0, text.length()) <= size;
            default -> leaf.accepts(values.number(index));
        };
    }
}
