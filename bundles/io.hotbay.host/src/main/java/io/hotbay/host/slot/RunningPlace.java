package io.hotbay.host.slot;

import io.hotbay.core.lane.Lane;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.Poller;
import io.hotbay.spi.port.SerialLine;
import io.hotbay.spi.port.TcpPort;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A place that is open: its port, its counters and its slots. Opened and closed by one thread at a time. */
final class RunningPlace {
    private static final Logger LOG = LoggerFactory.getLogger(RunningPlace.class);

    private final ProtocolRunner runner;
    private final Place place;
    private final Wiring wiring;
    private final Lane lane;
    private final @Nullable Archive archive;
    private final Counters counters = new Counters();
    private final Set<HostSlot> slots = ConcurrentHashMap.newKeySet();
    private Runnable closePort = () -> {};
    private Supplier<String> portState = () -> "open";
    private volatile boolean closed;

    /** Opens the place, or throws {@link ConfigurationException}. */
    RunningPlace(ProtocolRunner runner, Place place, Wiring wiring) {
        this.runner = runner;
        this.place = place;
        this.wiring = wiring;
        Endpoint endpoint = place.endpoint();
        boolean onEthernet = endpoint instanceof Endpoint.Ethernet || endpoint instanceof Endpoint.Redundant;
        lane = onEthernet ? wiring.station().process() : wiring.lanes().apply(runner.name());
        archive = endpoint instanceof Endpoint.Shared ? runner.archiveOf(place.name(), lane) : null;
        openPort();
    }

    /** Opens its port, for the first time or after {@link #releasePort}. */
    void openPort() {
        Endpoint endpoint = place.endpoint();
        if (endpoint instanceof Endpoint.Listener listener) {
            listen(listener);
        } else if (endpoint instanceof Endpoint.Serial serial) {
            openLine(serial.line());
        } else if (endpoint instanceof Endpoint.Shared) {
            keep();
        } else if (endpoint instanceof Endpoint.Ethernet ethernet) {
            attach(ethernet);
        } else {
            bridge((Endpoint.Redundant) endpoint);
        }
    }

    /** Returns whether another place could not be opened beside this one. */
    boolean holdsPortOf(Place other) {
        if (place.endpoint() instanceof Endpoint.Listener mine) {
            return other.endpoint() instanceof Endpoint.Listener theirs && mine.port() == theirs.port();
        }
        if (place.endpoint() instanceof Endpoint.Serial mine) {
            return other.endpoint() instanceof Endpoint.Serial theirs
                    && mine.line().device().equals(theirs.line().device());
        }
        return place.endpoint() instanceof Endpoint.Redundant && other.endpoint() instanceof Endpoint.Redundant;
    }

    /** Throws if an interface of the place cannot be had, so that a mistake does not interrupt those that serve. */
    static void probe(Place place, Wiring wiring) {
        if (place.endpoint() instanceof Endpoint.Redundant redundant) {
            redundant
                    .interfaces()
                    .forEach(name -> wiring.ports()
                            .ethernet()
                            .open(name, (frame, length) -> {})
                            .close());
        }
    }

    /** Frees its port. Connections stay open, and the slot of a line or of interfaces keeps its state. */
    void releasePort() {
        if (!(place.endpoint() instanceof Endpoint.Listener)) {
            lane.await(() -> slots.forEach(HostSlot::unplug));
        }
        closePort.run();
        closePort = () -> {};
    }

    private HostSlot lastingSlot() {
        return slots.stream().findAny().orElseGet(() -> new HostSlot(this, lane));
    }

    private void listen(Endpoint.Listener listener) {
        TcpPort port = wiring.ports().tcp();
        Supplier<TcpPort.Listening> listen = () -> listener.tls()
                ? port.listenWithTls(listener.address(), listener.port(), this::accept, this::noteRefusal)
                : port.listen(listener.address(), listener.port(), this::accept);
        Supplier<String> serving =
                () -> (listener.tls() ? "listening with TLS, " : "listening, ") + slots.size() + " connected";
        try {
            TcpPort.Listening listening = listen.get();
            closePort = listening::close;
            portState = () -> Stream.concat(Stream.of(serving.get()), listening.warnings().stream())
                    .collect(Collectors.joining("; "));
        } catch (ConfigurationException e) {
            if (e.getCause() instanceof SSLException) {
                throw new ConfigurationException(runner.name() + " of " + place.name() + ": " + e.getMessage(), e);
            }
            if (wiring.taps().get() > 0 && LateListener.isAbsent(listener.address())) {
                LateListener late = new LateListener(listener.address(), lane, listen);
                closePort = late::close;
                portState = () -> Objects.requireNonNullElse(late.fault(), serving.get());
                return;
            }
            throw new ConfigurationException(
                    runner.name() + " of " + place.name() + ": " + e.getMessage() + "; "
                            + (LateListener.isAbsent(listener.address())
                                    ? "--bind chooses another address"
                                    : listener.setting() + " chooses another port"),
                    e);
        }
    }

    private void noteRefusal(String peer, String counter, String reason) {
        counters.named(counter).increment();
        LOG.warn("{} {}: {} is refused: {}", runner.name(), place.name(), peer, reason);
    }

    private Connection.Receiver accept(Connection connection) {
        HostSlot slot = new HostSlot(this, lane);
        StreamEnd end = new StreamEnd(slot, lane.clock());
        end.attach(connection);
        counters.named("connections").increment();
        String name = connection.certifiedName();
        LOG.info(
                "{} {}: {} connected{}",
                runner.name(),
                place.name(),
                connection.peer(),
                name == null ? "" : " as " + name);
        lane.execute(() -> start(slot, end));
        Poller poller = connection.readThrough(runner.name());
        if (poller != null) {
            lane.pollWith(poller);
        }
        return end;
    }

