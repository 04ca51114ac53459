package io.hotbay.core.service;

import io.hotbay.core.lane.Lane;
import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.MemoryFolder;
import io.hotbay.spi.setting.Settings;
import java.util.Map;

/**
 * What a station's services need from whoever runs it.
 *
 * @param home where stored state and files lie
 * @param storage the lane that writes and syncs stored state
 * @param files the lane of the file service, apart so that a transfer never delays a log
 * @param reports the lane that collects reports, apart so that neither a disk nor the trip path shares it
 * @param settings those of {@link ServiceSettings#PID} at the start
 * @param ledgers where events and counters outlive a restart
 */
public record Facilities(Folder home, Lane storage, Lane files, Lane reports, Settings settings, Ledgers ledgers) {
    /** Makes facilities in which events and counters do not outlive the station. */
    public Facilities(Folder home, Lane storage, Lane files, Lane reports, Settings settings) {
        this(home, storage, files, reports, settings, Ledgers.none(storage));
    }

    /** Returns facilities that touch no disk and do all their work on {@code lane}, with the default settings. */
    public static Facilities inMemory(Lane lane) {
        return new Facilities(
                new MemoryFolder(lane.clock()), lane, lane, lane, new Settings(ServiceSettings.PID, Map.of()));
    }

    /** Returns facilities that keep everything in {@code home} and do all their work on {@code lane}. */
    public static Facilities in(Folder home, Lane lane) {
        return new Facilities(
                home, lane, lane, lane, new Settings(ServiceSettings.PID, Map.of()), new Ledgers(home, lane, lane));
    }
}
