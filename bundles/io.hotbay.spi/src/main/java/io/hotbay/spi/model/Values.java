package io.hotbay.spi.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of a run of leaves, each a number, a real, text or octets as its {@link BasicType.Kind} says. Octets are
 * shared, so nobody changes an array once it is in here. Not safe for use by several threads.
 */
public final class Values {
    private static final byte[] NO_OCTETS = {};

    private final long[] numbers;
    private final @Nullable Object[] objects;

    /** Makes {@code size} values that are zero or empty. */
    public Values(int size) {
        numbers = new long[size];
        objects = new Object[size];
    }

    /** Returns one value that is this number. */
    public static Values ofNumber(long number) {
        Values values = new Values(1);
        values.setNumber(0, number);
        return values;
    }

    public int size() {
        return numbers.length;
    }

    public long number(int index) {
        return numbers[index];
    }

    public double real(int index) {
        return Double.longBitsToDouble(numbers[index]);
    }

    public String text(int index) {
        return objects[index] instanceof String text ? text : "";
    }

    public byte[] octets(int index) {
        return objects[index] instanceof byte[] octets ? octets : NO_OCTETS;
    }

    public void setNumber(int index, long number) {
        numbers[index] = number;
        objects[index] = null;
    }

    /** Sets a real. For a FLOAT32 leaf, round it to {@code float} first. */
    public void setReal(int index, double real) {
        setNumber(index, Double.doubleToLongBits(real));
    }

    public void setText(int index, String text) {
        numbers[index] = 0;
        objects[index] = text.isEmpty() ? null : text;
    }

    public void setOctets(int index, byte[] octets) {
        numbers[index] = 0;
        objects[index] = octets.length == 0 ? null : octets;
    }

    /** Copies {@code count} values of {@code source}, starting at {@code from}, to here, starting at {@code index}. */
    public void set(int index, Values source, int from, int count) {
        System.arraycopy(source.numbers, from, numbers, index, count);
        System.arraycopy(source.objects, from, objects, index, count);
    }

    /** Returns whether {@code count} values from {@code index} on equal those of {@code other} from {@code from} on. */
    public boolean matches(int index, Values other, int from, int count) {
        for (int i = 0; i < count; i++) {
            if (numbers[index + i] != other.numbers[from + i]
                    || !Objects.deepEquals(objects[index + i], other.objects[from + i])) {
                return false;
            }
        }
        return true;
    }

    /** Returns a copy of {@code count} values from {@code index} on. */
    public Values slice(int index, int count) {
        Values copy = new Values(count);
        copy.set(0, this, index, count);
        return copy;
    }
}
