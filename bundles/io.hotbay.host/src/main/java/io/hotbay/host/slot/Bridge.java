package io.hotbay.host.slot;

import io.hotbay.core.lane.Lane;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Slot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The sides of a redundant slot: the device's Ethernet above it, and its interfaces and TAP device below. One thread
 * opens and closes it; frames pass on the process lane.
 */
final class Bridge implements Outlet {
    private static final int ETHERNET_MTU = 1500;

    private final HostSlot slot;
    private final Wiring wiring;
    private final Network network;
    private final String name;
    private final List<Interface> sides = new ArrayList<>();
    private final Deque<Runnable> undo = new ArrayDeque<>();
    private final Runnable disconnect;

    /** Opens every side, or throws {@link ConfigurationException} and leaves none open. */
    Bridge(Endpoint.Redundant endpoint, HostSlot slot, Wiring wiring) {
        this.slot = slot;
        this.wiring = wiring;
        network = wiring.network();
        name = String.join(",", endpoint.interfaces());
        network.requireNoUplink(name);
        try {
            openSides(endpoint);
        } catch (RuntimeException e) {
            sides.forEach(Interface::close);
            undo.forEach(Runnable::run);
            throw e;
        }
        sides.forEach(side -> side.keepOrderWhile(slot::needsArrivalOrder));
        disconnect = network.connect(new Network.Uplink(name, macAddress(), sinkOf(Slot.UPPER), sides));
    }

    private void openSides(Endpoint.Redundant endpoint) {
        EthernetPort port = wiring.ports().ethernet();
        Lane process = wiring.station().process();
        String tap = endpoint.tap();
        int payloadLimit = ETHERNET_MTU;
        for (String each : endpoint.interfaces()) {
            EthernetPort.Reservation reservation = port.reserve(each, !tap.isEmpty());
            undo.push(reservation::close);
            payloadLimit = Math.min(payloadLimit, reservation.payloadLimit());
            sides.add(new Interface(each, port, process, network.wiretap(), sinkOf(sides.size() + 1)));
        }
        if (!tap.isEmpty()) {
            int mtu = payloadLimit;
            sides.add(new Interface(
                    tap,
                    process,
                    network.wiretap(),
                    sinkOf(sides.size() + 1),
                    receiver -> port.openTap(tap, macAddress(), mtu, receiver)));
            wiring.taps().incrementAndGet();
            undo.push(wiring.taps()::decrementAndGet);
        }
    }

    private FrameSink sinkOf(int side) {
        return (frame, offset, length, receivedNs) -> slot.offer(side, frame, offset, length, receivedNs);
    }

    @Override
    public String peer() {
        return name;
    }

    @Override
    public void send(int side, byte[] data, int offset, int length) {
        if (side == Slot.UPPER) {
            network.receive(data, offset, length, slot.receivedNs());
        } else {
            sides.get(side - 1).send(data, offset, length);
        }
    }

    @Override
    public long macAddress() {
        return sides.get(0).macAddress();
    }

    @Override
    public long macAddress(int side) {
        return sides.get(side - 1).macAddress();
    }

    void close() {
        disconnect.run();
        undo.forEach(Runnable::run);
    }
}
