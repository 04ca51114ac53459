package io.hotbay.monitor.decode;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The protocols that the monitor names and does not decode. */
final class Catalogue {
    /** The field whose number tells a protocol. */
    enum Field {
        ETHER,
        SLOW,
        SAP,
        /** The first octet under the SAP of OSI. */
        OSI,
        /** The OUI and the protocol number together. */
        SNAP,
        IP,
        ICMPV6,
        UDP,
        TCP
    }

    /** A protocol, with the names under which Wireshark filters its frames. */
    record Entry(List<String> filterNames, String title) {}

    private record Key(Field field, long number) {}

    /** Fields, numbers, filter names (or a dash where Wireshark has none), and a title. */
    private static final String TABLE = """
            ether    0x0801                 -                 X.75
            ether    0x0805                 -                 X.25
            ether    0x0808                 -                 Frame Relay ARP
            ether    0x0842                 wol               Wake-on-LAN
            ether    0x8000                 -                 IS-IS
            ether    0x8035                 arp               RARP
            ether    0x8137                 ipx               IPX
            ether    0x8138                 -                 Novell
            ether    0x814c                 snmp              SNMP
            ether    0x8808                 macc              Ethernet flow control, or EPON
            ether    0x880b                 ppp               PPP
            ether    0x880c                 -                 GSMP
            ether    0x8847,0x8848          mpls              MPLS, with its L2 and L3 VPNs
            ether    0x8863                 pppoed            PPPoE discovery
            ether    0x8864                 pppoes,ppp        PPP in a PPPoE session
            ether    0x888e                 eapol             802.1X
            ether    0x8892                 pn_rt             PROFINET
            ether    0x88a4                 ecatf             EtherCAT
            ether    0x88b7                 ieee802a          OUI extended EtherType
            ether    0x88b9                 -                 GOOSE management
            ether    0x88c7                 eapol             802.11 pre-authentication
            ether    0x88e3                 pn_mrp            Media Redundancy Protocol
            ether    0x88e5                 macsec            MACsec
            ether    0x88f5                 mrp-mvrp          MVRP
            ether    0x88f6                 mrp-mmrp          MMRP
            ether    0x8902                 cfm               Ethernet OAM (CFM, Y.1731) or ERPS
            ether    0x9000                 loop              Ethernet loopback test
            slow     1                      slow,lacp         LACP
            slow     2                      slow,marker       LACP marker
            slow     3                      slow,oampdu       Ethernet OAM (EFM)
            sap      0xe0                   ipx               IPX
            sap      0xf0                   netbios           NetBIOS
            osi      0x81                   clnp              CLNP
            osi      0x82                   esis              ES-IS
            osi      0x83                   isis              IS-IS
            snap     0x00000c0111           udld              UDLD
            snap     0x00000c2000           cdp               Cisco Discovery Protocol
            snap     0x00000c2003           vtp               VTP
            snap     0x00000c2004           dtp               DTP
            snap     0x00e02b00bb           edp               RRPP or EAPS
            ip       2                      igmp              IGMP
            ip       4                      ip                IP in IP
            ip       41                     ipv6              IPv6 in IP
            ip       46                     rsvp              RSVP
            ip       47                     gre               GRE
            ip       50                     esp               IPsec ESP
            ip       51                     ah                IPsec AH
            ip       88                     eigrp             EIGRP
            ip       89                     ospf              OSPF or OSPFv3
            ip       103                    pim               PIM
            ip       112                    vrrp              VRRP
            ip       115                    l2tp              L2TP
            ip       132                    sctp              SCTP
            ip       137                    mpls              MPLS in IP
            icmpv6   130,131,132,143        icmpv6            MLD
            udp,tcp  53                     dns               DNS
            udp      67,68                  dhcp              DHCP or BOOTP
            udp      69                     tftp              TFTP
            udp      137                    nbns              NetBIOS name service
            udp      138                    nbdgm             NetBIOS datagrams
            udp      161,162                snmp              SNMP
            udp      500                    isakmp            IPsec IKE
            udp      514                    syslog            syslog
            udp      520                    rip               RIP
            udp      521                    ripng             RIPng
            udp      546,547                dhcpv6            DHCPv6
            udp,tcp  646                    ldp               MPLS LDP
            udp      862                    twamp.test        TWAMP test
            udp      1645,1646,1812,1813    radius            RADIUS
            udp      1701                   l2tp              L2TP
            udp      1900                   ssdp              SSDP
            udp      1985                   hsrp              HSRP
            udp      2055,4739,9996         cflow             NetStream, NetFlow or IPFIX
            udp      3503                   mpls-echo         MPLS ping
            udp      3784,4784              bfd               BFD
            udp      3785                   bfd_echo          BFD echo
            udp      4500                   udpencap          IPsec through NAT
            udp      4713                   synphasor         IEEE C37.118
            udp      5353                   mdns              multicast DNS
            udp      5355                   llmnr             LLMNR
            udp      65030                  -                 IP FPM
            udp,tcp  20000                  dnp3              DNP3
            tcp      21                     ftp               FTP
            tcp      22                     ssh               SSH
            tcp      23                     telnet            Telnet
            tcp      80,8080                http              HTTP
            tcp      139,445                nbss              Windows file sharing
            tcp      179                    bgp               BGP
            tcp      443                    tls               HTTPS
            tcp      502                    mbtcp,modbus      Modbus
            tcp      639                    msdp              MSDP
            tcp      862                    twamp.control     TWAMP control
            tcp      3389                   -                 Remote Desktop
            tcp      3782                   tls               MMS in TLS
            tcp      3868                   diameter          Diameter
            tcp      4712                   synphasor         IEEE C37.118
            tcp      4840                   opcua             OPC UA
            tcp      5900                   vnc               VNC
            tcp      19998                  tls               IEC 60870-5-104 in TLS
            """;

    private static final Map<Key, Entry> ENTRIES = parse();

    private Catalogue() {}

    private static Map<Key, Entry> parse() {
        Map<Key, Entry> entries = new HashMap<>();
        TABLE.lines().map(line -> line.split(" +", 4)).forEach(cells -> {
            Entry entry = new Entry(cells[2].equals("-") ? List.of() : List.of(cells[2].split(",", -1)), cells[3]);
            for (String field : cells[0].toUpperCase(Locale.ROOT).split(",", -1)) {
                for (String number : cells[1].split(",", -1)) {
                    entries.put(new Key(Field.valueOf(field), Long.decode(number)), entry);
                }
            }
        });
        return entries;
    }

    static @Nullable Entry find(Field field, long number) {
        return ENTRIES.get(new Key(field, number));
    }

    /** Finds a protocol by either port, the lower one first. */
    static @Nullable Entry findByPort(Field field, int one, int other) {
        Entry lower = find(field, Math.min(one, other));
        return lower != null ? lower : find(field, Math.max(one, other));
    }

    /** Returns the protocol of a number, or one that has only that number for a title. */
    static Entry name(Field field, long number) {
        Entry known = find(field, number);
        if (known != null) {
            return known;
        }
        String format = switch (field) {
            case ETHER -> "EtherType 0x%04x";
            case SLOW -> "slow protocol %d";
            case SAP, OSI, SNAP -> field + " 0x%02x";
            case IP -> "IP protocol %d";
            case ICMPV6 -> "ICMPv6 type %d";
            case UDP, TCP -> field + " port %d";
        };
        return new Entry(List.of(), String.format(Locale.ROOT, format, number));
    }
}
