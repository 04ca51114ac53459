package io.hotbay.core.process;

import io.hotbay.core.store.Commit;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A leaf that holds an analogue value, or none. Immutable. */
record Gauge(int leaf, Scale scale) {
    static final Gauge NONE = new Gauge(ProcessObject.ABSENT, new Scale(BasicType.INT32, 1, 0));

    /** Returns an attribute of {@code object} that is a number or an AnalogueValue, of which the real is preferred. */
    static Gauge of(DataObject object, @Nullable Variable attribute, Function<Variable, Values> read) {
        if (attribute == null) {
            return NONE;
        }
        if (attribute.type() instanceof Leaf leaf) {
            boolean number = leaf.basic().isInteger() || leaf.basic().kind() == BasicType.Kind.FLOAT;
            return number ? new Gauge(attribute.firstLeaf(), Scale.of(object, attribute, read)) : NONE;
        }
        Variable real = attribute.child("f");
        return of(object, real != null ? real : attribute.child("i"), read);
    }

    boolean exists() {
        return leaf != ProcessObject.ABSENT;
    }

    /** Returns its value, or 0 if there is no such leaf. */
    double in(Commit commit) {
        return exists() ? scale.decode(commit.number(leaf)) : 0;
    }
}
