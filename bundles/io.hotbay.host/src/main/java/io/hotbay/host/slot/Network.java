package io.hotbay.host.slot;

import io.hotbay.core.lane.Lane;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The device's Ethernet. On its own it is a network inside the process; an uplink, which is an interface or a redundant
 * slot, joins it to the outside. Frames pass on the process lane; any thread may attach and detach.
 */
public final class Network {
    /** The EtherType of a member that takes every frame. */
    public static final int EVERY_TYPE = -1;

    /** Locally administered, so that it is nobody else's. */
    private static final long INTERNAL_MAC = 0x02_00_00_00_00_01L;

    private static final int TYPE_OFFSET = 12;
    private static final int VLAN_TYPE = 0x8100;
    private static final int VLAN_TAG_LENGTH = 4;

    private record Member(int etherType, FrameSink sink) {}

    /** The way out. */
    record Uplink(String name, long macAddress, FrameSink sink, List<Interface> interfaces) {}

    private final Lane process;
    private final Counters counters = new Counters();
    private final Counter sent = counters.named("sent");
    private final Counter unclaimed = counters.named("ignored.otherProtocol");
    private volatile Member[] members = {};
    private volatile @Nullable Uplink uplink;

    public Network(Lane process) {
        this.process = process;
    }

    public synchronized void attach(int etherType, FrameSink sink) {
        members = Stream.concat(Arrays.stream(members), Stream.of(new Member(etherType, sink)))
                .toArray(Member[]::new);
    }

    synchronized void detach(FrameSink sink) {
        members = Arrays.stream(members).filter(member -> member.sink != sink).toArray(Member[]::new);
    }

    /** Joins it to one interface, and returns what undoes that. */
    public Runnable connect(String interfaceName, EthernetPort port) {
        requireNoUplink(interfaceName);
        Interface opened = new Interface(interfaceName, port, process, this::receive);
        FrameSink out = (frame, offset, length, receivedNs) -> opened.send(frame, offset, length);
        return connect(new Uplink(interfaceName, opened.macAddress(), out, List.of(opened)));
    }

    void requireNoUplink(String wanted) {
        Uplink present = uplink;
        if (present != null) {
            throw new ConfigurationException(
                    "GOOSE cannot go to both " + present.name + " and " + wanted + ": choose one");
        }
    }

    Runnable connect(Uplink way) {
        uplink = way;
        return () -> {
            process.await(() -> uplink = null);
            way.interfaces.forEach(Interface::close);
        };
    }

    long macAddress() {
        Uplink way = uplink;
        return way == null ? INTERNAL_MAC : way.macAddress;
    }

    /** Sends a member's frame: outside first, since that has the longer way, and then to the other members. */
    public void transmit(FrameSink sender, byte[] frame, int offset, int length) {
        long nowNs = process.clock().nowNs();
        Uplink way = uplink;
        if (way != null) {
            way.sink.accept(frame, offset, length, nowNs);
        }
        sent.increment();
        spread(sender, frame, offset, length, nowNs);
    }

    /** Takes a frame from the uplink. */
    void receive(byte[] frame, int offset, int length, long receivedNs) {
        if (!spread(null, frame, offset, length, receivedNs)) {
            unclaimed.increment();
        }
    }

    private boolean spread(@Nullable FrameSink sender, byte[] frame, int offset, int length, long receivedNs) {
        int type = typeAt(frame, offset, length, TYPE_OFFSET);
        type = type == VLAN_TYPE ? typeAt(frame, offset, length, TYPE_OFFSET + VLAN_TAG_LENGTH) : type;
        boolean claimed = false;
        for (Member member : members) {
            if (member.sink != sender && (member.etherType == type || member.etherType == EVERY_TYPE)) {
                member.sink.accept(frame, offset, length, receivedNs);
                claimed = true;
            }
        }
        return claimed;
    }

    private static int typeAt(byte[] frame, int offset, int length, int position) {
        return length < position + 2
                ? 0
                : (frame[offset + position] & 0xff) << 8 | (frame[offset + position + 1] & 0xff);
    }

    /** Returns the network itself, then the interfaces behind it. */
    public List<Status.Port> status() {
        Uplink way = uplink;
        List<Status.Port> ports = new ArrayList<>();
        ports.add(new Status.Port(
                "ethernet",
                "internal",
                way == null ? "in process only" : "joined to " + way.name,
                counters.snapshot()));
        if (way != null) {
            way.interfaces.forEach(each -> ports.add(each.status()));
        }
        return ports;
    }
}
