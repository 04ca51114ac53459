package io.hotbay.spi.model;

import org.osgi.annotation.versioning.ProviderType;

/** The shape of a variable: a tree whose leaves, in order, are its values. Instances of a type share it. */
@ProviderType
public sealed interface DataType permits Leaf, Structure, ArrayOf {
    /** Returns the number of leaves. */
    int leafCount();

    /** Returns the type of the leaf at {@code index}, counted from 0 within this type. */
    Leaf leafAt(int index);
}
