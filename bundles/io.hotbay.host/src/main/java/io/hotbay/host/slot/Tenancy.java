package io.hotbay.host.slot;

import io.hotbay.core.lane.Fence;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Remains;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.protocol.SlotState;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One machine's hold on a slot, and all that it sees of it. Once revoked, it reaches nothing. */
final class Tenancy implements Slot {
    private static final Logger LOG = LoggerFactory.getLogger(Tenancy.class);

    private final HostSlot slot;
    private final Outlet outlet;
    private final HostSlot keeper;
    private final AtomicBoolean revoked;
    private final Supplier<String> clientName;

    Tenancy(HostSlot slot, Outlet outlet) {
        this(slot, outlet, slot, new AtomicBoolean());
    }

    /** Makes a hold on {@code slot} with the holdings and counters of {@code keeper}. */
    private Tenancy(HostSlot slot, Outlet outlet, HostSlot keeper, AtomicBoolean revoked) {
        this.keeper = keeper;
        this.revoked = revoked;
        this.slot = slot;
        this.outlet = outlet;
        clientName = () -> slot.place.protocolName() + ' ' + outlet.peer();
    }

    void revoke() {
        revoked.set(true);
    }

    private Holdings holdings() {
        Fence.check();
        if (revoked.get()) {
            throw new IllegalStateException("this machine has been replaced");
        }
        return keeper.holdings;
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
    public @Nullable String certifiedName() {
        return outlet.certifiedName();
    }

    @Override
    public SlotState state() {
        return holdings().state;
    }

    @Override
    public Remains remains() {
        holdings();
        Archive archive = keeper.place.archive();
        return archive == null ? Archive.NOTHING : archive;
    }

    @Override
    public Octets input() {
        holdings();
        return slot.holdings.input;
    }

    @Override
    public long receivedNs() {
        return slot.receivedNs();
    }

    @Override
    public void send(int side, byte[] data, int offset, int length) {
        Fence.check();
        if (!revoked.get()) {
            outlet.send(side, data, offset, length);
        }
    }

    @Override
    public boolean isCongested() {
        return outlet.isCongested();
    }

    @Override
    public long macAddress(int side) {
        return outlet.macAddress(side);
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
    public void drive(Ied ied, Point value) {
        holdings().drive(ied, value);
    }

    @Override
    public Client client(Ied ied) {
        return holdings().client(ied, clientName);
    }

    @Override
    public Counter counter(String name) {
        return keeper.place.counters().named(name);
    }

    @Override
    public void closeFeed(String name) {
        holdings().closeFeed(name);
    }

    @Override
    public Slot shared(String placeName) {
        holdings();
        return new Tenancy(slot, outlet, slot.share(placeName), revoked);
    }

    @Override
    public int slotCount() {
        return slot.place.slotCount();
    }

    @Override
    public <S, R> @Nullable R askExtensions(Class<S> type, Function<S, @Nullable R> question) {
        holdings();
        for (S service : slot.place.ports().extensions(type)) {
            try {
                R result = question.apply(service);
                if (result != null) {
                    return result;
                }
            } catch (RuntimeException | LinkageError e) {
                Fence.check();
                counter("faults.extension").increment();
                LOG.warn("A {} service failed: {}", type.getSimpleName(), Fence.describe(e));
            }
        }
        return null;
    }

    @Override
    public void close(String reason) {
        Fence.check();
        if (!revoked.get() && slot.isConnection()) {
            slot.close(reason);
        }
    }

    @Override
    public boolean isWired() {
        return outlet.isWired();
    }
}
