package io.hotbay.spi.device;

import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Values;

/**
 * One member of a data set as a log recorded it. It carries its own type, since the SCL file may have changed since.
 *
 * @param id above zero, and rising within its log
 * @param timeMs when it was committed, in milliseconds since 1970
 * @param reference such as {@code Q1CTRL/XCBR1.Pos}
 * @param reasons the {@link Trigger} bits or {@link #INTEGRITY}; 0 if its control block records none
 * @param followsLoss whether entries may be missing just before it
 */
public record LogEntry(
        long id, long timeMs, String reference, Fc fc, DataType type, Values values, int reasons, boolean followsLoss) {

    /** The reason of an entry that the integrity period caused. */
    public static final int INTEGRITY = 16;
}
