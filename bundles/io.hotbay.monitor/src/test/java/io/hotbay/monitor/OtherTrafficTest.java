package io.hotbay.monitor;

import static io.hotbay.monitor.Packets.ACK;
import static io.hotbay.monitor.Packets.CLIENT;
import static io.hotbay.monitor.Packets.RELAY;
import static io.hotbay.monitor.Packets.SERVER;
import static io.hotbay.monitor.Packets.ethernet;
import static io.hotbay.monitor.Packets.ip;
import static io.hotbay.monitor.Packets.number;
import static io.hotbay.monitor.Packets.tcp;
import static io.hotbay.monitor.Packets.udp;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherTrafficTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            ether, 0801, X.75
            ether, 0805, X.25
            ether, 0808, Frame Relay
            ether, 8000, IS-IS
            ether, 8035, RARP
            ether, 8137, IPX
            ether, 8138, Novell
            ether, 814c, SNMP
            ether, 8808, EPON
            ether, 880b, PPP
            ether, 880c, GSMP
            ether, 8847, MPLS
            ether, 8848, MPLS
            ether, 8863, PPPoE
            ether, 8864, PPPoE
            ether, 888e, 802.1X
            ether, 88b7, OUI
            ether, 88c7, 802.11
            ether, 88e5, MACsec
            ether, 88f5, MVRP
            ether, 88f6, MMRP
            ether, 880901, LACP
            ether, 880903, OAM
            ether, 8902, ERPS
            ether, 001e ffff, IPX
            ether, 001e e0e003, IPX
            ether, 001e aaaa03 000000 8137, IPX
            ether, 001e fefe03 83, IS-IS
            ether, 8100 e001 001e aaaa03 00e02b 00bb, RRPP
            ip, 2, IGMP
            ip, 4, IP in IP
            ip, 41, IPv6 in IP
            ip, 46, RSVP
            ip, 47, GRE
            ip, 50, IPsec
            ip, 51, IPsec
            ip, 89, OSPF
            ip, 103, PIM
            ip, 112, VRRP
            ip, 132, SCTP
            icmpv6, 130, MLD
            icmpv6, 143, MLD
            udp, 53, DNS
            udp, 67, BOOTP
            udp, 68, DHCP
            udp, 161, SNMP
            udp, 500, IPsec
            udp, 520, RIP
            udp, 521, RIPng
            udp, 547, DHCPv6
            udp, 646, LDP
            udp, 862, TWAMP
            udp, 1701, L2TP
            udp, 1812, RADIUS
            udp, 3503, MPLS ping
            udp, 3784, BFD
            udp, 4784, BFD
            udp, 9996, NetStream
            udp, 65030, IP FPM
            tcp, 179, BGP
            tcp, 639, MSDP
            tcp, 646, LDP
            tcp, 862, TWAMP
            tcp, 3868, Diameter
            """)
    void namesWhatAStationBusHasNoNeedOf(String field, String value, String name) {
        String filling = "00".repeat(46);
        String frame = switch (field) {
            case "ether" -> ethernet(RELAY, value + filling);
            case "ip" -> ip(Integer.parseInt(value), CLIENT, SERVER, filling);
            case "icmpv6" ->
                ethernet(
                        RELAY,
                        "86dd 60000000 002f 3a01" + "11".repeat(32) + number(Integer.parseInt(value), 1) + filling);
            case "udp" -> udp(50_000, Integer.parseInt(value), filling);
            default -> tcp(true, 50_000, Integer.parseInt(value), 1, 1, ACK, filling);
        };
        Tap tap = new Tap().hear(frame);
        assertThat(tap.cells("otherTraffic", "protocol"))
                .singleElement()
                .asString()
                .contains(name);
        assertThat(tap.warnings()).isEmpty();
    }
}
