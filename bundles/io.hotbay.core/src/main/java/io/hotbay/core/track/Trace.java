package io.hotbay.core.track;

import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The next values of one tracking object. A field that the model lacks, or gives a type that cannot hold the value, is
 * passed over; one that is not set is empty. For one thread.
 */
final class Trace {
    private static final Map<String, String> ALIASES = Map.of("oldentr", "oldent", "newentr", "newent");

    private final Variable object;
    private final Values values;

    Trace(Variable object) {
        this.object = object;
        values = new Values(object.leafCount());
    }

    Trace number(String path, long number) {
        Variable field = object.find(path);
        if (field != null && field.type() instanceof Leaf leaf) {
            BasicType basic = leaf.basic();
            boolean holds =
                    basic.kind() == BasicType.Kind.TIMESTAMP || (number >= basic.min() && number <= basic.max());
            values.setNumber(field.firstLeaf() - object.firstLeaf(), holds ? number : 0);
        }
        return this;
    }

    /** Sets text or octets, cut to what the field holds. */
    Trace text(String path, String text) {
        Variable field = object.find(path);
        if (field != null && field.type() instanceof Leaf leaf) {
            int index = field.firstLeaf() - object.firstLeaf();
            String cut = text.substring(0, Math.min(text.length(), leaf.basic().size()));
            if (leaf.basic().kind() == BasicType.Kind.OCTETS) {
                values.setOctets(index, cut.getBytes(StandardCharsets.ISO_8859_1));
            } else if (leaf.basic().kind() == BasicType.Kind.VISIBLE) {
                values.setText(index, cut.replaceAll("[^ -~]", "?"));
            }
        }
        return this;
    }

    /** Copies a variable into the field at {@code path}. */
    Trace copy(String path, Variable source, Values from) {
        Variable field = object.find(path);
        if (field != null) {
            copy(field, source.type(), from, 0);
        }
        return this;
    }

    /** Copies the fields of a control block into those of the same names, whatever their letter case. */
    Trace copyFields(Variable block, Values from) {
        copy(object, block.type(), from, 0);
        for (String reference : List.of("datSet", "logRef")) {
            Variable field = object.child(reference);
            if (field != null) {
                // Tracking shows references as IEC 61850-7-2 writes them, not as MMS does.
                text(
                        reference,
                        values.text(field.firstLeaf() - object.firstLeaf()).replace('$', '.'));
            }
        }
        return this;
    }

    private void copy(Variable target, DataType source, Values from, int index) {
        if (target.type() instanceof Leaf to && source instanceof Leaf leaf) {
            if (to.basic().kind() == leaf.basic().kind()
                    || (to.basic().isInteger() && leaf.basic().isInteger())) {
                values.set(target.firstLeaf() - object.firstLeaf(), from, index, 1);
            }
        } else if (target.type() instanceof Structure to && source instanceof Structure structure) {
            for (Structure.Field field : to.fields()) {
                String name = field.name().toLowerCase(Locale.ROOT);
                for (Structure.Field other : structure.fields()) {
                    if (other.name().equalsIgnoreCase(name) || other.name().equalsIgnoreCase(ALIASES.get(name))) {
                        copy(
                                Objects.requireNonNull(target.child(field.name())),
                                other.type(),
                                from,
                                index + other.offset());
                    }
                }
            }
        }
    }

    void commit(ProcessImage image) {
        image.put(object, values);
    }
}
