package io.hotbay.port.ethernet;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface;
import org.pcap4j.core.Pcaps;
import org.pcap4j.util.LinkLayerAddress;

/** What is known of the interfaces in this process's network namespace. */
final class Interfaces {
    /** Unlike sysfs it follows the namespace, and unlike the JDK it lists interfaces that have no IP address. */
    private static final Path DEVICES = Path.of("/proc/self/net/dev");

    private static final int TRANSMIT_DROPS_COLUMN = 12;
    private static final int ETHERNET = 1;
    private static final int LOOPBACK = 772;
    private static final int MAC_LENGTH = 6;
    private static final long LOCALLY_ADMINISTERED = 0x02L << 40;

    private Interfaces() {}

    /** Throws {@link ConfigurationException} unless the interface exists. It needs neither libpcap nor a privilege. */
    static void requireExisting(String name) {
        List<String> names = names();
        if (names.isEmpty()) {
            throw new ConfigurationException(
                    "cannot list the network interfaces in " + DEVICES + "; raw Ethernet needs Linux with /proc");
        }
        if (!names.contains(name)) {
            throw new ConfigurationException(
                    "there is no network interface '" + name + "'; name one of: " + String.join(", ", names));
        }
    }

    /** Returns their names in order; none if they cannot be read. */
    static List<String> names() {
        try {
            return Files.readAllLines(DEVICES, StandardCharsets.ISO_8859_1).stream()
                    .filter(line -> line.indexOf(':') >= 0)
                    .map(line -> line.substring(0, line.indexOf(':')).strip())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Describes an interface that exists, whether it is up or down, without libpcap. */
    static Adapter adapter(String name) {
        InterfaceControl control = new InterfaceControl(name);
        try {
            return switch (control.hardwareType()) {
                case LOOPBACK -> loopback(name);
                case ETHERNET -> new Adapter(name, control.get(InterfaceControl.Property.MAC), false);
                default -> throw notEthernet(name);
            };
        } catch (IOException e) {
            throw new ConfigurationException("cannot read the network interface '" + name + "': " + e.getMessage(), e);
        }
    }

    /** Describes it as libpcap sees it. */
    static Adapter pcapAdapter(String name) {
        PcapNetworkInterface found;
        try {
            found = Pcaps.getDevByName(name);
        } catch (PcapNativeException e) {
            throw new ConfigurationException("libpcap cannot list the network interfaces: " + e.getMessage(), e);
        }
        if (found == null) {
            // Some versions of libpcap leave out what they may not open.
            throw new ConfigurationException(missingPrivilege(name));
        }
        if (found.isLoopBack()) {
            return loopback(name);
        }
        for (LinkLayerAddress address : found.getLinkLayerAddresses()) {
            if (address.length() == MAC_LENGTH) {
                return new Adapter(
                        name, HexFormat.fromHexDigitsToLong(HexFormat.of().formatHex(address.getAddress())), false);
            }
        }
        throw notEthernet(name);
    }

    /** It has no address, and each link on it needs one to tell its own frames from the others'. */
    private static Adapter loopback(String name) {
        return new Adapter(
                name, LOCALLY_ADMINISTERED | ThreadLocalRandom.current().nextLong(1L << 40), true);
    }

    private static ConfigurationException notEthernet(String name) {
        return new ConfigurationException(
                "the network interface '" + name + "' has no MAC address; name an Ethernet interface");
    }

    /** Returns how many frames the host has dropped on their way out of an interface; 0 if it is gone. */
    static long transmitDrops(String name) {
        try {
            return Files.readAllLines(DEVICES, StandardCharsets.ISO_8859_1).stream()
                    .map(line -> line.strip().split("[: ]+", -1))
                    .filter(cells -> cells[0].equals(name))
                    .mapToLong(cells -> Long.parseLong(cells[TRANSMIT_DROPS_COLUMN]))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }

    static boolean isUp(String name) throws PcapNativeException {
        PcapNetworkInterface found = Pcaps.getDevByName(name);
        return found != null && found.isUp();
    }

    static String missingPrivilege(String name) {
        return "raw Ethernet on '" + name + "' needs the capability CAP_NET_RAW; run as root, or grant it"
                + " (under systemd: AmbientCapabilities=CAP_NET_RAW)";
    }
}
