package io.hotbay.spi.protocol;

import io.hotbay.spi.port.SerialLine;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** What the host opens for a {@link Place}. */
@ProviderType
public sealed interface Endpoint {
    /**
     * A TCP listener, with one slot for each connection.
     *
     * @param setting the option or setting that chose the port, for the message if it cannot be had
     * @param tls whether the port speaks TLS on the protocol's behalf
     */
    record Listener(String address, int port, String setting, boolean tls) implements Endpoint {
        public Listener(String address, int port, String setting) {
            this(address, port, setting, false);
        }
    }

    /** A serial line, with one slot that lasts while the port is reopened. */
    record Serial(SerialLine line) implements Endpoint {}

    /**
     * One slot without a port, for what must outlive a connection or line. The protocol's connections and lines run on
     * its thread and reach it through {@link Slot#shared}. Add it to the plan before them, and make its fingerprint
     * part of theirs.
     */
    record Shared() implements Endpoint {}

    /**
     * One slot on the process thread, attached to the Ethernet of a SubNetwork. What it sends also reaches the other
     * slots there.
     *
     * @param etherType the frames that it receives, with or without a VLAN tag; or {@link #SEND_ONLY}
     */
    record Ethernet(String subNetwork, int etherType) implements Endpoint {
        public static final int SEND_ONLY = 0;
    }

    /**
     * One slot on the process thread that stands between the device's Ethernet, which is its side {@link Slot#UPPER},
     * and these interfaces, which are its sides from 1 on. The first one's address is the node's.
     *
     * @param tap a TAP device for the host's own traffic, which is the last side; or empty
     */
    record Redundant(List<String> interfaces, String tap) implements Endpoint {}
}
