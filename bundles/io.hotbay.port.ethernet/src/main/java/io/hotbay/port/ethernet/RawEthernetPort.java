package io.hotbay.port.ethernet;

import com.sun.jna.Platform;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Opens Linux network interfaces, with packet sockets or with pcap4j, and TAP devices. Native code is loaded on first
 * use. Any thread may call it.
 */
@Component
public final class RawEthernetPort implements EthernetPort, Configurable {
    private static final Logger LOG = LoggerFactory.getLogger(RawEthernetPort.class);

    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private final Set<ReservedInterface> reservations = ConcurrentHashMap.newKeySet();
    private final TripThread tripThread = new TripThread();
    private Tuning tuning = Tuning.DEFAULT;
    private @Nullable PacketPoller poller;
    private boolean deactivated;

    @Override
    public String pid() {
        return Tuning.PID;
    }

    @Override
    public List<Setting<?>> settings() {
        return Tuning.SETTINGS;
    }

    @Override
    public synchronized void configure(Settings settings) {
        Tuning next = Tuning.of(settings);
        if (next.needsPoller() && links.stream().anyMatch(PcapLink.class::isInstance)) {
            throw new ConfigurationException(
                    Tuning.PID + ".priority, cpus and busyPoll do not work while an interface is open through libpcap");
        }
        tripThread.tune(next);
        tuning = next;
        if (poller != null) {
            poller.wake();
        }
    }

    @Override
    public synchronized Link open(String interfaceName, Receiver receiver) {
        requireActive();
        Interfaces.requireExisting(interfaceName);
        NativeCode.requireJna();
        if (tuning.backEnd().equals(Tuning.PCAP)) {
            return openPcap(interfaceName, receiver);
        }
        try {
            return openPacket(interfaceName, receiver);
        } catch (IOException e) {
            if (e instanceof Libc.Failure failure && failure.isDenied()) {
                throw new ConfigurationException(Interfaces.missingPrivilege(interfaceName), e);
            }
            if (tuning.backEnd().equals(Tuning.PACKET) || tuning.needsPoller()) {
                throw new ConfigurationException(
                        "cannot open the network interface '" + interfaceName + "': " + e.getMessage(), e);
            }
            LOG.warn("{} takes no packet socket ({}), so libpcap is tried", interfaceName, e.getMessage());
            return openPcap(interfaceName, receiver);
        }
    }

    private Link openPacket(String name, Receiver receiver) throws IOException {
        if (!Platform.isLinux() || Platform.isMIPS() || Platform.isSPARC()) {
            throw new IOException("this platform numbers its socket options differently");
        }
        if (poller == null) {
            poller = new PacketPoller(tripThread);
        }
        PacketLink link = new PacketLink(asReserved(Interfaces.adapter(name)), receiver, poller, links::remove);
        links.add(link);
        link.start();
        return link;
    }

    private Link openPcap(String name, Receiver receiver) {
        NativeCode.requireLibpcap();
        PcapLink link = new PcapLink(asReserved(Interfaces.pcapAdapter(name)), receiver, links::remove);
        links.add(link);
        link.start();
        return link;
    }

    private Adapter asReserved(Adapter adapter) {
        return reservations.stream().anyMatch(each -> each.name().equals(adapter.name()))
                ? adapter.relaying()
                : adapter;
    }

    @Override
    public synchronized Reservation reserve(String interfaceName, boolean exclusive) {
        requireActive();
        Interfaces.requireExisting(interfaceName);
        NativeCode.requireJna();
        ReservedInterface reservation = new ReservedInterface(interfaceName, exclusive, reservations::remove);
        reservations.add(reservation);
        return reservation;
    }

    @Override
    public synchronized Link openTap(String name, long macAddress, int mtu, Receiver receiver) {
        requireActive();
        NativeCode.requireJna();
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
        tripThread.tune(Tuning.DEFAULT);
        if (poller != null) {
            poller.close();
            poller = null;
        }
    }
}
