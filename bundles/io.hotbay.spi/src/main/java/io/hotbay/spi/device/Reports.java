package io.hotbay.spi.device;

import io.hotbay.spi.model.ReportBlock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The reports of the blocks that a {@link Client} has enabled by writing to them. They wait in their blocks until they
 * are asked for, and a new one wakes the slot. For the slot's thread only.
 */
@ProviderType
public interface Reports {
    /** Returns the oldest report, and the same one again until it is removed; or null. Ask only when it can be sent. */
    @Nullable
    Report peek();

    /** Removes the report that {@link #peek} returned. A buffered block still keeps it for a resynchronisation. */
    void remove();

    /** Returns the blocks that this client has enabled. */
    List<ReportBlock> enabled();
}
