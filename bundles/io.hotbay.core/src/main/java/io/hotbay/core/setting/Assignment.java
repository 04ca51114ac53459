package io.hotbay.core.setting;

import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;

/**
 * A value for one leaf.
 *
 * @param group the setting group of a leaf under SG, or else 0
 */
public record Assignment(int group, Variable leaf, Values value) {
    public Assignment(Variable leaf, Values value) {
        this(0, leaf, value);
    }
}
