package io.hotbay.iec104;

import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.security.Subnet;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.telecontrol.ApplicationSettings;
import io.hotbay.telecontrol.Keeper;
import io.hotbay.telecontrol.Outstation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** The IEC 60870-5-104 slave: one port, on which every IED answers under its own common address. */
@Component
public final class Iec104Protocol implements Protocol {
    @Override
    public String name() {
        return Outstation.Companion.IEC104.protocolName();
    }

    @Override
    public int stateFormat() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(NetworkSettings.DECLARED.stream(), ApplicationSettings.DECLARED.stream())
                .toList();
    }

    @Override
    public void plan(Plan plan) {
        NetworkSettings settings = NetworkSettings.of(plan.settings());
        if (settings.port() == 0 && settings.tlsPort() == 0) {
            return;
        }
        String tlsSetting = plan.settings().pid() + '.' + NetworkSettings.TLS_PORT.key();
        if (settings.port() == settings.tlsPort()) {
            throw new ConfigurationException(tlsSetting + " is the plain port too: choose another, or set port to 0");
        }
        if (settings.masters() == 0 && settings.groups().isEmpty()) {
            throw new ConfigurationException(
                    plan.settings().pid() + ".masters is 0 and there are no groups, so nobody would be served");
        }
        Outstation outstation = Outstation.of(Outstation.Companion.IEC104, plan, plan.settings(), settings.profile());
        List<String> queues = new ArrayList<>();
        settings.groups().keySet().forEach(group -> queues.add(Seats.placeOf(group)));
        // Without groups, the first queue fills from the start for whoever comes first.
        int eager = Math.max(1, queues.size());
        IntStream.range(0, settings.masters()).forEach(seat -> queues.add(Seats.placeOf(seat)));
        for (String queue : queues) {
            boolean fromStart = queues.indexOf(queue) < eager;
            plan.add(new Place(queue, new Endpoint.Shared()), slot -> {
                Seats.onResume(slot, outstation.clock().nowNs());
                return new Keeper(slot, outstation, fromStart, () -> Seats.lasting(slot));
            });
        }
        for (String address : addresses(plan, settings)) {
            Stream.of(
                            new Endpoint.Listener(address, settings.port(), "--iec104-port"),
                            new Endpoint.Listener(address, settings.tlsPort(), tlsSetting, true))
                    .filter(listener -> listener.port() > 0)
                    .forEach(listener -> plan.add(
                            new Place(address + ':' + listener.port(), listener, queues.toString()),
                            slot -> new Session(slot, settings, outstation)));
        }
    }

    private static List<String> addresses(Plan plan, NetworkSettings settings) {
        if (!settings.bind().equals(NetworkSettings.BIND_SCL)) {
            return List.of(settings.bind());
        }
        List<String> addresses = plan.station().ieds().stream()
                .flatMap(ied -> ied.model().ipAddress().stream())
                // An address of zeros would mean every interface, which the user has not asked for.
                .filter(address -> Subnet.numberOf(address) != null && !address.matches("[0.:]+"))
                .distinct()
                .toList();
        if (addresses.isEmpty()) {
            throw new ConfigurationException(
                    "--bind scl needs IP addresses, and the file gives no IED one; name an address with --bind");
        }
        return addresses;
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        RehearsalMaster.play(rehearsal);
    }
}
