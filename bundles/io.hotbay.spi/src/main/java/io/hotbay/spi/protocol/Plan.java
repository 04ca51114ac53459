package io.hotbay.spi.protocol;

import io.hotbay.spi.device.Station;
import io.hotbay.spi.setting.Settings;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/** What {@link Protocol#plan} reads and fills in. Valid during that call only. */
@ProviderType
public interface Plan {
    Station station();

    Settings settings();

    /**
     * Adds a place to run. One that equals a place already running keeps its slots and their state; any other is opened
     * afresh.
     *
     * @param resume makes the machine for a slot, new or handed over. It runs while the slot pauses, so it only looks
     *     up state, and leaves all work to {@link Machine#advance}
     */
    void add(Place place, Function<Slot, Machine> resume);

    /** Tells the user of something that will not run as they may expect. */
    void warn(String message);

    /**
     * Reads a file that a setting names.
     *
     * @throws ConfigurationException if it cannot be read
     */
    byte[] readFile(String path);

    /** Returns what {@link #store} kept in the home under this plain file name. */
    Optional<byte[]> stored(String name);

    /** Keeps a file in the home, whole and synced, once this plan has gone live. */
    void store(String name, byte[] content);

    /** Returns what {@link #storeCommon} of any protocol kept under this name. */
    Optional<byte[]> storedCommon(String name);

    /** Keeps a file as {@link #store} does, but where every protocol finds it: for what several must agree on. */
    void storeCommon(String name, byte[] content);
}
