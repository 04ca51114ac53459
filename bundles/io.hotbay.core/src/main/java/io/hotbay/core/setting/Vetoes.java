package io.hotbay.core.setting;

import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** The applications' say on what clients write. Any thread may add and remove; they are asked on the process lane. */
public final class Vetoes {
    /** Judges the changes to one node. */
    public interface Veto {
        /**
         * Returns whether the change may be made.
         *
         * @param changed the leaves of the node that would change
         * @param proposed gives any leaf of the IED as it would then be
         */
        boolean allows(List<Variable> changed, Function<Variable, Values> proposed);
    }

    private final IedModel model;
    private final Map<String, List<Veto>> byNode = new ConcurrentHashMap<>();

    public Vetoes(IedModel model) {
        this.model = model;
    }

    /** Adds a veto, and returns what removes it. */
    public Runnable add(NodeModel node, Veto veto) {
        List<Veto> vetoes = byNode.computeIfAbsent(node.reference(), absent -> new CopyOnWriteArrayList<>());
        vetoes.add(veto);
        return () -> vetoes.remove(veto);
    }

    /** Asks each node in which something would change. */
    boolean allow(List<Assignment> changes, Function<Variable, Values> proposed) {
        Map<String, List<Variable>> changed = new LinkedHashMap<>();
        for (Assignment change : changes) {
            NodeModel node = Objects.requireNonNull(model.node(change.leaf().reference()));
            changed.computeIfAbsent(node.reference(), absent -> new ArrayList<>())
                    .add(change.leaf());
        }
        return changed.entrySet().stream()
                .allMatch(node -> byNode.getOrDefault(node.getKey(), List.of()).stream()
                        .allMatch(veto -> veto.allows(node.getValue(), proposed)));
    }
}
