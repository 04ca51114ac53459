package io.hotbay.runtime.project;

import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.testkit.Bench;
import io.hotbay.testkit.BenchBundle;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a new project's component is bound to, and what it does there.
 *
 * @param object null, like {@code example}, if nothing suits and the component only holds its node
 */
record Starter(
        NodeModel node,
        @Nullable DataObject object,
        @Nullable Example example) {
    /**
     * Chooses among some nodes. Real files are full of controls that take no command and of nodes that are switched
     * off, so each choice is played on a bench before it is taken.
     */
    static Starter choose(List<NodeModel> nodes, Bench bench) {
        for (Example example : Example.values()) {
            List<DataObject> candidates = nodes.stream()
                    .sorted(Comparator.comparing(node -> rank(node, example)))
                    .flatMap(node -> node.objects().stream())
                    .flatMap(object -> Stream.concat(Stream.of(object), object.children().stream()))
                    .filter(example::suits)
                    .toList();
            for (DataObject object : candidates) {
                if (works(example, object, bench)) {
                    return new Starter(object.node(), object, example);
                }
            }
        }
        return new Starter(nodes.get(0), null, null);
    }

    private static int rank(NodeModel node, Example example) {
        return node.lnClass().equals(example.usualNode) ? 0 : node.lnClass().startsWith("L") ? 2 : 1;
    }

    private static boolean works(Example example, DataObject object, Bench bench) {
        BenchBundle bundle = bench.newBundle(object.reference());
        try {
            example.play(bench, bundle.node(object.node().reference()), object);
            return true;
        } catch (RuntimeException | AssertionError unfit) {
            return false;
        }
    }

    String template() {
        return example == null ? "bare" : example.template();
    }

    /** Returns the arguments of the console commands that show it at work. */
    List<List<String>> consoleCommands() {
        if (object == null || example == null) {
            return List.of(List.of("ied:tree", node.reference()));
        }
        List<String> get = List.of(
                "ied:get", Objects.requireNonNull(object.point()).value().reference());
        return example.command.isEmpty()
                ? List.of(get)
                : List.of(List.of("ied:operate", object.reference(), example.command), get);
    }
}
