package io.hotbay.spi.model;

/** A fixed number of elements of one type. */
public record ArrayOf(DataType element, int count) implements DataType {
    @Override
    public int leafCount() {
        return element.leafCount() * count;
    }

    @Override
    public Leaf leafAt(int index) {
        return element.leafAt(index % element.leafCount());
    }
}
