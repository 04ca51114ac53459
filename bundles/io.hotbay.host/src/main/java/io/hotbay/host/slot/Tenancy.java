package io.hotbay.host.slot;

import io.hotbay.core.lane.Fence;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.protocol.SlotState;
import java.util.List;

/** One machine's hold on a slot, and all that it sees of it. Once revoked, it reaches nothing. */
final class Tenancy implements Slot {
    private final HostSlot slot;
    private final Outlet outlet;
    private volatile boolean revoked;

    Tenancy(HostSlot slot, Outlet outlet) {
        this.slot = slot;
        this.outlet = outlet;
    }

    void revoke() {
        revoked = true;
    }

    private Holdings holdings() {
        Fence.check();
        if (revoked) {
            throw new IllegalStateException("this machine has been replaced");
        }
        return slot.holdings;
    }

    @Override
    public Place place() {
        return slot.place.place();
    }

    @Override
    public String peer() {
        return outlet.peer();
    }

    @Override
    public SlotState state() {
        return holdings().state;
    }

    @Override
    public Octets input() {
        return holdings().input;
    }

    @Override
    public long receivedNs() {
        return slot.receivedNs();
    }

    @Override
    public void send(int side, byte[] data, int offset, int length) {
        Fence.check();
        if (!revoked) {
            outlet.send(side, data, offset, length);
        }
    }

    @Override
    public boolean isCongested() {
        return outlet.isCongested();
    }

    @Override
    public long macAddress() {
        return outlet.macAddress();
    }

    @Override
    public Feed feed(String name, Ied ied, List<Variable> members, int triggers, int capacity) {
        return holdings().feed(name, ied, members, triggers, capacity);
    }

    @Override
    public Client client(Ied ied) {
        return holdings().client(ied, slot.place.protocolName() + ' ' + peer());
    }

    @Override
    public Counter counter(String name) {
        return slot.place.counters().named(name);
    }

    @Override
    public void close(String reason) {
        Fence.check();
        if (!revoked && slot.isConnection()) {
            slot.close(reason);
        }
    }
}
