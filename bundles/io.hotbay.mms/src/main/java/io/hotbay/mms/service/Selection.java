package io.hotbay.mms.service;

import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one entry of a read or a write comes to.
 *
 * @param type the shape of its Data
 * @param parts the variables whose leaves, in order, fill that shape; several only for a component of several elements
 * @param access {@link Access#SUCCESS}, or why there is nothing to read or write
 */
record Selection(DataType type, List<Variable> parts, Access access) {
    private static final DataType NOTHING = new Structure("", Map.of());

    static Selection of(@Nullable Variable variable) {
        return variable == null
                ? failed(Access.NON_EXISTENT)
                : new Selection(variable.type(), List.of(variable), Access.SUCCESS);
    }

    static Selection failed(Access access) {
        return new Selection(NOTHING, List.of(), access);
    }

    /** Returns the variable if it is just one, with its own shape; or else null. */
    @Nullable
    Variable single() {
        return parts.size() == 1 && parts.get(0).type().equals(type) ? parts.get(0) : null;
    }
}
