package io.hotbay.spi.device;

import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One peer's dealings with one IED. Requests return at once; their results wait here as notices, in order, and wake
 * the slot. When the slot closes, the client's selections end and its report blocks are disabled. For the slot's thread only.
 */
@ProviderType
public interface Client {
    /**
     * Submits a step of a command. One {@link Notice.Answered} follows, and after an accepted operate one
     * {@link Notice.Terminated}.
     *
     * @param token comes back in the notices
     */
    void control(long token, ControlRequest request);

    /**
     * Writes a variable, wholly or not at all, with a client's checks. One {@link Notice.Written} follows; for a setting
     * only once it is on the disk, so a later command may be answered first.
     */
    void write(long token, Variable variable, Values values);

    /** Reads entries of a log. One {@link Notice.LogRead} follows. */
    void queryLog(long token, LogQuery query);

    /** Returns its access to the files of the IED. */
    FileAccess files();

    /** Returns its access to the data sets of the IED. */
    DataSetAccess dataSets();

    /** Returns its reports. It configures and enables a report block through {@link #write}, one leaf at a time. */
    Reports reports();

    /** Returns the oldest notice without removing it, or null. */
    @Nullable
    Notice peek();

    /** Removes the oldest notice. */
    void remove();
}
