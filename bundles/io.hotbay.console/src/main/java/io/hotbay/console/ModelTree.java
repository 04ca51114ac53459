package io.hotbay.console;

import com.google.gson.JsonElement;
import io.hotbay.core.Located;
import io.hotbay.core.RunningStation;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.List;

/** Prints a part of the model, indented by level or as JSON. */
final class ModelTree {
    private static final String INDENT = "  ";

    /** An IED, a logical device, a logical node, or the values of a variable. */
    interface Part {
        void print(String indent);
    }

    private record Container(String name, String description, List<Part> children) implements Part {
        @Override
        public void print(String indent) {
            Table.line((indent + name + INDENT + description).stripTrailing());
            children.forEach(child -> child.print(indent + INDENT));
        }
    }

    private record Reading(Variable variable, Values values) implements Part {
        @Override
        public void print(String indent) {
            ModelTree.print(variable.reference() + " [" + variable.fc() + ']', variable.type(), values, 0, indent);
        }
    }

    private record JsonReading(String reference, String fc, JsonElement value) {}

    private ModelTree() {}

    static Part of(IedModel ied) {
        return new Container(
                ied.name(), "", ied.devices().stream().map(ModelTree::of).toList());
    }

    private static Part of(DeviceModel device) {
        return new Container(
                device.name(),
                "",
                device.nodes().stream()
                        .<Part>map(node -> new Container(node.reference(), node.description(), List.of()))
                        .toList());
    }

    static List<Part> of(RunningStation station, String name) {
        if (name.contains("/")) {
            Located found = station.locate(name);
            return found.variables().stream()
                    .<Part>map(variable -> new Reading(variable, found.ied().read(variable)))
                    .toList();
        }
        List<String> known = new ArrayList<>();
        for (Ied ied : station.ieds()) {
            DeviceModel device = ied.model().device(name);
            if (ied.model().name().equals(name)) {
                return List.of(of(ied.model()));
            } else if (device != null) {
                return List.of(of(device));
            }
            known.add(ied.model().name());
            ied.model().devices().forEach(each -> known.add(each.name()));
        }
        throw new ConfigurationException(
                "there is no IED or logical device " + name + Names.suggestion(name, known.stream()));
    }

    static void print(List<Part> parts, boolean json) {
        if (json) {
            Json.print(parts.stream().map(ModelTree::forJson).toList());
        } else {
            parts.forEach(part -> part.print(""));
        }
    }

    private static Object forJson(Part part) {
        return part instanceof Reading reading
                ? new JsonReading(
                        reading.variable.reference(),
                        reading.variable.fc().name(),
                        ValueJson.of(reading.variable.type(), reading.values, 0))
                : part;
    }

    private static void print(String label, DataType type, Values values, int index, String indent) {
        if (type instanceof Structure structure) {
            Table.line(indent + label + (structure.cdc().isEmpty() ? "" : " (" + structure.cdc() + ')'));
            structure
                    .fields()
                    .forEach(field ->
                            print(field.name(), field.type(), values, index + field.offset(), indent + INDENT));
        } else if (type instanceof ArrayOf array) {
            for (int i = 0; i < array.count(); i++) {
                print(
                        label + '(' + i + ')',
                        array.element(),
                        values,
                        index + i * array.element().leafCount(),
                        indent);
            }
        } else {
            Table.line(indent + label + " = " + ValueText.format(type, values, index));
        }
    }
}
