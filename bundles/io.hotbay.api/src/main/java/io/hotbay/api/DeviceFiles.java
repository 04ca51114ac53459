package io.hotbay.api;

import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The files that clients can fetch from an IED, such as disturbance records. A name is printable ASCII with {@code /}
 * between folders. Any thread may call it, and no call waits for the disk: each stage completes on the process thread,
 * if it fails with an {@link java.io.IOException} that names the cause.
 */
@ProviderType
public interface DeviceFiles {
    /** Returns the names of all files, sorted. */
    CompletionStage<List<String>> list();

    /** Returns the content of a file. */
    CompletionStage<byte[]> read(String name);

    /**
     * Makes a file, which appears whole and synced or not at all. It fails if the name is taken or the quota is used up.
     *
     * @param content must not change until the stage has completed
     */
    CompletionStage<Void> write(String name, byte[] content);

    /**
     * Makes a file whose content takes time to work out. The supplier is called on the thread of the file service, also
     * if this version has been swapped out meanwhile; if it throws, the stage fails.
     */
    CompletionStage<Void> write(String name, Supplier<byte[]> content);

    /** Deletes a file, unless a client has it open. */
    CompletionStage<Void> delete(String name);
}
