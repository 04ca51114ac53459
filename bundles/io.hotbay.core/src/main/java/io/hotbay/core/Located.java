package io.hotbay.core;

import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a reference that a user typed stands for.
 *
 * @param variables one for each functional constraint under which it exists; never empty
 */
public record Located(RunningIed ied, NodeModel node, List<Variable> variables) {
    private static final Pattern WITH_FC = Pattern.compile("(.*?)\\s*\\[(\\w\\w)]");

    /**
     * Resolves {@code Q1CTRL/XCBR1.Pos.stVal}, or with a constraint {@code Q1PROT/PTOC1.StrVal.setMag.f[SG]}.
     *
     * @throws ConfigurationException that names the nearest match
     */
    static Located of(RunningStation station, String text) {
        Matcher withFc = WITH_FC.matcher(text);
        String reference = withFc.matches() ? withFc.group(1) : text;
        String fc = withFc.matches() ? withFc.group(2) : "";
        RunningIed ied = station.iedOf(reference);
        NodeModel node = ied == null ? null : ied.model().node(reference);
        String path = IedModel.pathOf(reference);
        if (ied == null || node == null) {
            String name = reference.substring(0, reference.length() - (path.isEmpty() ? 0 : path.length() + 1));
            Stream<String> nodes = station.ieds().stream()
                    .flatMap(each -> each.model().nodes())
                    .map(NodeModel::reference);
            throw new ConfigurationException("there is no logical node " + name + Names.suggestion(name, nodes));
        }
        List<Variable> variables = node.branches().stream()
                .filter(branch -> fc.isEmpty() || branch.fc().name().equals(fc))
                .map(branch -> path.isEmpty() ? branch : branch.find(path))
                .filter(Objects::nonNull)
                .toList();
        if (variables.isEmpty()) {
            Stream<String> known = node.branches().stream().flatMap(Located::descendants);
            throw new ConfigurationException("there is no " + text + Names.suggestion(reference, known));
        }
        return new Located(ied, node, variables);
    }

    private static Stream<String> descendants(Variable variable) {
        return variable.children().stream()
                .flatMap(child -> Stream.concat(Stream.of(child.reference()), descendants(child)));
    }

    /** Returns its value as text, under its first constraint. */
    public String get() {
        Variable variable = variables.get(0);
        return ValueText.format(variable.type(), ied.read(variable), 0);
    }

    /** Sets an attribute, or the main value of a data object, as the process would. */
    public void set(String text) {
        Variable variable = variables.get(0);
        if (!(variable.type() instanceof Leaf)) {
            Point point = node.point(IedModel.pathOf(variable.reference()));
            if (point == null) {
                String example = variable.leaves()
                        .findFirst()
                        .map(leaf -> ", such as " + leaf.reference())
                        .orElse("");
                throw new ConfigurationException(variable.reference() + " has several attributes: name one" + example);
            }
            variable = point.value();
        }
        Values values = new Values(1);
        try {
            ValueText.parse(variable.leaf(), text, values, 0);
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException("cannot set " + variable.reference() + ": " + e.getMessage(), e);
        }
        ied.set(variable, values);
    }
}
