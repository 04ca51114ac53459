package io.hotbay.core.process;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Quality;
import io.hotbay.core.store.Leaves;
import io.hotbay.core.store.Step;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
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
    private final Quality initialQuality;
    private final Map<String, NodeMode> modes = new ConcurrentHashMap<>();
    private final Map<String, ProcessObject> objects = new ConcurrentHashMap<>();
    private final Map<Integer, ProcessValue> processValues = new ConcurrentHashMap<>();

    /** Starts from the file's values. Every process value is invalid until it is set, unless it is simulated. */
    public ProcessImage(IedModel model, Clock clock, boolean simulated) {
        this.model = model;
        Values initial = model.initialValues();
        initialQuality = simulated ? Quality.GOOD : Quality.INVALID;
        long quality = initialQuality.bits();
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
        branches(model)
                .filter(branch -> isOverride(branch) && hasSwitchOn(branch))
                .forEach(this::reconsider);
    }

    private boolean hasSwitchOn(Variable branch) {
        boolean[] on = {false};
        Leaves.forEach(
                branch.type(),
                branch.firstLeaf(),
                (leaf, index) -> on[0] |= leaf.basic() == BasicType.BOOLEAN && store.number(index) != 0);
        return on[0];
    }

    private static boolean isOverride(Variable variable) {
        return variable.fc() == Fc.SV || variable.fc() == Fc.BL;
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
                point.value().firstLeaf(), leaf -> new ProcessValue(store, point, objectOf(point), this::read));
    }

    private ProcessObject objectOf(Point point) {
        return objects.computeIfAbsent(
                point.scope().reference() + '$' + point.scope().fc(),
                absent -> modeOf(point.object().node()).newObject(point));
    }

    private NodeMode modeOf(NodeModel node) {
        return modes.computeIfAbsent(node.reference(), absent -> new NodeMode(node, initialQuality));
    }

    /** Marks the values of a node as its behaviour demands, from now on. */
    void putInMode(NodeModel node, Behaviour behaviour) {
        stage(modeOf(node).changeTo(behaviour));
    }

    private void stage(Step step) {
        Transaction.begin().step(store, step, 0, 0, Transaction.NOW).end();
    }

    /** Returns the innermost data object that an attribute lies in, or null. */
    public @Nullable DataObject ownerOf(Variable attribute) {
        NodeModel node = model.node(attribute.reference());
        String path = IedModel.pathOf(attribute.reference());
        for (int dot = path.lastIndexOf('.'); node != null && dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
            DataObject object = node.object(path.substring(0, dot));
            if (object != null) {
                return object;
            }
        }
        return null;
    }

    /** Returns the way to set one leaf of any kind, with no quality or time. */
    public LeafWriter writerOf(Variable leaf) {
        Point point = pointOf(leaf);
        if (point != null && point.value().equals(leaf)) {
            return new LeafWriter(store, leaf.firstLeaf(), objectOf(point).settingBare);
        }
        ProcessObject overridden = isOverride(leaf) ? overriddenBy(leaf) : null;
        return new LeafWriter(store, leaf.firstLeaf(), (commit, staged, index, number, timestamp) -> {
            commit.put(number, staged, index);
            if (overridden != null) {
                overridden.reconsider(commit);
            }
        });
    }

    private @Nullable Point pointOf(Variable variable) {
        NodeModel node = isProcess(variable) ? model.node(variable.reference()) : null;
        return node != null && variable.type() instanceof Leaf
                ? node.point(IedModel.pathOf(variable.reference()))
                : null;
    }

    private @Nullable ProcessObject overriddenBy(Variable leaf) {
        DataObject object = ownerOf(leaf);
        Point point = object == null ? null : object.point();
        point = point == null && object != null ? object.point("q") : point;
        return point == null ? null : objectOf(point);
    }

    private void reconsider(Variable override) {
        override.leaves()
                .map(this::overriddenBy)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(object -> stage(object.reconsidering));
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

    /** Sets a variable. Quality and time stay as they are, unless it substitutes or blocks a value. */
    public void put(Variable variable, Values values) {
        Objects.checkFromIndexSize(0, variable.leafCount(), values.size());
        Transaction transaction = Transaction.begin();
        try {
            transaction.put(store, variable.firstLeaf(), values, 0, variable.leafCount());
            if (isOverride(variable)) {
                reconsider(variable);
            }
        } finally {
            transaction.end();
        }
    }

    /** Sets a variable as the process would; see {@link Ied#set}. */
    public void set(Variable variable, Values values) {
        Point point = pointOf(variable);
        if (point == null || variable.equals(point.time())) {
            put(variable, values);
        } else if (variable.equals(point.quality())) {
            valueOf(point).setQuality(Quality.of((int) values.number(0)));
        } else {
            valueOf(point).set(values);
        }
    }
}
