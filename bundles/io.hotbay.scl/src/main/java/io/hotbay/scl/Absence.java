package io.hotbay.scl;

import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says at which step an FCDA or ExtRef leaves the model, so that an engineer knows which attribute to correct. */
final class Absence {
    private Absence() {}

    /** Explains a reference that does not resolve among an IED's {@code devices}, which are given by instance. */
    static String of(Element reference, Map<String, DeviceModel> devices, String instance) {
        DeviceModel device = devices.get(instance);
        if (device == null) {
            return "the IED has no LDevice '" + instance + "'" + respelt(instance, devices.keySet().stream());
        }
        NodeModel node = device.node(reference.nodeName());
        if (node == null) {
            return device.name() + " has no node '" + reference.nodeName() + "'"
                    + respelt(reference.nodeName(), device.nodes().stream().map(NodeModel::name));
        }
        // Each is a constraint's name, with what the path has reached under it.
        List<Map.Entry<String, DataType>> reached = node.type().fields().stream()
                .map(branch -> Map.entry(branch.name(), branch.type()))
                .toList();
        String owner = node.name();
        String path = reference.dataPath();
        for (String step : path.isEmpty() ? new String[0] : path.split("\\.", -1)) {
            String name = step.contains("(") ? step.substring(0, step.indexOf('(')) : step;
            List<Map.Entry<String, DataType>> next = new ArrayList<>();
            for (Map.Entry<String, DataType> each : reached) {
                fields(each.getValue())
                        .filter(field -> field.name().equals(name))
                        .forEach(field -> next.add(Map.entry(each.getKey(), field.type())));
            }
            if (next.isEmpty()) {
                Stream<Structure.Field> siblings = reached.stream().flatMap(each -> fields(each.getValue()));
                return owner + " has no '" + name + "'" + respelt(name, siblings.map(Structure.Field::name));
            }
            reached = next;
            owner = name;
        }
        String fc = reference.get("fc");
        if (reference.is("ExtRef")
                || reached.stream().anyMatch(each -> each.getKey().equalsIgnoreCase(fc))) {
            return "its array index is missing or does not fit";
        }
        return owner + " is under " + reached.stream().map(Map.Entry::getKey).collect(Collectors.joining(", "));
    }

    private static Stream<Structure.Field> fields(DataType type) {
        if (type instanceof ArrayOf array) {
            return fields(array.element());
        }
        return type instanceof Structure structure ? structure.fields().stream() : Stream.empty();
    }

    private static String respelt(String name, Stream<String> names) {
        return names.filter(name::equalsIgnoreCase)
                .findFirst()
                .map(other -> ", but '" + other + "'")
                .orElse("");
    }
}
