package io.hotbay.spi.model;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The control block of a stream that an IED publishes. */
@ProviderType
public interface StreamBlock {
    /** Returns the reference as it stands in messages: {@code Q1CTRL/LLN0$GO$Trip}. */
    String reference();

    /** Returns the block as a variable of its IED, through which clients read and enable it. */
    Variable variable();

    /** Returns its goID or svID. */
    String id();

    /** Returns what it sends, or null if the file names no data set that exists. */
    @Nullable
    DataSet dataSet();

    long confRev();

    /** Returns where it sends, or null if the file does not say. */
    @Nullable
    StreamAddress address();
}
