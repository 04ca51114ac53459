package io.hotbay.web.view;

import io.hotbay.core.Located;
import io.hotbay.core.RunningStation;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The data model as a tree, one level at a time. A data object stands once, whatever its functional constraints, and an
 * attribute under its own. It keeps nothing, so a large model costs no memory.
 */
public final class ModelBrowser {
    static final int MOST_MATCHES = 200;

    /**
     * A row of the tree.
     *
     * @param reference what {@link #children} and a reading take; a logical device's ends with a slash
     * @param valued whether a reading of it has a value
     */
    public record Item(
            String reference,
            String name,
            String type,
            String description,
            boolean branch,
            boolean valued,
            boolean numeric) {}

    /** The first matches of a search, and whether there are more. */
    public record Matches(List<Item> items, boolean more) {}

    private final RunningStation station;

    ModelBrowser(RunningStation station) {
        this.station = station;
    }

    /** Returns what lies directly below a reference; below the empty one, the IEDs. */
    public List<Item> children(String reference) {
        if (reference.isEmpty()) {
            return station.ieds().stream().map(ied -> itemOf(ied.model())).toList();
        }
        for (Ied ied : station.ieds()) {
            if (ied.model().name().equals(reference)) {
                return ied.model().devices().stream().map(ModelBrowser::itemOf).toList();
            }
            DeviceModel device =
                    reference.endsWith("/") ? ied.model().device(reference.substring(0, reference.length() - 1)) : null;
            if (device != null) {
                return device.nodes().stream().map(ModelBrowser::itemOf).toList();
            }
        }
        Located found = station.locate(reference);
        return below(found.node(), found.variables()).stream()
                .map(child -> itemOf(found.ied(), found.node(), child.get(0)))
                .toList();
    }

    /** Finds the highest places whose reference and descriptions hold every word, in any letter case. */
    public Matches search(String text) {
        List<String> words = Arrays.stream(text.toLowerCase(Locale.ROOT).split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.isEmpty()) {
            throw new ConfigurationException("give a word to search for");
        }
        List<Item> found = new ArrayList<>();
        for (Ied ied : station.ieds()) {
            ied.model().nodes().takeWhile(node -> found.size() <= MOST_MATCHES).forEach(node -> {
                List<String> missing = notIn(node.reference() + ' ' + node.description(), words);
                if (missing.isEmpty()) {
                    found.add(itemOf(node));
                } else {
                    search(ied, node, node.branches(), missing, found);
                }
            });
        }
        return new Matches(found.subList(0, Math.min(found.size(), MOST_MATCHES)), found.size() > MOST_MATCHES);
    }

    private static void search(Ied ied, NodeModel node, List<Variable> parent, List<String> words, List<Item> found) {
        for (List<Variable> child : below(node, parent)) {
            Variable first = child.get(0);
            List<String> missing = notIn(referenceOf(first) + ' ' + descriptionOf(ied, node, first), words);
            if (found.size() > MOST_MATCHES) {
                return;
            } else if (missing.isEmpty()) {
                found.add(itemOf(ied, node, first));
            } else if (!(first.type() instanceof Leaf)) {
                search(ied, node, child, missing, found);
            }
        }
    }

    private static List<String> notIn(String text, List<String> words) {
        String lower = text.toLowerCase(Locale.ROOT);
        return words.stream().filter(word -> !lower.contains(word)).toList();
    }

    /** Returns the children, each with its variable under every constraint; a node's in the order of the file. */
    private static List<List<Variable>> below(NodeModel node, List<Variable> parent) {
        Map<String, List<Variable>> children = new LinkedHashMap<>();
        parent.forEach(scope -> scope.children()
                .forEach(child -> children.computeIfAbsent(referenceOf(child), absent -> new ArrayList<>())
                        .add(child)));
        List<List<Variable>> ordered = new ArrayList<>(children.values());
        if (parent.get(0).reference().equals(node.reference())) {
            // Control blocks are not among the names, and come last.
            ordered.sort(Comparator.comparingInt(child ->
                    node.objectNames().indexOf(IedModel.pathOf(child.get(0).reference())) & Integer.MAX_VALUE));
        }
        return ordered;
    }

    private static String referenceOf(Variable variable) {
        return isObject(variable.type()) ? variable.reference() : variable.reference() + '[' + variable.fc() + ']';
    }

    private static boolean isObject(DataType type) {
        return type instanceof ArrayOf array
                ? isObject(array.element())
                : type instanceof Structure structure && !structure.cdc().isEmpty();
    }

    private static String descriptionOf(Ied ied, NodeModel node, Variable variable) {
        if (isObject(variable.type())) {
            for (String name : List.of(".dU", ".d")) {
                Variable leaf = node.find(IedModel.pathOf(variable.reference()) + name);
                String text = leaf == null || !(leaf.type() instanceof Leaf)
                        ? ""
                        : ied.read(leaf).text(0);
                if (!text.isEmpty()) {
                    return text;
                }
            }
        }
        return "";
    }

    private static Item itemOf(IedModel ied) {
        return new Item(
                ied.name(), ied.name(), "IED", (ied.manufacturer() + ' ' + ied.type()).strip(), true, false, false);
    }

    private static Item itemOf(DeviceModel device) {
        return new Item(device.name() + '/', device.name(), "LD", "", true, false, false);
    }

    private static Item itemOf(NodeModel node) {
        return new Item(node.reference(), node.name(), node.lnClass(), node.description(), true, false, false);
    }

    private static Item itemOf(Ied ied, NodeModel node, Variable variable) {
        String path = IedModel.pathOf(variable.reference());
        DataObject object = node.object(path);
        Variable value = object == null ? variable : Reading.mainValueOf(object);
        return new Item(
                referenceOf(variable),
                path.substring(path.lastIndexOf('.') + 1),
                object == null ? variable.fc() + typeOf(variable.type()) : object.cdc(),
                descriptionOf(ied, node, variable),
                !(variable.type() instanceof Leaf),
                value != null && value.type() instanceof Leaf,
                value != null && Reading.isNumeric(value));
    }

    private static String typeOf(DataType type) {
        if (type instanceof Leaf leaf) {
            return ' '
                    + (leaf.enumeration() == null
                            ? leaf.basic().name().replace("VIS_", "").toLowerCase(Locale.ROOT)
                            : "enum");
        }
        return type instanceof ArrayOf array ? " array of " + array.count() : "";
    }
}
