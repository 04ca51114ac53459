package io.hotbay.port.ethernet;

import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Opens Linux network interfaces with pcap4j. libpcap is loaded on first use. Any thread may call it. */
@Component
public final class PcapEthernetPort implements EthernetPort {
    private final Set<PcapLink> links = ConcurrentHashMap.newKeySet();
    private boolean deactivated;

    @Override
    public synchronized Link open(String interfaceName, Receiver receiver) {
        if (deactivated) {
            throw new ConfigurationException(
                    "the Ethernet port has been stopped; start the bundle io.hotbay.port.ethernet");
        }
        Interfaces.requireExisting(interfaceName);
        Libpcap.require();
        PcapLink link = new PcapLink(Interfaces.adapter(interfaceName), receiver, links::remove);
        links.add(link);
        link.start();
        return link;
    }

    @Deactivate
    synchronized void deactivate() {
        deactivated = true;
        links.forEach(PcapLink::close);
    }
}
