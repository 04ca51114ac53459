package io.hotbay.spi.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A data object across its functional constraints.
 *
 * @param path its name in the node, such as {@code Pos} or {@code A.phsA}
 */
public record DataObject(NodeModel node, String path, String cdc) {
    /** Where the common data classes keep their main value, in order of preference. */
    public static final List<String> VALUE_PATHS = List.of(
            "stVal",
            "general",
            "valWTr.posVal",
            "actVal",
            "cnt",
            "mag.f",
            "mag.i",
            "cVal.mag.f",
            "cVal.mag.i",
            "mxVal.f",
            "mxVal.i",
            "instMag.f",
            "instMag.i",
            "instCVal.mag.f",
            "instCVal.mag.i");

    public String reference() {
        return node.reference() + '.' + path;
    }

    /** Returns an attribute such as {@code Oper.ctlVal}, under the first constraint that has it; or null. */
    public @Nullable Variable attribute(String attributePath) {
        return node.find(path + '.' + attributePath);
    }

    /** Returns its main process value, or null if it has none. */
    public @Nullable Point point() {
        for (Variable scope : processScopes()) {
            for (String valuePath : VALUE_PATHS) {
                Point point = point(scope, valuePath);
                if (point != null) {
                    return point;
                }
            }
        }
        return null;
    }

    /** Returns the process value at a leaf such as {@code phsA}, or null. */
    public @Nullable Point point(String attributePath) {
        for (Variable scope : processScopes()) {
            Point point = point(scope, attributePath);
            if (point != null) {
                return point;
            }
        }
        return null;
    }

    private @Nullable Point point(Variable scope, String attributePath) {
        Variable value = scope.find(attributePath);
        return value != null && value.type() instanceof Leaf
                ? new Point(
                        this, scope, value, leaf(scope, "q", BasicType.QUALITY), leaf(scope, "t", BasicType.TIMESTAMP))
                : null;
    }

    private static @Nullable Variable leaf(Variable scope, String name, BasicType basic) {
        Variable child = scope.child(name);
        return child != null && child.type() instanceof Leaf leaf && leaf.basic() == basic ? child : null;
    }

    private List<Variable> processScopes() {
        return Stream.of(node.find(path, Fc.MX), node.find(path, Fc.ST))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns the data objects directly inside it, such as the phases of a WYE; arrays of them are left out. */
    public List<DataObject> children() {
        return node.branches().stream()
                .map(branch -> branch.find(path))
                .filter(Objects::nonNull)
                .flatMap(scope -> ((Structure) scope.type()).fields().stream())
                .filter(field -> field.type() instanceof Structure structure
                        && !structure.cdc().isEmpty())
                .map(field -> new DataObject(node, path + '.' + field.name(), ((Structure) field.type()).cdc()))
                .distinct()
                .toList();
    }
}
