package io.hotbay.console;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import java.math.BigDecimal;

/** Values as JSON: booleans and finite numbers as such, structures as objects, and all else as {@code ied:get} prints it. */
final class ValueJson {
    private ValueJson() {}

    static JsonElement of(DataType type, Values values, int index) {
        if (type instanceof Structure structure) {
            JsonObject object = new JsonObject();
            structure
                    .fields()
                    .forEach(field -> object.add(field.name(), of(field.type(), values, index + field.offset())));
            return object;
        } else if (type instanceof ArrayOf array) {
            JsonArray elements = new JsonArray();
            for (int i = 0; i < array.count(); i++) {
                elements.add(
                        of(array.element(), values, index + i * array.element().leafCount()));
            }
            return elements;
        }
        String text = ValueText.format(type, values, index);
        String basic = ((Leaf) type).basic().name();
        if (basic.equals("BOOLEAN")) {
            return new JsonPrimitive(Boolean.valueOf(text));
        }
        boolean number = basic.matches("(INT|FLOAT)\\d+U?") && text.matches("-?\\d[\\d.Ee+-]*");
        return number ? new JsonPrimitive(new BigDecimal(text)) : new JsonPrimitive(text);
    }
}
