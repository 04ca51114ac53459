package io.hotbay.core.app;

import io.hotbay.api.Attribute;
import io.hotbay.core.input.Source;
import io.hotbay.core.process.LeafWriter;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;

/** The handle of any leaf. */
final class AttributeHandle extends SignalHandle implements Attribute {
    private final LeafWriter writer;
    private final BasicType basic;

    AttributeHandle(Lease lease, ProcessImage image, Variable leaf) {
        super(lease, new Source(image.store(), leaf, null, null, null));
        writer = image.writerOf(leaf);
        basic = leaf.leaf().basic();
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
        return source.presentText();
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
        put(Double.doubleToLongBits(basic == BasicType.FLOAT32 ? (float) value : value));
    }

    @Override
    public void set(String text) {
        Values values = new Values(1);
        ValueText.parse(source.value().leaf(), text, values, 0);
        if (lease.isActive()) {
            writer.set(values);
        }
    }

    private void put(long number) {
        if (lease.isActive()) {
            writer.set(number);
        }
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
