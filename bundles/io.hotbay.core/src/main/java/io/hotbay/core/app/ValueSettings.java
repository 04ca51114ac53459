package io.hotbay.core.app;

import io.hotbay.api.Curve;
import io.hotbay.api.ValueSetting;
import io.hotbay.core.process.Scale;
import io.hotbay.core.store.Store;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the handles of settings whose values are objects. Any thread may call it. */
record ValueSettings(Store store, NodeLookup lookup) {
    /** A setting that is one run of leaves, so that it is read as one. */
    abstract static class Handle<T> implements ValueSetting<T> {
        final Store store;
        final Variable variable;

        Handle(Store store, Variable variable) {
            this.store = store;
            this.variable = variable;
        }

        abstract T decode(Values values);

        @Override
        public T get() {
            Values values = new Values(variable.leafCount());
            store.read(variable, values, 0);
            return decode(values);
        }
    }

    private record Shape(int characteristic, List<Double> parameters, List<Curve.Point> points) implements Curve {
        @Override
        public double parameter(char letter) {
            if (letter < 'A' || letter > 'F') {
                throw new IllegalArgumentException("a curve has the parameters A to F, not " + letter);
            }
            return parameters.get(letter - 'A');
        }
    }

    ValueSetting<String> text(String name) {
        return handle(leaf(name, "a text", NodeLookup::isText, "setVal", "setSrcRef"), values -> values.text(0));
    }

    ValueSetting<Instant> time(String name) {
        return handle(
                leaf(name, "a time", BasicType.TIMESTAMP::equals, "setTm"),
                values -> UtcTime.instant(values.number(0)));
    }

    <E extends Enum<E>> ValueSetting<E> enumerated(String name, Class<E> type) {
        Variable leaf = leaf(name, "an enumerated", BasicType::isInteger, "setVal", "setCharact");
        Literals<E> literals = new Literals<>(leaf, type).requireAConstantForEachLiteral();
        literals.constantOf(store.number(leaf.firstLeaf()));
        return new Handle<>(store, leaf) {
            @Override
            E decode(Values values) {
                return literals.constantOf(values.number(0));
            }

            @Override
            public E get() {
                return literals.constantOf(store.number(leaf.firstLeaf()));
            }
        };
    }

    ValueSetting<Curve> curve(String name) {
        DataObject object = lookup.object(
                name, "a CURVE or CSG", each -> Set.of("CURVE", "CSG").contains(each.cdc()) && inForce(each) != null);
        Variable scope = Objects.requireNonNull(inForce(object));
        return handle(scope, values -> shapeOf(scope, values));
    }

    private static @Nullable Variable inForce(DataObject object) {
        Variable grouped = object.node().find(object.path(), Fc.SG);
        return grouped != null ? grouped : object.node().find(object.path(), Fc.SP);
    }

    private static Curve shapeOf(Variable scope, Values values) {
        Function<String, Double> at = path -> {
            Variable leaf = scope.find(path);
            return leaf == null || !(leaf.type() instanceof Leaf)
                    ? Double.NaN
                    : Scale.plain(leaf).decode(values.number(leaf.firstLeaf() - scope.firstLeaf()));
        };
        Variable array = scope.child("crvPts");
        int room = array != null && array.type() instanceof ArrayOf points ? points.count() : 0;
        return new Shape(
                at.apply("setCharact").intValue(),
                "ABCDEF"
                        .chars()
                        .mapToObj(letter -> at.apply("setPar" + (char) letter))
                        .toList(),
                IntStream.range(0, Math.min(room, at.apply("numPts").intValue()))
                        .mapToObj(i -> "crvPts(" + i + ")")
                        .map(point -> new Curve.Point(at.apply(point + ".xVal"), at.apply(point + ".yVal")))
                        .toList());
    }

    private Variable leaf(String name, String kind, Predicate<BasicType> fits, String... attributes) {
        DataObject object =
                lookup.object(name, kind + " setting", each -> SettingHandles.valueOf(each, fits, attributes) != null);
        return Objects.requireNonNull(SettingHandles.valueOf(object, fits, attributes));
    }

    private <T> ValueSetting<T> handle(Variable variable, Function<Values, T> decoder) {
        return new Handle<>(store, variable) {
            @Override
            T decode(Values values) {
                return decoder.apply(values);
            }
        };
    }
}
