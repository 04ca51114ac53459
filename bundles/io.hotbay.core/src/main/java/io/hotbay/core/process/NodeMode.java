package io.hotbay.core.process;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Quality;
import io.hotbay.core.store.Commit;
import io.hotbay.core.store.Step;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The bearing of one node's behaviour on the quality of its values (IEC 61850-7-4, Annex A). The behaviour is guarded by
 * the store's lock, so that no value is committed with the marks of an earlier one.
 */
final class NodeMode {
    /** They tell of the mode itself, and must stay believable in any. */
    private static final Set<String> EXEMPT = Set.of("Mod", "Beh", "Health");

    private record Marked(int quality, int time) {}

    private final NodeModel node;
    private final Quality initial;
    private final Map<Integer, ProcessObject> objectsByQuality = new ConcurrentHashMap<>();
    private Behaviour behaviour = Behaviour.ON;

    NodeMode(NodeModel node, Quality initial) {
        this.node = node;
        this.initial = initial;
    }

    /** Makes the object of one of its points. */
    ProcessObject newObject(Point point) {
        Variable quality = point.quality();
        if (quality == null || EXEMPT.contains(point.object().path())) {
            return new ProcessObject(point, null, initial);
        }
        ProcessObject object = new ProcessObject(point, this, initial);
        objectsByQuality.put(quality.firstLeaf(), object);
        return object;
    }

    Quality mark(Quality quality) {
        if (behaviour == Behaviour.OFF) {
            return quality.with(Quality.Validity.INVALID);
        }
        return behaviour.isTest() ? quality.with(Quality.Flag.TEST) : quality;
    }

    /** Returns the step that puts a behaviour in force. */
    Step changeTo(Behaviour next) {
        List<Marked> all = new ArrayList<>();
        for (Structure.Field branch : node.type().fields()) {
            if (branch.name().equals(Fc.ST.name()) || branch.name().equals(Fc.MX.name())) {
                for (Structure.Field object : ((Structure) branch.type()).fields()) {
                    if (!EXEMPT.contains(object.name())) {
                        collect(object.type(), node.firstLeaf() + branch.offset() + object.offset(), all);
                    }
                }
            }
        }
        return (commit, staged, index, detail, timestamp) -> {
            behaviour = next;
            all.forEach(marked -> show(commit, marked));
        };
    }

    private static void collect(DataType type, int first, List<Marked> into) {
        if (type instanceof ArrayOf array) {
            for (int i = 0; i < array.count(); i++) {
                collect(array.element(), first + i * array.element().leafCount(), into);
            }
        } else if (type instanceof Structure structure && !structure.cdc().isEmpty()) {
            int quality = leafOf(structure, first, "q", BasicType.QUALITY);
            if (quality != ProcessObject.ABSENT) {
                into.add(new Marked(quality, leafOf(structure, first, "t", BasicType.TIMESTAMP)));
            }
            structure.fields().forEach(field -> collect(field.type(), first + field.offset(), into));
        }
    }

    private static int leafOf(Structure structure, int first, String name, BasicType basic) {
        Structure.Field field = structure.field(name);
        return field != null && field.type() instanceof Leaf leaf && leaf.basic() == basic
                ? first + field.offset()
                : ProcessObject.ABSENT;
    }

    private void show(Commit commit, Marked marked) {
        ProcessObject object = objectsByQuality.get(marked.quality);
        if (object != null) {
            object.reconsider(commit);
        } else if (commit.put(marked.quality, mark(initial).bits()) && marked.time != ProcessObject.ABSENT) {
            // Without an object, nothing has set the value yet.
            commit.stamp(marked.time, Transaction.NOW);
        }
    }
}