    private void openLine(SerialLine line) {
        HostSlot slot = lastingSlot();
        StreamEnd end = new StreamEnd(slot, lane.clock());
        Connection connection = wiring.ports().serial().open(line, end);
        end.attach(connection);
        closePort = connection::close;
        portState = () -> Objects.requireNonNullElse(connection.fault(), "open");
        lane.await(() -> start(slot, end));
    }

    private void keep() {
        lane.await(() -> start(new HostSlot(this, lane), new Outlet() {
            @Override
            public String peer() {
                return place.name();
            }

            @Override
            public void send(int side, byte[] data, int offset, int length) {
                throw new IllegalStateException("a shared place has no port");
            }
        }));
    }

    /** Returns the slot of a shared place of the same protocol. */
    HostSlot sharedSlot(String name) {
        return runner.placesNamed(name)
                .filter(each -> each.place.endpoint() instanceof Endpoint.Shared)
                .flatMap(each -> each.slots.stream())
                .findAny()
                .orElseThrow(() -> new IllegalStateException("there is no shared place " + name));
    }

    int slotCount() {
        return slots.size();
    }

    Ports ports() {
        return wiring.ports();
    }

    private void attach(Endpoint.Ethernet ethernet) {
        Network network = wiring.network();
        HostSlot slot = new HostSlot(this, lane);
        FrameSink member =
                (frame, offset, length, receivedNs) -> slot.offer(Slot.UPPER, frame, offset, length, receivedNs);
        if (ethernet.etherType() != Endpoint.Ethernet.SEND_ONLY) {
            network.attach(ethernet.subNetwork(), ethernet.etherType(), member);
            closePort = () -> network.detach(member);
        }
        lane.await(() -> start(slot, new Outlet() {
            @Override
            public String peer() {
                return ethernet.subNetwork();
            }

            @Override
            public void send(int side, byte[] data, int offset, int length) {
                network.transmit(ethernet.subNetwork(), member, data, offset, length);
            }

            @Override
            public long macAddress() {
                return network.macAddress(ethernet.subNetwork());
            }

            @Override
            public boolean isWired() {
                return network.isWired(ethernet.subNetwork());
            }
        }));
    }

    private void bridge(Endpoint.Redundant redundant) {
        HostSlot slot = lastingSlot();
        Bridge bridge = new Bridge(redundant, slot, wiring);
        closePort = bridge::close;
        lane.await(() -> start(slot, bridge));
    }

    private void start(HostSlot slot, Outlet outlet) {
        slots.add(slot);
        slot.open(outlet);
        if (closed) {
            slot.close("the port was closed");
        }
    }

    Place place() {
        return place;
    }

    /** Returns what keeps a shared place's state over a restart, or null. */
    @Nullable
    Archive archive() {
        return archive;
    }

    String protocolName() {
        return runner.name();
    }

    Counters counters() {
        return counters;
    }

    @Nullable
    Deployment deployment() {
        return runner.deploymentOf(place);
    }

    /** Returns whether a version that it has run is still the one to run. */
    boolean runs(@Nullable Deployment version) {
        return version == runner.current() || version == deployment();
    }

    /** Notes a machine's failure, and returns whether that has ended a probation. */
    boolean reportFault(@Nullable Deployment failed, String reason) {
        counters.named("faults").increment();
        return runner.onFault(failed, place.name() + ": " + reason);
    }

    /** Finishes what a machine of this place cut short by hanging. */
    void afterHang() {
        if (lane.equals(wiring.station().process())) {
            wiring.network().finishTransmission();
        }
    }

    void forget(HostSlot slot) {
        slots.remove(slot);
    }

    /** Passes each slot, in a turn of its own, to the version that should run now; returns the pauses. */
    List<Long> resume() {
        // Through the lane, so that a connection that is just starting is not missed.
        return lane.call(() -> List.copyOf(slots)).stream()
                .map(slot -> callUnlessHung(slot::resume, 0L))
                .toList();
    }

    /** A slot whose machine hangs deals with that itself. The others must still get their turn. */
    private <T> T callUnlessHung(Supplier<T> work, T ifHung) {
        try {
            return lane.call(work);
        } catch (IllegalStateException e) {
            LOG.warn("{} {}: {}", runner.name(), place.name(), e.getMessage());
            return ifHung;
        }
    }

    /** Waits until its lane has finished, or been cut off from, what it is doing. */
    void awaitLane() {
        lane.await(() -> {});
    }

    List<Map<String, String>> describe(String topic) {
        return slots.stream()
                .flatMap(slot -> lane.call(() -> slot.describe(topic)).stream())
                .toList();
    }

    Stream<SuspendedSlot> suspendedSlots() {
        return slots.stream().map(slot -> new SuspendedSlot(place.name(), slot.holdings.state, slot.holdings.input));
    }

    Status.Place status() {
        return new Status.Place(place.name(), slots.size(), counters.snapshot());
    }

    /** Returns the listener or line that it holds; interfaces are the network's to show. */
    Optional<Status.Port> portStatus() {
        String state = portState.get() + " (" + runner.name() + ' ' + place.name() + ')';
        if (place.endpoint() instanceof Endpoint.Listener listener) {
            return Optional.of(new Status.Port("tcp", listener.address() + ':' + listener.port(), state, Map.of()));
        }
        return place.endpoint() instanceof Endpoint.Serial serial
                ? Optional.of(new Status.Port("serial", serial.line().device(), state, Map.of()))
                : Optional.empty();
    }

    void close(String reason) {
        closed = true;
        for (HostSlot slot : lane.call(() -> List.copyOf(slots))) {
            callUnlessHung(
                    () -> {
                        slot.close(reason);
                        return true;
                    },
                    false);
        }
        closePort.run();
    }
}
