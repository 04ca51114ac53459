package io.hotbay.host.time;

import io.hotbay.api.Quality;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Enumeration;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;

/** Fills in whichever attributes a node has, and only when they change. Vendors' types vary. For one thread. */
final class NodeWriter {
    private final Ied ied;
    private final NodeModel node;
    private final Map<String, String> lastSet = new HashMap<>();

    NodeWriter(Ied ied, NodeModel node) {
        this.ied = ied;
        this.node = node;
    }

    /** Sets an attribute as the console would. A value that its type cannot hold leaves it invalid. */
    void set(String path, Object value) {
        String text = value.toString();
        Variable variable = node.find(path);
        if (variable != null && variable.type() instanceof Leaf leaf && !text.equals(lastSet.put(path, text))) {
            Values values = new Values(1);
            try {
                ValueText.parse(leaf, text, values, 0);
                ied.set(variable, values);
            } catch (IllegalArgumentException e) {
                markInvalid(path);
            }
        }
    }

    /** Sets an enumeration by the standard's literal. Where the file words it otherwise, {@code ordinal} counts, if given. */
    void choose(String path, String literal, OptionalLong ordinal) {
        Variable variable = node.find(path);
        Enumeration literals = variable != null && variable.type() instanceof Leaf leaf ? leaf.enumeration() : null;
        Map<Integer, String> known = literals == null ? Map.of() : literals.literals();
        known.values().stream()
                .filter(each -> plain(each).equals(plain(literal)))
                .findFirst()
                .or(() -> ordinal.stream().mapToObj(Long::toString).findFirst())
                .ifPresentOrElse(value -> set(path, value), () -> invalidate(path));
    }

    private static String plain(String literal) {
        return literal.replace(" ", "").toLowerCase(Locale.ROOT);
    }

    void invalidate(String path) {
        if (!"".equals(lastSet.put(path, ""))) {
            markInvalid(path);
        }
    }

    private void markInvalid(String path) {
        Point point = node.point(path);
        Variable quality = point == null ? null : point.quality();
        if (quality != null) {
            ied.set(quality, Values.ofNumber(Quality.INVALID.bits()));
        }
    }

    /** Returns an attribute that is held as a number, if the node has it. */
    OptionalLong number(String path) {
        Variable variable = node.find(path);
        return variable != null && variable.type() instanceof Leaf
                ? OptionalLong.of(ied.number(variable))
                : OptionalLong.empty();
    }
}
