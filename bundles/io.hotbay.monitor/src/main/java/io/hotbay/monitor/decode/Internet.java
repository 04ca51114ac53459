package io.hotbay.monitor.decode;

import io.hotbay.ber.BerException;
import io.hotbay.monitor.decode.Catalogue.Field;
import io.hotbay.monitor.watch.Endpoint;
import io.hotbay.monitor.watch.Findings;
import io.hotbay.monitor.watch.Register;
import io.hotbay.monitor.watch.Row;
import java.util.List;
import java.util.Map;

/** IPv4, IPv6, ICMP and UDP. */
final class Internet {
    private static final int ICMP = 1;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int FRAGMENT = 44;
    private static final int ICMPV6 = 58;
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    private static final int UDP_HEADER = 8;
    private static final int NTP_PORT = 123;
    private static final int PTP_EVENT_PORT = 319;
    private static final int PTP_GENERAL_PORT = 320;
    private static final int NETBIOS_DATA_OFFSET = 82;
    private static final long SMB_MAGIC = 0xff534d42L;
    private static final int MAILSLOT_OFFSET = NETBIOS_DATA_OFFSET + 69;
    private static final Map<Integer, String> EXTENSIONS =
            Map.of(0, "ipv6.hopopts", 43, "ipv6.routing", FRAGMENT, "ipv6.fraghdr", 60, "ipv6.dstopts");
    private static final Map<Integer, String> ICMP_TYPES = Map.of(
            0,
            "echo reply",
            3,
            "unreachable",
            4,
            "source quench",
            5,
            "redirect",
            8,
            "echo request",
            11,
            "time exceeded",
            12,
            "parameter problem");
    private static final Map<Integer, String> ICMPV6_TYPES = Map.of(
            1, "unreachable",
            3, "time exceeded",
            4, "parameter problem",
            128, "echo request",
            129, "echo reply",
            133, "router solicitation",
            134, "router advertisement",
            135, "neighbour solicitation",
            136, "neighbour advertisement",
            137, "redirect");

    private final Tally tally;
    private final Arrival arrival;
    private final Bus bus;
    private final Clocks clocks;
    private final Connections connections;
    private final Register<Row> messages;
    private final Fragments fragments;

    Internet(Findings findings, Tally tally, Arrival arrival, Bus bus, Clocks clocks, Connections connections) {
        this.tally = tally;
        this.arrival = arrival;
        this.bus = bus;
        this.clocks = clocks;
        this.connections = connections;
        messages = findings.register("icmp");
        fragments = new Fragments(findings, tally, arrival);
    }

    void onIpv4(Span packet) throws Malformed, BerException {
        tally.mark("ip");
        int header = (packet.u8(0) & 0xf) * 4;
        // A sender's capture shows 0 where the network card is yet to cut the packet to size.
        int total = packet.u16(2) == 0 ? packet.length : packet.u16(2);
        if (packet.u8(0) >> 4 != 4 || header < IPV4_HEADER || total < header) {
            throw new Malformed("its version or a length is wrong");
        }
        String source = packet.ipAddress(12, Span.IPV4);
        String destination = packet.ipAddress(16, Span.IPV4);
        Span payload = packet.upTo(total).from(header);
        int place = packet.u16(6);
        if ((place & 0x3fff) != 0) {
            Object key = List.of(source, destination, packet.u16(4), packet.u8(9));
            payload = fragments.join(
                    key, (place & 0x1fff) * 8, (place & 0x2000) == 0, packet.part(header, total - header));
        }
        if (payload != null) {
            onPayload(packet.u8(9), payload, source, destination);
        }
        packet.part(0, total);
    }

