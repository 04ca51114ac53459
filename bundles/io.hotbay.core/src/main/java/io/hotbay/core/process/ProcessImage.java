package io.hotbay.core.process;

import io.hotbay.api.Quality;
import io.hotbay.core.store.Leaves;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of one IED, and the way into each of them. Any thread may call it. */
public final class ProcessImage {
    private final IedModel model;
    private final Store store;
    private final Map<Integer, ProcessValue> processValues = new ConcurrentHashMap<>();

    /** Starts from the file's values. Every process value is invalid until it is set, unless it is simulated. */
    public ProcessImage(IedModel model, Clock clock, boolean simulated) {
        this.model = model;
        Values initial = model.initialValues();
        long quality = (simulated ? Quality.GOOD : Quality.INVALID).bits();
        long now = clock.timestamp();
        branches(model)
                .filter(ProcessImage::isProcess)
                .forEach(branch -> Leaves.forEach(branch.type(), branch.firstLeaf(), (leaf, index) -> {
                    if (leaf.basic() == BasicType.QUALITY) {
                        initial.setNumber(index, quality);
                    } else if (leaf.basic() == BasicType.TIMESTAMP && initial.number(index) == 0) {
                        initial.setNumber(index, now);
                    }
                }));
        store = new Store(initial, branches(model), clock);
    }

    private static Stream<Variable> branches(IedModel model) {
        return model.nodes().flatMap(node -> node.branches().stream());
    }

    private static boolean isProcess(Variable variable) {
        return variable.fc() == Fc.ST || variable.fc() == Fc.MX;
    }

    public IedModel model() {
        return model;
    }

    public Store store() {
        return store;
    }

    public ProcessValue valueOf(Point point) {
        return processValues.computeIfAbsent(
                point.value().firstLeaf(), leaf -> new ProcessValue(store, point, this::read));
    }

    public Values read(Variable variable) {
        Values values = new Values(variable.leafCount());
        store.read(variable, values, 0);
        return values;
    }

    /** Returns a leaf that is held as a number, or {@code absent} if the model lacks it. */
    public long numberOr(@Nullable Variable leaf, long absent) {
        return leaf == null || !(leaf.type() instanceof Leaf) ? absent : store.number(leaf.firstLeaf());
    }

    /** Sets a leaf that is held as a number, if the model has it. Quality and time stay as they are. */
    public void putIfPresent(@Nullable Variable leaf, long number) {
        if (leaf != null && leaf.type() instanceof Leaf) {
            Transaction.begin().put(store, leaf.firstLeaf(), number).end();
        }
    }

    /** Sets a variable. Quality and time stay as they are. */
    public void put(Variable variable, Values values) {
        Objects.checkFromIndexSize(0, variable.leafCount(), values.size());
        Transaction.begin()
                .put(store, variable.firstLeaf(), values, 0, variable.leafCount())
                .end();
    }

    /** Sets a variable as the process would; see {@link Ied#set}. */
    public void set(Variable variable, Values values) {
        NodeModel node = isProcess(variable) ? model.node(variable.reference()) : null;
        Point point = node != null && variable.type() instanceof Leaf
                ? node.point(IedModel.pathOf(variable.reference()))
                : null;
        if (point == null || variable.equals(point.time())) {
            put(variable, values);
        } else if (variable.equals(point.quality())) {
            valueOf(point).setQuality(Quality.of((int) values.number(0)));
        } else {
            valueOf(point).set(values);
        }
    }
}
