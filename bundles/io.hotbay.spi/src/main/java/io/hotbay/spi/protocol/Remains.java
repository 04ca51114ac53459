package io.hotbay.spi.protocol;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What an earlier slot of a shared place has left, usually before a restart: the last result of {@link Machine#lasting}
 * that reached the disk. It is empty once a machine of the present slot has given one. For the slot's thread only.
 */
@ProviderType
public interface Remains {
    /** Returns the lists that were not empty, by name. Nobody changes them or their arrays. */
    Map<String, List<byte[]>> lists();

    /** Returns whether the earlier slot may have held more, as after a crash. Its peer must then be told of a loss. */
    boolean mayBeIncomplete();

    /** Warns the user that something of it no longer fits, and has a copy of the file kept. */
    void setAside(String what);
}
