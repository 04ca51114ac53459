package io.hotbay.spi.model;

import org.jspecify.annotations.Nullable;

/**
 * A process value with its quality and time.
 *
 * @param scope the data object under ST or MX, which holds the other three
 * @param quality null if the data object has none
 * @param time null if the data object has none
 */
public record Point(
        DataObject object,
        Variable scope,
        Variable value,
        @Nullable Variable quality,
        @Nullable Variable time) {}
