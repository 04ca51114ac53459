package io.hotbay.console;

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

/** Prints a part of the model, indented by level. */
final class ModelTree {
    private static final String INDENT = "  ";

    private ModelTree() {}

    static void print(IedModel ied) {
        Table.line(ied.name());
        ied.devices().forEach(device -> print(device, INDENT));
    }

    static void print(RunningStation station, String name) {
        if (name.contains("/")) {
            Located found = station.locate(name);
            for (Variable variable : found.variables()) {
                print(
                        variable.reference() + " [" + variable.fc() + ']',
                        variable.type(),
                        found.ied().read(variable),
                        0,
                        "");
            }
            return;
        }
        List<String> known = new ArrayList<>();
        for (Ied ied : station.ieds()) {
            DeviceModel device = ied.model().device(name);
            if (ied.model().name().equals(name)) {
                print(ied.model());
                return;
            } else if (device != null) {
                print(device, "");
                return;
            }
            known.add(ied.model().name());
            ied.model().devices().forEach(each -> known.add(each.name()));
        }
        throw new ConfigurationException(
                "there is no IED or logical device " + name + Names.suggestion(name, known.stream()));
    }

    private static void print(DeviceModel device, String indent) {
        Table.line(indent + device.name());
        device.nodes()
                .forEach(node ->
                        Table.line((indent + INDENT + node.reference() + INDENT + node.description()).stripTrailing()));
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
