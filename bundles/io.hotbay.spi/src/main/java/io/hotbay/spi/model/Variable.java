package io.hotbay.spi.model;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of the model under one functional constraint, from a whole node down to a leaf. Leaves are numbered by node,
 * then constraint, then the file's order, so every variable is one run of leaves.
 *
 * @param reference such as {@code Q1CTRL/XCBR1.Pos.stVal}, with an array element as {@code har(3)}
 * @param firstLeaf where the run starts in the values of its IED
 */
public record Variable(String reference, Fc fc, DataType type, int firstLeaf) {
    public int leafCount() {
        return type.leafCount();
    }

    /** Returns the type of a variable that is known to be a leaf. */
    public Leaf leaf() {
        if (type instanceof Leaf leaf) {
            return leaf;
        }
        throw new IllegalArgumentException(reference + " is not a single value");
    }

    /** Returns whether every leaf of {@code other}, a variable of the same IED, is one of this variable's. */
    public boolean contains(Variable other) {
        return other.firstLeaf >= firstLeaf && other.firstLeaf + other.leafCount() <= firstLeaf + leafCount();
    }

    /** Returns the field of this name, or null. */
    public @Nullable Variable child(String name) {
        Structure.Field field = type instanceof Structure structure ? structure.field(name) : null;
        return field == null ? null : child(field);
    }

    private Variable child(Structure.Field field) {
        return new Variable(reference + '.' + field.name(), fc, field.type(), firstLeaf + field.offset());
    }

    /** Returns the element at {@code index}, counted from 0, or null. */
    public @Nullable Variable element(int index) {
        return type instanceof ArrayOf array && index >= 0 && index < array.count() ? element(array, index) : null;
    }

    private Variable element(ArrayOf array, int index) {
        DataType element = array.element();
        return new Variable(reference + '(' + index + ')', fc, element, firstLeaf + index * element.leafCount());
    }

    /** Returns the fields or elements; a leaf has none. */
    public List<Variable> children() {
        if (type instanceof ArrayOf array) {
            return IntStream.range(0, array.count())
                    .mapToObj(i -> element(array, i))
                    .toList();
        }
        return type instanceof Structure structure
                ? structure.fields().stream().map(this::child).toList()
                : List.of();
    }

    /** Returns the leaves in order. */
    public Stream<Variable> leaves() {
        return type instanceof Leaf ? Stream.of(this) : children().stream().flatMap(Variable::leaves);
    }

    /** Returns what a path such as {@code phsAHar(3).cVal} names below this variable, or null. */
    public @Nullable Variable find(String path) {
        Variable found = this;
        int start = 0;
        while (found != null && start <= path.length()) {
            int dot = path.indexOf('.', start);
            int end = dot < 0 ? path.length() : dot;
            found = found.step(path.substring(start, end));
            start = end + 1;
        }
        return found;
    }

    private @Nullable Variable step(String name) {
        int open = name.indexOf('(');
        if (open < 0) {
            return child(name);
        }
        Variable array = child(name.substring(0, open));
        String index = name.substring(open);
        return array == null || !index.matches("\\(\\d{1,9}\\)")
                ? null
                : array.element(Integer.parseInt(index.substring(1, index.length() - 1)));
    }
}
