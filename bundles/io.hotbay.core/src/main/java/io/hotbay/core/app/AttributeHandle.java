package io.hotbay.core.app;

import io.hotbay.api.Attribute;
import io.hotbay.api.Quality;
import io.hotbay.core.input.Source;
import io.hotbay.core.process.LeafWriter;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The handle of any leaf. */
final class AttributeHandle extends SignalHandle implements Attribute {
    private final LeafWriter writer;
    private final BasicType basic;

    /** The process value that the leaf is a part of, whose owner alone may set it; null outside ST and MX. */
    private final @Nullable ProcessValue output;

    AttributeHandle(Lease lease, ProcessImage image, NodeModel node, Variable leaf) {
        this(
                lease,
                image,
                leaf,
                leaf.fc() == Fc.ST || leaf.fc() == Fc.MX ? node.point(IedModel.pathOf(leaf.reference())) : null);
    }

    private AttributeHandle(Lease lease, ProcessImage image, Variable leaf, @Nullable Point part) {
        super(lease, part == null ? new Source(image.store(), leaf, null, null, null) : sourceOf(image.store(), part));
        writer = image.writerOf(leaf);
        basic = leaf.leaf().basic();
        output = part == null
                ? null
                : image.valueOf(Objects.requireNonNullElse(part.object().point(), part));
        if (output != null) {
            lease.noteOutput(output);
        }
    }

    @Override
    public boolean getBoolean() {
        require(basic == BasicType.BOOLEAN, "a boolean");
        return number() != 0;
    }

    @Override
    public long getLong() {
        require(basic.isInteger(), "an integer");
        return number();
    }

    @Override
    public double getDouble() {
        require(basic.isInteger() || isReal(), "a number");
        return isReal() ? Double.longBitsToDouble(number()) : (double) number();
    }

    @Override
    public String getText() {
        return text();
    }

    @Override
    public void set(boolean value) {
        require(basic == BasicType.BOOLEAN, "a boolean");
        put(value ? 1 : 0);
    }

    @Override
    public void set(long value) {
        if (isReal()) {
            set((double) value);
        } else {
            require(basic.isInteger(), "a number");
            put(OutputHandle.OfInteger.checked(source.value(), value));
        }
    }

    @Override
    public void set(double value) {
        require(isReal(), "a floating-point number");
        double held = basic == BasicType.FLOAT32 ? (float) value : value;
        if (Double.isFinite(held)) {
            put(Double.doubleToLongBits(held));
        } else if (output != null) {
            lease.setQuality(
                    output, Double.isNaN(value) ? Quality.INVALID : Quality.INVALID.with(Quality.Flag.OVERFLOW));
        } else {
            throw new IllegalArgumentException(reference() + " cannot hold " + value);
        }
    }

    @Override
    public void set(String text) {
        Values values = new Values(1);
        ValueText.parse(source.value().leaf(), text, values, 0);
        if (basic.kind() != BasicType.Kind.OCTETS
                && basic.kind() != BasicType.Kind.VISIBLE
                && basic.kind() != BasicType.Kind.UNICODE) {
            put(values.number(0));
            return;
        }
        Transaction change = lease.open(output);
        if (output != null && source.value().equals(output.point().value())) {
            output.set(values);
        } else {
            writer.set(values);
        }
        lease.commit(change);
    }

    private void put(long number) {
        Transaction change = lease.open(output);
        int leaf = source.value().firstLeaf();
        if (output != null && leaf == output.point().value().firstLeaf()) {
            output.set(number, Quality.GOOD, Transaction.NOW);
        } else if (output != null
                && basic == BasicType.QUALITY
                && source.value().equals(output.point().quality())) {
            output.setQuality(Quality.of((int) number));
        } else {
            writer.set(number);
        }
        lease.commit(change);
    }

    private boolean isReal() {
        return basic.kind() == BasicType.Kind.FLOAT;
    }

    private void require(boolean fits, String kind) {
        if (!fits) {
            throw new IllegalArgumentException(reference() + " is " + basic + ", not " + kind);
        }
    }
}
