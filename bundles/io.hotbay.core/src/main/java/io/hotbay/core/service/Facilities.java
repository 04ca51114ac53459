package io.hotbay.core.service;

import io.hotbay.core.lane.Lane;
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
 */
public record Facilities(Folder home, Lane storage, Lane files, Lane reports, Settings settings) {

    /** Returns facilities that touch no disk and do all their work on {@code lane}, with the default settings. */
    public static Facilities inMemory(Lane lane) {
        return new Facilities(
                new MemoryFolder(lane.clock()), lane, lane, lane, new Settings(ServiceSettings.PID, Map.of()));
    }
}
