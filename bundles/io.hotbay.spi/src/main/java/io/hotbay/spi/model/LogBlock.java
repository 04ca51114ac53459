package io.hotbay.spi.model;

import org.jspecify.annotations.Nullable;

/**
 * A log control block. Its variable starts with LogEna set if the file says so and it has a data set and a log.
 *
 * @param reference as it stands in messages: {@code Q1CTRL/LLN0$LG$Events}
 * @param dataSet what it starts with, or null if the file names no data set that exists
 * @param log where it writes, or null if the file names no log that exists
 * @param reasonCode whether entries record their trigger
 */
public record LogBlock(
        String reference,
        Variable variable,
        @Nullable DataSet dataSet,
        @Nullable LogModel log,
        boolean reasonCode) {}
