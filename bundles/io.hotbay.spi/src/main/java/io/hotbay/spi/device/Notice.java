package io.hotbay.spi.device;

import io.hotbay.api.Cause;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** What the core has to tell a {@link Client}. A protocol removes and ignores a kind that it does not know. */
@ProviderType
public interface Notice {
    /**
     * The answer to a step of a command.
     *
     * @param refusal null if it was accepted
     */
    record Answered(
            long token, ControlRequest request, @Nullable Cause refusal) implements Notice {}

    /**
     * The end of an accepted operate, under every control model.
     *
     * @param failure null if it succeeded
     */
    record Terminated(
            long token, ControlRequest request, @Nullable Cause failure) implements Notice {}

    /**
     * The answer to a write.
     *
     * @param refusal null if it was written
     */
    record Written(long token, @Nullable AccessError refusal) implements Notice {}

    /** The answer to {@link FileAccess#list}. */
    record FilesListed(long token, List<FileInfo> files) implements Notice {}

    /**
     * A file has been opened or created.
     *
     * @param handle above zero
     */
    record FileOpened(long token, int handle, FileInfo file) implements Notice {}

    /**
     * The answer to {@link FileAccess#read}.
     *
     * @param data the reader's to keep
     * @param more whether the file goes on after it
     */
    @SuppressWarnings("ArrayRecordComponent") // It is handed over, and never compared.
    record FileRead(long token, byte[] data, boolean more) implements Notice {}

    /** A file request that returns nothing has succeeded. */
    record FileDone(long token) implements Notice {}

    /** A file request has failed. */
    record FileRefused(long token, FileError error) implements Notice {}

    /**
     * The answer to {@link DataSetAccess#create} or {@link DataSetAccess#delete}.
     *
     * @param matched how many of the data sets to delete existed
     * @param changed how many were created or deleted
     */
    record DataSetsChanged(
            long token, int matched, int changed, @Nullable DataSetError refusal) implements Notice {}

    /**
     * The answer to {@link Client#queryLog}.
     *
     * @param more whether the query wants more entries than these
     * @param refusal null if the log was read
     */
    record LogRead(
            long token,
            List<LogEntry> entries,
            boolean more,
            @Nullable AccessError refusal) implements Notice {}
}
