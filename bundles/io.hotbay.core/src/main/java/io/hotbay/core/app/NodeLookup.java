package io.hotbay.core.app;

import io.hotbay.api.BindingException;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds what an application names in a node, and says what is nearest if that does not fit. Any thread may call it. */
record NodeLookup(NodeModel node) {
    private static final Set<String> ANALOGUE_CLASSES = Set.of("MV", "CMV", "SAV", "APC", "BAC");

    Point point(String name, String kind, Predicate<Point> fits) {
        Point point = node.point(name);
        if (point == null || !fits.test(point)) {
            throw mismatch(
                    name,
                    kind,
                    object -> Optional.ofNullable(object.point()).filter(fits).isPresent());
        }
        return point;
    }

    DataObject object(String name, String kind, Predicate<DataObject> fits) {
        DataObject object = node.object(name);
        if (object == null || !fits.test(object)) {
            throw mismatch(name, kind, fits);
        }
        return object;
    }

    /** Returns the main value of a data object of one of these classes. */
    Point pointOfClass(String name, String... classes) {
        DataObject object = object(
                name,
                "of the class " + String.join(" or ", classes),
                each -> List.of(classes).contains(each.cdc()) && each.point() != null);
        return Objects.requireNonNull(object.point());
    }

    Variable leaf(String path) {
        Variable found = node.find(path);
        if (found == null || !(found.type() instanceof Leaf)) {
            Stream<String> paths =
                    node.branches().stream().flatMap(Variable::leaves).map(NodeLookup::pathOf);
            throw new BindingException(
                    node.reference() + " has no basic attribute '" + path + "'" + Names.suggestion(path, paths));
        }
        return found;
    }

    List<String> children(String path) {
        if (path.isEmpty()) {
            return node.objectNames();
        }
        if (node.find(path) == null) {
            Stream<String> paths = node.branches().stream().flatMap(NodeLookup::pathsBelow);
            throw new BindingException(node.reference() + " has no '" + path + "'" + Names.suggestion(path, paths));
        }
        return node.branches().stream()
                .map(branch -> branch.find(path))
                .filter(Objects::nonNull)
                .flatMap(variable -> variable.children().stream())
                .map(NodeLookup::pathOf)
                .distinct()
                .toList();
    }

    private static Stream<String> pathsBelow(Variable variable) {
        return variable.children().stream()
                .flatMap(child -> Stream.concat(Stream.of(pathOf(child)), pathsBelow(child)));
    }

    private static String pathOf(Variable variable) {
        return IedModel.pathOf(variable.reference());
    }

    private BindingException mismatch(String name, String kind, Predicate<DataObject> fits) {
        DataObject object = node.object(name);
        String problem = object == null
                ? node.reference() + " has no '" + name + "' that is " + kind
                : object.reference() + " (" + object.cdc() + ") is not " + kind;
        Stream<String> fitting = node.objects().stream()
                .flatMap(each -> Stream.concat(Stream.of(each), each.children().stream()))
                .filter(fits)
                .map(DataObject::path);
        return new BindingException(problem + Names.suggestion(name, fitting));
    }

    static BasicType basicOf(Point point) {
        return point.value().leaf().basic();
    }

    static boolean isAnalogue(Point point) {
        return ANALOGUE_CLASSES.contains(point.object().cdc());
    }

    static boolean isWhole(Point point) {
        return basicOf(point).isInteger() && !isAnalogue(point);
    }

    static boolean isNumber(BasicType basic) {
        return basic.isInteger() || basic.kind() == BasicType.Kind.FLOAT;
    }

    static boolean isText(BasicType basic) {
        return basic.kind() == BasicType.Kind.VISIBLE || basic.kind() == BasicType.Kind.UNICODE;
    }
}
