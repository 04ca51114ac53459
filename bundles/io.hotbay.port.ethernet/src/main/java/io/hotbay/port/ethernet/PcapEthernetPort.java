package io.hotbay.port.ethernet;

import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Opens Linux network interfaces with pcap4j, and TAP devices. libpcap is loaded on first use. Any thread may call it. */
@Component
public final class PcapEthernetPort implements EthernetPort {
    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private final Set<ReservedInterface> reservations = ConcurrentHashMap.newKeySet();
    private boolean deactivated;

    @Override
    public synchronized Link open(String interfaceName, Receiver receiver) {
        requireActive();
        Interfaces.requireExisting(interfaceName);
        Libpcap.require();
        Adapter adapter = Interfaces.adapter(interfaceName);
        boolean reserved = reservations.stream().anyMatch(each -> each.name().equals(interfaceName));
        PcapLink link = new PcapLink(reserved ? adapter.relaying() : adapter, receiver, links::remove);
        links.add(link);
        link.start();
        return link;
    }

    @Override
    public synchronized Reservation reserve(String interfaceName, boolean exclusive) {
        requireActive();
        Interfaces.requireExisting(interfaceName);
        Libpcap.require();
        ReservedInterface reservation = new ReservedInterface(interfaceName, exclusive, reservations::remove);
        reservations.add(reservation);
        return reservation;
    }

    @Override
    public synchronized Link openTap(String name, long macAddress, int mtu, Receiver receiver) {
        requireActive();
        Libpcap.require();
        TapLink link = new TapLink(name, macAddress, mtu, receiver, links::remove);
        links.add(link);
        link.start();
        return link;
    }

    private void requireActive() {
        if (deactivated) {
            throw new ConfigurationException(
                    "the Ethernet port has been stopped; start the bundle io.hotbay.port.ethernet");
        }
    }

    @Deactivate
    synchronized void deactivate() {
        deactivated = true;
        links.forEach(Link::close);
        reservations.forEach(Reservation::close);
    }
}
