package io.hotbay.spi.model;

import org.jspecify.annotations.Nullable;

/**
 * The type of one value.
 *
 * @param enumeration the literals, if it is an enumeration; {@code basic} is then the narrowest integer that fits
 * @param triggers the {@link Trigger} bits of the data attribute that it belongs to
 */
public record Leaf(BasicType basic, @Nullable Enumeration enumeration, int triggers) implements DataType {
    /** Returns a leaf that is no enumeration and triggers nothing. */
    public static Leaf of(BasicType basic) {
        return new Leaf(basic, null, 0);
    }

    /** Returns whether {@code number} is in range and, for an enumeration with literals, one of them. */
    public boolean accepts(long number) {
        return number >= basic.min()
                && number <= basic.max()
                && (enumeration == null || enumeration.allows((int) number));
    }

    @Override
    public int leafCount() {
        return 1;
    }

    @Override
    public Leaf leafAt(int index) {
        return this;
    }
}