    void onIpv6(Span packet) throws Malformed, BerException {
        tally.mark("ipv6");
        if (packet.u8(0) >> 4 != 6) {
            throw new Malformed("its version is wrong");
        }
        int total = packet.u16(4) == 0 ? packet.length : IPV6_HEADER + packet.u16(4);
        String source = packet.ipAddress(8, Span.IPV6);
        String destination = packet.ipAddress(24, Span.IPV6);
        int next = packet.u8(6);
        Span payload = packet.upTo(total).from(IPV6_HEADER);
        for (String extension = EXTENSIONS.get(next); extension != null; extension = EXTENSIONS.get(next)) {
            tally.mark(extension);
            Span header = payload;
            if (next == FRAGMENT) {
                packet.part(0, total);
                Object key = List.of(source, destination, header.number(4, 4));
                Span whole = fragments.join(key, header.u16(2) & ~7, (header.u16(2) & 1) == 0, header.from(8));
                if (whole == null) {
                    return;
                }
                payload = whole;
            } else {
                payload = header.from((header.u8(1) + 1) * 8);
            }
            next = header.u8(0);
        }
        onPayload(next, payload, source, destination);
        packet.part(0, total);
    }

    private void onPayload(int protocol, Span payload, String source, String destination)
            throws Malformed, BerException {
        switch (protocol) {
            case TCP -> connections.onSegment(payload, source, destination);
            case UDP -> onUdp(payload, source, destination);
            case ICMP, ICMPV6 -> onIcmp(protocol == ICMPV6, payload, source, destination);
            default -> tally.recognise(Catalogue.name(Field.IP, protocol), source);
        }
    }

    private void onIcmp(boolean six, Span message, String source, String destination) throws Malformed {
        tally.mark(six ? "icmpv6" : "icmp");
        int type = message.u8(0);
        Catalogue.Entry named = six ? Catalogue.find(Field.ICMPV6, type) : null;
        if (named != null) {
            tally.recognise(named, source);
        } else if (!arrival.copy) {
            String name = (six ? ICMPV6_TYPES : ICMP_TYPES).getOrDefault(type, "type " + type);
            Row row = messages.entry(
                    List.of(source, destination, name),
                    () -> new Row()
                            .with("source", source)
                            .with("destination", destination)
                            .with("message", name));
            if (row != null) {
                row.count("frames");
            }
        }
    }

    private void onUdp(Span datagram, String source, String destination) throws Malformed, BerException {
        tally.mark("udp");
        int from = datagram.u16(0);
        int to = datagram.u16(2);
        Span payload = datagram.from(UDP_HEADER);
        if (payload.length == 0
                || ((to == Endpoint.MMS_PORT || from == Endpoint.MMS_PORT)
                        && bus.onRouted(payload, source, destination))) {
            return;
        }
        Catalogue.Entry named = Catalogue.findByPort(Field.UDP, from, to);
        if (to == PTP_EVENT_PORT || to == PTP_GENERAL_PORT || from == PTP_EVENT_PORT || from == PTP_GENERAL_PORT) {
            tally.mark("ptp");
            clocks.onPtp(payload, source);
        } else if (to == NTP_PORT || from == NTP_PORT) {
            tally.mark("ntp");
            clocks.onNtp(payload, source);
        } else if (named == null) {
            tally.recognise(Catalogue.name(Field.UDP, Math.min(from, to)), source);
        } else {
            tally.recognise(named, source);
            if (named.filterNames().contains("nbdgm")) {
                onNetbios(payload);
            }
        }
    }

    /** Tells the announcements of Windows hosts, which are SMB within a NetBIOS datagram. */
    private void onNetbios(Span datagram) throws Malformed {
        if (datagram.length > MAILSLOT_OFFSET && datagram.number(NETBIOS_DATA_OFFSET, 4) == SMB_MAGIC) {
            tally.mark("smb");
            if (datagram.from(MAILSLOT_OFFSET).text().equals("\\MAILSLOT\\BROWSE")) {
                tally.mark("browser");
            }
        }
    }

    void giveUpFragments(boolean all) {
        fragments.giveUp(all);
    }

    void describe(Map<String, List<Map<String, Object>>> tables) {
        messages.describe(tables, row -> row);
    }
}
