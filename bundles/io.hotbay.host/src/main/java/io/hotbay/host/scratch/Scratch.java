package io.hotbay.host.scratch;

import io.hotbay.api.LogicalNode;
import io.hotbay.core.Located;
import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.app.Application;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.service.Facilities;
import io.hotbay.core.storage.Folder;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.slot.FrameSink;
import io.hotbay.host.slot.Network;
import io.hotbay.host.slot.ProtocolRunner;
import io.hotbay.host.slot.SuspendedSlot;
import io.hotbay.host.slot.Wiring;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * A {@link Rehearsal} on the real core and slots. Beyond that interface it offers what a test needs to see. One thread
 * calls it at a time, and all work is done on that thread.
 */
public final class Scratch implements Rehearsal {
    static final SclFile STATION = loadStation();

    private final ManualTime time = new ManualTime();
    private final ScratchPorts ports = new ScratchPorts(this::settle);
    private final ScratchFiles files = new ScratchFiles();
    private final Network network = new Network(time.lane());
    private final ScratchPeer neighbour = new ScratchPeer("ethernet", this::settle);
    private final Application application = new Application("scratch", time.lane(), true);
    private final RunningStation station;
    private final ProtocolRunner runner;
    private Protocol protocol;
    private Settings settings;
    private long faultsSeen;

    /** Sets the stage on the station that {@link Rehearsal} describes. */
    public Scratch(Protocol protocol) {
        this(protocol, STATION, true);
    }

    /** Sets the stage on every IED of a file. */
    public Scratch(Protocol protocol, SclFile file, boolean simulate) {
        this(protocol, file, simulate, Facilities::inMemory);
    }

    /** Sets the stage on a home that a test passes from stage to stage, as a restart would. */
    public Scratch(Protocol protocol, SclFile file, boolean simulate, Folder home) {
        this(protocol, file, simulate, lane -> Facilities.in(home, lane));
    }

    /** The same on the station that {@link Rehearsal} describes. */
    public Scratch(Protocol protocol, Folder home) {
        this(protocol, STATION, true, home);
    }

    private Scratch(Protocol protocol, SclFile file, boolean simulate, Function<Lane, Facilities> facilities) {
        this.protocol = protocol;
        station = new RunningStation(
                file.ieds(), file.ieds(), time.lane(), new StationOptions(simulate), facilities.apply(time.lane()));
        runner = new ProtocolRunner(protocol.name(), new Wiring(station, network, ports, name -> time.lane()));
        settings = new Settings("io.hotbay." + protocol.name(), Map.of());
        FrameSink member = (frame, offset, length, receivedNs) -> neighbour.record(frame, offset, length);
        network.attach(Network.EVERY_TYPE, member);
        neighbour.deliverTo(frame -> network.transmit(member, frame, 0, frame.length));
    }

    private static SclFile loadStation() {
        try (InputStream text = Objects.requireNonNull(Scratch.class.getResourceAsStream("scratch.scd"))) {
            return SclLoader.load(text, "scratch.scd");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public RunningStation station() {
        return station;
    }

    @Override
    public void start(Map<String, String> values) {
        settings = new Settings(settings.pid(), values);
        handOver();
    }

    @Override
    public Peer connect(int port) {
        return ports.connect(port);
    }

    /** Connects from another address than 127.0.0.1. */
    public Peer connect(int port, String from) {
        return ports.connect(port, from);
    }

    /** Connects as a client whose certificate has this common name. */
    public Peer connect(int port, String from, String certifiedName) {
        return ports.connect(port, from, certifiedName);
    }

    /** Registers a service for {@link io.hotbay.spi.protocol.Slot#askExtensions}. */
    public void addExtension(Object service) {
        ports.addExtension(service);
    }

    @Override
    public Peer line(String device) {
        return ports.farEndOf(device);
    }

    @Override
    public Peer wire(String interfaceName) {
        return ports.farEndOf(interfaceName);
    }

    @Override
    public Peer ethernet() {
        return neighbour;
    }

    @Override
    public void set(String reference, String value) {
        station.locate(reference).set(value);
        settle();
    }

    @Override
    public void advance(Duration duration) {
        time.advance(duration);
        settle();
    }

    @Override
    public void handOver() {
        handOver(protocol);
    }

    /** Hands every slot to another instance or version. */
    public void handOver(Protocol successor) {
        protocol = successor;
        runner.deploy(plan(successor));
        settle();
    }

    /** Returns a plan of {@code candidate} for this station and its settings, without putting it in service. */
    public Deployment plan(Protocol candidate) {
        return new Deployment(candidate, "scratch", station, settings, files);
    }

    /** Stops in order, as a device does. */
    public void stop() {
        runner.close("the stage is stopping");
        station.close();
    }

    public ProtocolRunner runner() {
        return runner;
    }

    /** Takes the machines away, as stopping the bundle does, until {@link #handOver}. */
    public void suspend() {
        runner.suspend();
        settle();
    }

    /** Returns what the slots hold, to read or change between {@link #suspend} and {@link #handOver}. */
    public List<SuspendedSlot> suspendedSlots() {
        return runner.suspendedSlots();
    }

    /** Returns a value as the console's {@code ied:get} would. */
    public String get(String reference) {
        settle();
        return station.locate(reference).get();
    }

    /** Returns a node as an application gets it. What it sets is acted on at the next call here. */
    public LogicalNode node(String reference) {
        Located found = station.locate(reference);
        return found.ied().bind(found.node(), application);
    }

    /** Returns a counter, summed over the places. */
    public long counter(String name) {
        return runner.placeStatus().stream()
                .mapToLong(place -> place.counters().getOrDefault(name, 0L))
                .sum();
    }

    public List<String> warnings() {
        Deployment current = runner.current();
        return current == null ? List.of() : current.warnings();
    }

    public List<Map<String, String>> describe(String topic) {
        settle();
        return runner.describe(topic);
    }

    /** Provides a file for {@link Plan#readFile}. */
    public void putFile(String path, byte[] content) {
        files.put(path, content);
    }

    /** Puts a file where the file service of an IED shows it. */
    public void putIedFile(String iedName, String name, byte[] content) throws IOException {
        for (RunningIed ied : station.running()) {
            if (ied.model().name().equals(iedName)) {
                ied.context().files().replace(name, content);
            }
        }
    }

    private void settle() {
        time.settle();
        long faults = runner.faultCount();
        if (faults != faultsSeen) {
            faultsSeen = faults;
            throw new IllegalStateException("the machine failed at " + runner.lastFault());
        }
    }
}
