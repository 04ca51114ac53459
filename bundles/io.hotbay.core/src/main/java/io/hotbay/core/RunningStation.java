package io.hotbay.core;

import io.hotbay.core.input.StationStreams;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.service.Facilities;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.storage.Folder;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The IEDs of this process. Any thread may call it. */
public final class RunningStation implements Station {
    private final Lane process;
    private final long commandMaxAgeNs;
    private final StationStreams streams;
    private final Ledgers ledgers;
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
        ledgers = facilities.ledgers();
        ledgers.syncEvery(Duration.ofMillis(facilities.settings().get(ServiceSettings.SYNC_MS)));
        ledgers.start();
        nameOrphans(facilities.home(), all);
        ieds = running.stream()
                .map(model -> new RunningIed(model, streams, process, options, facilities))
                .toList();
        ieds.forEach(ied -> ied.model().devices().forEach(device -> byDevice.putIfAbsent(device.name(), ied)));
    }

    private void nameOrphans(Folder home, List<IedModel> all) {
        Set<String> orphans = new TreeSet<>();
        try {
            home.within("state/ied")
                    .list()
                    .forEach(file -> orphans.add(file.name().replaceFirst("/.*", "")));
        } catch (IOException e) {
            ledgers.warn("ied", "state/ied cannot be listed: " + e.getMessage());
        }
        all.forEach(model -> orphans.remove(Folder.escape(model.name())));
        if (!orphans.isEmpty()) {
            ledgers.warn(
                    "ied",
                    "the stored state of IEDs that the SCL file no longer has is left as it is in state/ied: "
                            + Ledgers.someOf(List.copyOf(orphans)));
        }
    }

    /** Puts changed {@link ServiceSettings} in force. */
    public void configure(Settings settings) {
        ieds.forEach(ied -> ied.configure(settings));
        ledgers.syncEvery(Duration.ofMillis(settings.get(ServiceSettings.SYNC_MS)));
    }

    /** Writes and syncs what is on its way to the disk. Call it while the lanes still run. */
    public void close() {
        ieds.forEach(RunningIed::close);
        ledgers.close();
    }

    public Ledgers ledgers() {
        return ledgers;
    }

    /** Returns what cannot be stored at present, and why. */
    public List<String> storageAlarms() {
        return Stream.concat(ledgers.alarms().stream(), ieds.stream().flatMap(ied -> ied.context().alarms().stream()))
                .toList();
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
