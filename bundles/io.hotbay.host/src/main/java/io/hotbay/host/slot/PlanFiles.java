package io.hotbay.host.slot;

import java.util.Optional;

/** The files that a protocol may reach while it plans. */
public interface PlanFiles {
    /** Reads a file that a setting names, or throws {@link ConfigurationException}. */
    byte[] read(String path);

    Optional<byte[]> stored(String name);

    void store(String name, byte[] content);

    /** Returns the files that all protocols have in common. */
    PlanFiles common();
}
