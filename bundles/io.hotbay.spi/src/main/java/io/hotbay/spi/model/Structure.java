package io.hotbay.spi.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named fields in the order of the file. Compared by identity, so it can key a cache of what is derived from it. */
public final class Structure implements DataType {
    /**
     * One component.
     *
     * @param offset the number of leaves before it in its structure
     */
    public record Field(String name, DataType type, int offset) {}

    private final String cdc;
    private final List<Field> fields;
    private final Map<String, Field> byName;
    private final int leafCount;

    /**
     * Makes a structure of {@code components}, in their order of iteration.
     *
     * @param cdc the common data class if it is a data object under one functional constraint, or else empty
     */
    public Structure(String cdc, Map<String, ? extends DataType> components) {
        Map<String, Field> placed = new LinkedHashMap<>();
        int offset = 0;
        for (Map.Entry<String, ? extends DataType> component : components.entrySet()) {
            placed.put(component.getKey(), new Field(component.getKey(), component.getValue(), offset));
            offset = Math.addExact(offset, component.getValue().leafCount());
        }
        this.cdc = cdc;
        fields = List.copyOf(placed.values());
        byName = Map.copyOf(placed);
        leafCount = offset;
    }

    /** Returns the common data class, or an empty string if this is no data object. */
    public String cdc() {
        return cdc;
    }

    public List<Field> fields() {
        return fields;
    }

    /** Returns the field of this name, or null. */
    public @Nullable Field field(String name) {
        return byName.get(name);
    }

    @Override
    public int leafCount() {
        return leafCount;
    }

    @Override
    public Leaf leafAt(int index) {
        int position = fields.size() - 1;
        while (fields.get(position).offset() > index) {
            position--;
        }
        Field field = fields.get(position);
        return field.type().leafAt(index - field.offset());
    }
}
