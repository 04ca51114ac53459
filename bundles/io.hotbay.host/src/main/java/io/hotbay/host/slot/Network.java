package io.hotbay.host.slot;

import io.hotbay.core.lane.Lane;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The device's Ethernet. On its own it is a network inside the process; an uplink, which is an interface or a redundant
 * slot, joins it to the outside. A SubNetwork that has an interface of its own is apart from all that.
 * Frames pass on the process lane; any thread may attach and detach.
 */
public final class Network {
    /** The EtherType of a member that takes every frame. */
    public static final int EVERY_TYPE = -1;

    /** Locally administered, so that it is nobody else's. */
    private static final long INTERNAL_MAC = 0x02_00_00_00_00_01L;

    private static final String INTERNAL = "internal";
    private static final int TYPE_OFFSET = 12;
    private static final int VLAN_TYPE = 0x8100;
    private static final int VLAN_TAG_LENGTH = 4;

    private record Member(String subNetwork, int etherType, FrameSink sink) {}

    /** The way out. */
    record Uplink(String name, long macAddress, FrameSink sink, List<Interface> interfaces) {}

    /** The frame that the uplink is sending, while there is a sender. */
    private static final class Leaving {
        private @Nullable FrameSink sender;
        private String subNetwork = "";
        private byte[] frame = {};
        private int offset;
        private int length;

        void note(String itsSubNetwork, FrameSink itsSender, byte[] itsFrame, int itsOffset, int itsLength) {
            subNetwork = itsSubNetwork;
            sender = itsSender;
            frame = itsFrame;
            offset = itsOffset;
            length = itsLength;
        }
    }

    private final Leaving leaving = new Leaving();
    private final Lane process;
    private final Wiretap wiretap;
    private final Counters counters = new Counters();
    private final Counter sent = counters.named("sent");
    private final Counter unclaimed = counters.named("ignored.otherProtocol");
    private volatile Member[] members = {};
    private volatile @Nullable Uplink uplink;
    private volatile Map<String, Uplink> dedicated = Map.of();

    public Network(Lane process) {
        this.process = process;
        wiretap = new Wiretap(process.clock());
    }

    public Wiretap wiretap() {
        return wiretap;
    }

    /** Adds a member that belongs to no SubNetwork. */
    public void attach(int etherType, FrameSink sink) {
        attach("", etherType, sink);
    }

    synchronized void attach(String subNetwork, int etherType, FrameSink sink) {
        members = Stream.concat(Arrays.stream(members), Stream.of(new Member(subNetwork, etherType, sink)))
                .toArray(Member[]::new);
    }

    synchronized void detach(FrameSink sink) {
        members = Arrays.stream(members).filter(member -> member.sink != sink).toArray(Member[]::new);
    }

    /** Joins it to one interface, and returns what undoes that. */
    public Runnable connect(String interfaceName, EthernetPort port) {
        requireNoUplink(interfaceName);
        Interface opened = new Interface(interfaceName, port, process, wiretap, this::receive);
        FrameSink out = (frame, offset, length, receivedNs) -> opened.send(frame, offset, length);
        return connect(new Uplink(interfaceName, opened.macAddress(), out, List.of(opened)));
    }

    /** Gives SubNetworks interfaces of their own, by name, and returns what undoes that. Several may share one. */
    public Runnable dedicate(Map<String, String> interfaceBySubNetwork, EthernetPort port) {
        Map<String, Uplink> byName = new HashMap<>();
        Runnable close = () -> byName.values().forEach(way -> way.interfaces.forEach(Interface::close));
        Map<String, Uplink> ways = new HashMap<>();
        try {
            interfaceBySubNetwork.forEach((subNetwork, name) ->
                    ways.put(subNetwork, byName.computeIfAbsent(name, absent -> openApart(name, port))));
        } catch (ConfigurationException e) {
            close.run();
            throw e;
        }
        dedicated = ways;
        return () -> {
            process.await(() -> dedicated = Map.of());
            close.run();
        };
    }

