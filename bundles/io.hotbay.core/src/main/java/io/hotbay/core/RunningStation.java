package io.hotbay.core;

import io.hotbay.core.input.StationStreams;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.service.Facilities;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.setting.Settings;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The IEDs of this process. Any thread may call it. */
public final class RunningStation implements Station {
    private final Lane process;
    private final long commandMaxAgeNs;
    private final StationStreams streams;
    private final List<RunningIed> ieds;
    private final Map<String, RunningIed> byDevice = new HashMap<>();

    /** Starts the IEDs with their state and files in memory. */
    public RunningStation(List<IedModel> running, List<IedModel> all, Lane process, StationOptions options) {
        this(running, all, process, options, Facilities.inMemory(process));
    }

    /**
     * Starts the IEDs.
     *
     * @param running those to run here
     * @param all every IED of the file, since any may publish to those
     * @param process the lane of applications, commands and the process bus
     */
    public RunningStation(
            List<IedModel> running, List<IedModel> all, Lane process, StationOptions options, Facilities facilities) {
        this.process = process;
        commandMaxAgeNs = options.commandMaxAge().toNanos();
        streams = new StationStreams(all);
        ieds = running.stream()
                .map(model -> new RunningIed(model, streams, process, options, facilities))
                .toList();
        ieds.forEach(ied -> ied.model().devices().forEach(device -> byDevice.putIfAbsent(device.name(), ied)));
    }

    /** Puts changed {@link io.hotbay.core.service.ServiceSettings} in force. */
    public void configure(Settings settings) {
        ieds.forEach(ied -> ied.configure(settings));
    }

    /** Writes and syncs what is on its way to the disk. Call it while the lanes still run. */
    public void close() {
        ieds.forEach(RunningIed::close);
    }

    public Lane process() {
        return process;
    }

    public List<RunningIed> running() {
        return ieds;
    }

    @Override
    public List<Ied> ieds() {
        return Collections.unmodifiableList(ieds);
    }

    @Override
    public Clock clock() {
        return process.clock();
    }

    @Override
    public long commandMaxAgeNs() {
        return commandMaxAgeNs;
    }

    @Override
    public @Nullable RunningIed iedOf(String reference) {
        RunningIed ied = byDevice.get(reference.substring(0, Math.max(0, reference.indexOf('/'))));
        return ied == null || ied.model().node(reference) == null ? null : ied;
    }

    /** Finds a node, or something in one, that a user has named; see {@link Located#of}. */
    public Located locate(String reference) {
        return Located.of(this, reference);
    }

    @Override
    public List<Inlet> inlets() {
        return streams.inlets();
    }
}
