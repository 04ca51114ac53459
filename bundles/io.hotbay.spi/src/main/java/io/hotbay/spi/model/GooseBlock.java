package io.hotbay.spi.model;

import org.jspecify.annotations.Nullable;

/** A GOOSE control block. Its variable starts with GoEna set if it has an address and a whole data set. */
public record GooseBlock(
        String reference,
        Variable variable,
        String id,
        @Nullable DataSet dataSet,
        long confRev,
        @Nullable StreamAddress address,
        int minTimeMs,
        int maxTimeMs,
        boolean fixedOffsets)
        implements StreamBlock {}
