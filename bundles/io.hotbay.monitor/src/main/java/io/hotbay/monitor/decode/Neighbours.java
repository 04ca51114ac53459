package io.hotbay.monitor.decode;

import io.hotbay.monitor.watch.Findings;
import io.hotbay.monitor.watch.Register;
import io.hotbay.monitor.watch.Row;
import java.util.List;
import java.util.Map;

/** What switches and hosts say of themselves: LLDP (IEEE 802.1AB), spanning trees (802.1D and 802.1Q) and ARP. */
final class Neighbours {
    private static final int CHASSIS = 1;
    private static final int PORT = 2;
    private static final int TIME_TO_LIVE = 3;
    private static final int PORT_DESCRIPTION = 4;
    private static final int SYSTEM_NAME = 5;
    private static final int SYSTEM_DESCRIPTION = 6;
    private static final int MANAGEMENT_ADDRESS = 8;
    private static final int CHASSIS_IS_MAC = 4;
    private static final int PORT_IS_MAC = 3;
    private static final int TOPOLOGY_NOTICE = 0x80;
    private static final int MSTP = 3;
    private static final int MSTP_LENGTH = 102;

    private final Arrival arrival;
    private final Register<Row> devices;
    private final Register<Row> trees;
    private final Register<Row> hosts;

    Neighbours(Findings findings, Arrival arrival) {
        this.arrival = arrival;
        devices = findings.register("lldp");
        trees = findings.register("spanningTree");
        hosts = findings.register("arp");
    }

    void onLldp(Span items) throws Malformed {
        String[] said = {"", "", "", "", "", "", "", "", ""};
        int secondsToLive = 0;
        Span rest = items;
        while (rest.length >= 2 && rest.u16(0) != 0) {
            int type = rest.u8(0) >> 1;
            Span value = rest.part(2, rest.u16(0) & 0x1ff);
            switch (type) {
                case CHASSIS -> said[type] = identifier(value, CHASSIS_IS_MAC);
                case PORT -> said[type] = identifier(value, PORT_IS_MAC);
                case TIME_TO_LIVE -> secondsToLive = value.u16(0);
                case PORT_DESCRIPTION, SYSTEM_NAME, SYSTEM_DESCRIPTION -> said[type] = value.text();
                case MANAGEMENT_ADDRESS -> said[type] = address(value.part(1, value.u8(0)));
                default -> {}
            }
            rest = rest.from(2 + value.length);
        }
        if (said[CHASSIS].isEmpty() || said[PORT].isEmpty()) {
            throw new Malformed("it names no chassis or no port");
        }
        Row row = arrival.copy ? null : devices.entry(List.of(said[CHASSIS], said[PORT]), Row::new);
        if (row != null && secondsToLive == 0 && !row.cells().isEmpty()) {
            // A port that shuts down says only which it is.
            row.with("secondsToLive", secondsToLive).count("frames");
        } else if (row != null) {
            row.with("chassis", said[CHASSIS]).with("port", said[PORT]).with("name", said[SYSTEM_NAME]);
            row.with("address", said[MANAGEMENT_ADDRESS]).with("source", arrival.source);
            row.with("secondsToLive", secondsToLive).count("frames");
            row.with("portDescription", said[PORT_DESCRIPTION]).with("description", said[SYSTEM_DESCRIPTION]);
        }
    }

    /** Reads a chassis or port identifier. The subtype of a network address follows that of a MAC address in both. */
    private static String identifier(Span value, int macSubtype) throws Malformed {
        Span content = value.from(1);
        if (value.u8(0) == macSubtype + 1) {
            return address(content);
        }
        return value.u8(0) == macSubtype || content.text().isEmpty() ? content.hex() : content.text();
    }

    /** Reads an address behind its family: 1 is IPv4, and 2 IPv6. */
    private static String address(Span value) throws Malformed {
        int family = value.u8(0);
        return family == 1 || family == 2
                ? value.ipAddress(1, value.length - 1)
                : value.from(1).hex();
    }

    void onBpdu(Span bpdu) throws Malformed {
        if (bpdu.u8(3) == TOPOLOGY_NOTICE || arrival.copy) {
            return;
        }
        int version = bpdu.u8(2);
        boolean multiple = version >= MSTP && bpdu.length >= MSTP_LENGTH;
        String root = bridge(bpdu.part(5, 8));
        // MSTP has the region's root where the others have the sender.
        String sender = bridge(bpdu.part(multiple ? 93 : 17, 8));
        int port = bpdu.u16(25);
        Row row = trees.entry(List.of(sender, port), Row::new);
        if (row == null) {
            return;
        }
        Object before = row.cells().get("root");
        row.with("root", root)
                .with("cost", bpdu.number(13, 4))
                .with("bridge", sender)
                .with("port", port & 0xfff);
        row.with("protocol", multiple ? "MSTP" : version == 0 ? "STP" : "RSTP");
        row.with("region", multiple ? bpdu.part(39, 32).text() : "").count("frames");
        row.add("rootChanges", before == null || before.equals(root) ? 0 : 1);
        row.add("topologyChanges", bpdu.u8(4) & 1);
    }

    /** Writes priority, system extension and address. */
    private static String bridge(Span id) throws Malformed {
        return (id.u16(0) & 0xf000) + "/" + (id.u16(0) & 0xfff) + "/" + id.mac(2);
    }

    void onArp(Span arp) throws Malformed {
        if (arp.u8(4) != 6 || arp.u8(5) != Span.IPV4 || arrival.copy) {
            return;
        }
        String mac = arp.mac(8);
        String address = arp.ipAddress(14, Span.IPV4);
        Row row = hosts.entry(
                List.of(address, mac), () -> new Row().with("address", address).with("mac", mac));
        if (row != null) {
            row.add("requests", arp.u16(6) == 1 ? 1 : 0).add("replies", arp.u16(6) == 2 ? 1 : 0);
        }
    }

    void describe(Map<String, List<Map<String, Object>>> tables) {
        devices.describe(tables, row -> row);
        trees.describe(tables, row -> row);
        hosts.describe(tables, row -> row);
    }
}
