package io.hotbay.spi.device;

import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;

/**
 * One report, ready to be sent (IEC 61850-7-2 §17.2.3.2). Immutable: nobody changes its values.
 *
 * @param id the block's {@code RptID}, or its reference if that is empty
 * @param options the optional fields to send, as the bits named here
 * @param timeMs when its first event happened, in milliseconds since 1970
 * @param overflow whether events may have been lost just before it
 * @param items in the order of the data set, each member at most once
 */
public record Report(
        String id,
        int options,
        int sequenceNumber,
        long timeMs,
        DataSet dataSet,
        boolean overflow,
        long entryId,
        long configRevision,
        List<Item> items) {
    public static final int SEQUENCE_NUMBER = 1 << 1;
    public static final int TIME_STAMP = 1 << 2;
    public static final int REASON = 1 << 3;
    public static final int DATA_SET = 1 << 4;
    public static final int DATA_REFERENCE = 1 << 5;
    public static final int BUFFER_OVERFLOW = 1 << 6;
    public static final int ENTRY_ID = 1 << 7;
    public static final int CONFIG_REVISION = 1 << 8;

    /** The reason of an integrity report. Like the {@link Trigger} bits, it has its place in {@code TrgOps}. */
    public static final int INTEGRITY = 1 << 4;

    /** The reason of the answer to a general interrogation. */
    public static final int INTERROGATION = 1 << 5;

    /**
     * The value of one member.
     *
     * @param member its place in the data set
     * @param reasons {@link Trigger} bits, {@link #INTEGRITY} or {@link #INTERROGATION}
     * @param values holds the leaves of {@code variable} from {@code offset} on
     */
    public record Item(int member, Variable variable, int reasons, Values values, int offset) {}

    /** Returns whether it carries an optional field. */
    public boolean has(int option) {
        return (options & option) != 0;
    }
}
