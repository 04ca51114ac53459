package io.hotbay.runtime.constants;

import io.hotbay.api.LogicalNode;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The class of constants for one logical device. It has a class inside it for each node. */
public final class DeviceClass {
    /** A class file's pool has 65535 places, and a constant or a nested class takes up to three. */
    private static final int MOST_MEMBERS = 10_000;

    static final String HEADING = "// Generated from the SCL file by each build.\n";

    private static final String INPUT = "input.";

    private record Constant(String value, String meaning) {}

    private final IedModel ied;
    private final DeviceModel device;
    private final String name;
    private final Map<String, String> nodeClasses;

    private DeviceClass(IedModel ied, DeviceModel device, String name) {
        this.ied = ied;
        this.device = device;
        this.name = name;
        if (device.nodes().size() > MOST_MEMBERS) {
            throw new ConfigurationException(
                    device.name() + " has over " + MOST_MEMBERS + " logical nodes, too many for a class of constants");
        }
        nodeClasses =
                Scope.ofClasses(device.nodes().stream().map(NodeModel::name).toList(), Set.of("String", name));
    }

    /** Returns a class for each logical device of these IEDs. Of devices with one name the first counts, as at run time. */
    public static List<DeviceClass> allOf(List<IedModel> ieds) {
        Map<String, String> names = Scope.ofClasses(
                ieds.stream()
                        .flatMap(ied -> ied.devices().stream())
                        .map(DeviceModel::name)
                        .toList(),
                Set.of("String"));
        List<DeviceClass> classes = new ArrayList<>();
        for (IedModel ied : ieds) {
            for (DeviceModel device : ied.devices()) {
                String name = names.remove(device.name());
                if (name != null) {
                    classes.add(new DeviceClass(ied, device, name));
                }
            }
        }
        return classes;
    }

    /** Returns the OSGi filter that finds one node. */
    public static String filterFor(NodeModel node) {
        return '(' + LogicalNode.REFERENCE + '=' + node.reference().replaceAll("[\\\\*()]", "\\\\$0") + ')';
    }

    public String name() {
        return name;
    }

    public boolean has(NodeModel node) {
        return device.name().equals(node.device());
    }

    /** Returns how source code names the class of a node, such as {@code Q1CTRL.XCBR1}. */
    public String classOf(NodeModel node) {
        return name + '.' + nodeClasses.get(node.name());
    }

    /** Returns how source code names a path in a node, such as {@code Q1CTRL.XCBR1.Pos_stVal}. */
    public String constantOf(NodeModel node, String path) {
        return classOf(node) + '.' + fieldNames(constantsOf(node)).get(path);
    }

    public String source(String packageName) {
        StringBuilder out = new StringBuilder(HEADING);
        out.append("package ").append(packageName).append(";\n\n");
        out.append("/** The logical device ")
                .append(JavaText.comment(device.name()))
                .append(". */\n");
        out.append("public final class ").append(name).append(" {\n");
        out.append("    private ").append(name).append("() {}\n");
        device.nodes().forEach(node -> writeNode(node, out));
        return out.append("}\n").toString();
    }

    private void writeNode(NodeModel node, StringBuilder out) {
        String nodeClass = Objects.requireNonNull(nodeClasses.get(node.name()));
        Map<String, Constant> constants = constantsOf(node);
        List<String> fields = new ArrayList<>();
        fields.add(field("TARGET", new Constant(filterFor(node), "The target of a reference to this node")));
        fields.add(field("REFERENCE", new Constant(node.reference(), "The full reference")));
        fieldNames(constants)
                .forEach((key, field) -> fields.add(field(field, Objects.requireNonNull(constants.get(key)))));
        // What one class cannot hold, it inherits. No node's class has a dollar sign in its name.
        String inherited = "";
        int first = 0;
        for (; fields.size() - first > MOST_MEMBERS; first += MOST_MEMBERS) {
            String part = nodeClass + "$part" + first;
            out.append("\n    static class ").append(part).append(inherited).append(" {\n");
            fields.subList(first, first + MOST_MEMBERS).forEach(out::append);
            out.append("    }\n");
            inherited = " extends " + part;
        }
        out.append("\n    /** ").append(JavaText.comment((node.reference() + ' ' + node.description()).strip()));
        out.append(" */\n    public static final class ")
                .append(nodeClass)
                .append(inherited)
                .append(" {\n");
        fields.subList(first, fields.size()).forEach(out::append);
        out.append("        private ").append(nodeClass).append("() {}\n    }\n");
    }

    private static String field(String name, Constant constant) {
        return "        /** " + JavaText.comment(constant.meaning) + ". */\n        public static final String " + name
                + " = " + JavaText.literal(constant.value) + ";\n";
    }

    private static Map<String, String> fieldNames(Map<String, Constant> constants) {
        return Scope.ofFields(constants.keySet(), Set.of("TARGET", "REFERENCE"));
    }

    /** Returns the node's data objects, attributes and inputs, by the text that each is named after. */
    private Map<String, Constant> constantsOf(NodeModel node) {
        Map<String, Constant> constants = new LinkedHashMap<>();
        for (String object : node.objectNames()) {
            node.branches().stream()
                    .map(branch -> branch.child(object))
                    .filter(Objects::nonNull)
                    .forEach(variable -> collect(object, variable, constants));
        }
        ied.inputs().stream()
                .filter(input -> input.node().reference().equals(node.reference()))
                .forEach(input -> {
                    String address = input.internalAddress().isEmpty() ? input.source() : input.internalAddress();
                    if (!address.isEmpty()) {
                        constants.putIfAbsent(INPUT + address, new Constant(address, "The input " + input.source()));
                    }
                });
        return constants;
    }

    /** An array has one constant, and its elements have none. */
    private static void collect(String path, Variable variable, Map<String, Constant> constants) {
        String cdc = variable.type() instanceof Structure structure ? structure.cdc() : "";
        constants.putIfAbsent(
                path,
                new Constant(path, cdc.isEmpty() ? "An attribute under " + variable.fc() : "Of the class " + cdc));
        if (variable.type() instanceof Structure structure) {
            for (Structure.Field field : structure.fields()) {
                collect(path + '.' + field.name(), Objects.requireNonNull(variable.child(field.name())), constants);
            }
        }
    }
}
