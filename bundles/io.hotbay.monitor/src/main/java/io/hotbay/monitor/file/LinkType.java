package io.hotbay.monitor.file;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The link types that the monitor reads, by their numbers in capture files. */
public enum LinkType {
    ETHERNET(1),
    /** What a capture on Linux's interface "any" has in place of the Ethernet header. */
    LINUX_COOKED(113),
    LINUX_COOKED_2(276);

    private static final Map<Integer, String> OTHERS = Map.ofEntries(
            Map.entry(0, "BSD loopback"),
            Map.entry(6, "Token Ring"),
            Map.entry(8, "SLIP"),
            Map.entry(9, "PPP"),
            Map.entry(10, "FDDI"),
            Map.entry(12, "raw IP"),
            Map.entry(50, "PPP in HDLC"),
            Map.entry(101, "raw IP"),
            Map.entry(104, "Cisco HDLC"),
            Map.entry(105, "IEEE 802.11"),
            Map.entry(107, "Frame Relay"),
            Map.entry(108, "OpenBSD loopback"),
            Map.entry(123, "ATM"),
            Map.entry(127, "IEEE 802.11 with radiotap"),
            Map.entry(147, "private use"),
            Map.entry(187, "Bluetooth HCI"),
            Map.entry(189, "USB"),
            Map.entry(192, "PPI"),
            Map.entry(195, "IEEE 802.15.4"),
            Map.entry(201, "Bluetooth HCI"),
            Map.entry(220, "USB"),
            Map.entry(227, "SocketCAN"),
            Map.entry(228, "raw IPv4"),
            Map.entry(229, "raw IPv6"),
            Map.entry(239, "NFLOG"),
            Map.entry(249, "USBPcap"),
            Map.entry(250, "RTAC serial"),
            Map.entry(252, "Wireshark's exported PDUs"),
            Map.entry(253, "netlink"));

    final int number;

    LinkType(int number) {
        this.number = number;
    }

    static @Nullable LinkType of(int number) {
        for (LinkType type : values()) {
            if (type.number == number) {
                return type;
            }
        }
        return null;
    }

    /** Names a link type that is not read. */
    static String nameOf(int number) {
        return "link type " + number + (OTHERS.containsKey(number) ? " (" + OTHERS.get(number) + ')' : "");
    }
}
