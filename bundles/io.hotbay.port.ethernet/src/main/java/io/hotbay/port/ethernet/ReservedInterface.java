package io.hotbay.port.ethernet;

import io.hotbay.port.ethernet.InterfaceControl.Property;
import io.hotbay.spi.port.EthernetPort.Reservation;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An interface made fit to be a port of a redundant node, until it is closed. Any thread may call it. */
final class ReservedInterface implements Reservation {
    private static final Logger LOG = LoggerFactory.getLogger(ReservedInterface.class);
    private static final int TAG_OR_TRAILER = 6;
    private static final int NEEDED_MTU = 1500 + TAG_OR_TRAILER;

    /** Linux counts VLAN tags against the MTU, but for an outer one of type 0x8100. */
    private static final int MTU_WITH_QINQ = NEEDED_MTU + 8;

    private final String name;
    private final Changes changes;
    private final Consumer<Reservation> onClose;
    private final int chosenMtu;
    private @Nullable IngressBlock block;

    ReservedInterface(String name, boolean exclusive, Consumer<Reservation> onClose) {
        this.name = name;
        this.onClose = onClose;
        try {
            changes = new Changes(name);
            chosenMtu = (int) changes.original(Property.MTU);
        } catch (IOException e) {
            throw new ConfigurationException("cannot read the network interface '" + name + "': " + e.getMessage(), e);
        }
        if (exclusive) {
            block = block(name);
            tryTo(Property.NO_IPV6, 1, "the host may speak IPv6 there");
        }
        if (chosenMtu < NEEDED_MTU) {
            raiseMtu();
        }
    }

    private static IngressBlock block(String name) {
        try {
            return new IngressBlock(name);
        } catch (Libc.Failure e) {
            String remedy = e.isDenied() || e.errno() == Libc.EEXIST
                    ? "that needs the capability CAP_NET_ADMIN, and that no other Hotbay uses the interface"
                    : "that needs Linux 5.12 or later, with CONFIG_NF_TABLES_NETDEV and CONFIG_NETFILTER_INGRESS";
            throw new ConfigurationException(
                    "with a TAP device the host must be kept off '" + name + "', and cannot be (" + e.getMessage()
                            + "): " + remedy,
                    e);
        }
    }

    private void raiseMtu() {
        try {
            changes.set(Property.MTU, MTU_WITH_QINQ);
        } catch (IOException e) {
            tryTo(Property.MTU, NEEDED_MTU, "payloads above " + payloadLimit() + " octets are lost");
        }
    }

    private void tryTo(Property property, long value, String otherwise) {
        try {
            changes.set(property, value);
        } catch (IOException e) {
            LOG.warn("{} of {} cannot be set to {} ({}), so {}", property, name, value, e.getMessage(), otherwise);
        }
    }

    String name() {
        return name;
    }

    @Override
    public int payloadLimit() {
        return chosenMtu - TAG_OR_TRAILER;
    }

    @Override
    public synchronized void close() {
        changes.undo();
        if (block != null) {
            block.close();
            block = null;
        }
        onClose.accept(this);
    }
}