    private Uplink openApart(String name, EthernetPort port) {
        Interface opened = new Interface(name, port, process, wiretap, (frame, offset, length, receivedNs) -> {
            if (!spread(name, null, frame, offset, length, receivedNs)) {
                unclaimed.increment();
            }
        });
        FrameSink out = (frame, offset, length, receivedNs) -> opened.send(frame, offset, length);
        return new Uplink(name, opened.macAddress(), out, List.of(opened));
    }

    private @Nullable Uplink uplinkOf(String subNetwork) {
        return dedicated.getOrDefault(subNetwork, uplink);
    }

    /** Returns the name of a SubNetwork's own interface, or nothing if it is on the common Ethernet. */
    private String segmentOf(String subNetwork) {
        Uplink own = dedicated.get(subNetwork);
        return own == null ? "" : own.name;
    }

    boolean isWired(String subNetwork) {
        return uplinkOf(subNetwork) != null;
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

    long macAddress(String subNetwork) {
        Uplink way = uplinkOf(subNetwork);
        return way == null ? INTERNAL_MAC : way.macAddress;
    }

    /** Sends the frame of a member that belongs to no SubNetwork. */
    public void transmit(FrameSink sender, byte[] frame, int offset, int length) {
        transmit("", sender, frame, offset, length);
    }

    /** Sends a member's frame: outside first, since that has the longer way, and then to the other members. */
    void transmit(String subNetwork, FrameSink sender, byte[] frame, int offset, int length) {
        long nowNs = process.clock().nowNs();
        Uplink way = uplinkOf(subNetwork);
        sent.increment();
        if (way != null) {
            leaving.note(subNetwork, sender, frame, offset, length);
            way.sink.accept(frame, offset, length, nowNs);
            leaving.sender = null;
        } else {
            wiretap.sent(INTERNAL, frame, offset, length);
        }
        spread(segmentOf(subNetwork), sender, frame, offset, length, nowNs);
    }

    /** Gives the other members the frame on which the uplink hung, if it did. */
    void finishTransmission() {
        FrameSink sender = leaving.sender;
        leaving.sender = null;
        if (sender != null) {
            spread(
                    segmentOf(leaving.subNetwork),
                    sender,
                    leaving.frame,
                    leaving.offset,
                    leaving.length,
                    process.clock().nowNs());
        }
    }

    /** Takes a frame from the uplink. */
    void receive(byte[] frame, int offset, int length, long receivedNs) {
        if (!spread("", null, frame, offset, length, receivedNs)) {
            unclaimed.increment();
        }
    }

    private boolean spread(
            String segment, @Nullable FrameSink sender, byte[] frame, int offset, int length, long receivedNs) {
        int type = typeAt(frame, offset, length, TYPE_OFFSET);
        type = type == VLAN_TYPE ? typeAt(frame, offset, length, TYPE_OFFSET + VLAN_TAG_LENGTH) : type;
        boolean claimed = false;
        for (Member member : members) {
            if (member.sink != sender
                    && (member.etherType == type || member.etherType == EVERY_TYPE)
                    && segmentOf(member.subNetwork).equals(segment)) {
                member.sink.accept(frame, offset, length, receivedNs);
                claimed = true;
            }
        }
        return claimed;
    }

    static int typeAt(byte[] frame, int offset, int length, int position) {
        return length < position + 2
                ? 0
                : (frame[offset + position] & 0xff) << 8 | (frame[offset + position + 1] & 0xff);
    }

    /** Returns the network itself, then the interfaces behind it. */
    public List<Status.Port> status() {
        Uplink way = uplink;
        List<Status.Port> ports = new ArrayList<>();
        ports.add(new Status.Port(
                "ethernet", INTERNAL, way == null ? "in process only" : "joined to " + way.name, counters.snapshot()));
        if (way != null) {
            way.interfaces.forEach(each -> ports.add(each.status()));
        }
        dedicated.values().stream()
                .distinct()
                .sorted(Comparator.comparing(Uplink::name))
                .forEach(own -> own.interfaces.forEach(each -> ports.add(each.status())));
        return ports;
    }
}
