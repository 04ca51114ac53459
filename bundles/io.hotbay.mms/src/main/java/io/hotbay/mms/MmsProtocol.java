package io.hotbay.mms;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** The MMS server (IEC 61850-8-1): one listener for each IED, and one machine for each connection. It has no state. */
@Component
public final class MmsProtocol implements Protocol {
    private static final String PORT_OPTION = "--mms-port";
    private static final String TLS_PORT_SETTING = "io.hotbay.mms.tlsPort";
    private static final Pattern IPV4 = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");
    private static final Pattern IPV6 = Pattern.compile("\\p{XDigit}*:[\\p{XDigit}:.]+");

    @Override
    public String name() {
        return "mms";
    }

    @Override
    public int stateFormat() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return MmsSettings.DECLARED;
    }

    @Override
    public void plan(Plan plan) {
        MmsSettings settings = MmsSettings.of(plan.settings());
        if (settings.bind().equals(MmsSettings.BIND_SCL)) {
            planOwnAddresses(plan, settings);
            return;
        }
        List<Ied> ieds = plan.station().ieds();
        checkRoom(ieds.size(), settings.port(), PORT_OPTION);
        checkRoom(ieds.size(), settings.tlsPort(), TLS_PORT_SETTING);
        if (settings.port() > 0
                && settings.tlsPort() > 0
                && Math.abs(settings.port() - settings.tlsPort()) < ieds.size()) {
            throw new ConfigurationException("the ports from " + settings.port() + " on and those with TLS from "
                    + settings.tlsPort() + " on overlap; choose another " + TLS_PORT_SETTING);
        }
        for (int i = 0; i < ieds.size(); i++) {
            add(plan, ieds.get(i), settings.bind(), i, settings);
        }
    }

    private static void checkRoom(int ieds, int firstPort, String setting) {
        int highestFirstPort = MmsSettings.MAX_PORT - ieds + 1;
        if (firstPort > highestFirstPort) {
            throw new ConfigurationException(ieds + " IEDs do not fit the ports from " + firstPort + " on; choose "
                    + setting + " " + highestFirstPort + " or lower");
        }
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {
        MmsRehearsal.play(rehearsal);
    }

    private static void planOwnAddresses(Plan plan, MmsSettings settings) {
        Map<String, String> owners = new HashMap<>();
        for (Ied ied : plan.station().ieds()) {
            String name = ied.model().name();
            String address = literal(ied.model().ipAddress().orElse(""));
            if (address == null) {
                plan.warn(name + " has no MMS server: the file gives it no usable IP address for --bind scl");
            } else if (owners.putIfAbsent(address, name) != null) {
                plan.warn(
                        name + " has no MMS server: its address " + address + " is also " + owners.get(address) + "'s");
            } else {
                add(plan, ied, address, 0, settings);
            }
        }
        if (owners.isEmpty() && !plan.station().ieds().isEmpty()) {
            throw new ConfigurationException(
                    "--bind scl needs IP addresses, and the file gives no IED one; name an address with --bind");
        }
    }

    /**
     * Returns an address without the leading zeros that some tools write, or null. A file must not cause a name to be
     * looked up, nor open the server on every interface.
     */
    private static @Nullable String literal(String text) {
        if (text.matches("[0.:]*")) {
            return null;
        }
        if (!IPV4.matcher(text).matches()) {
            return IPV6.matcher(text).matches() ? text : null;
        }
        List<Integer> octets =
                Arrays.stream(text.split("\\.", -1)).map(Integer::valueOf).toList();
        return Collections.max(octets) > 0xff
                ? null
                : octets.stream().map(String::valueOf).collect(Collectors.joining("."));
    }

    private static void add(Plan plan, Ied ied, String address, int offset, MmsSettings settings) {
        String name = ied.model().name();
        Function<Slot, Machine> resume = slot -> new MmsMachine(slot, ied, settings);
        if (settings.port() > 0) {
            plan.add(new Place(name, new Endpoint.Listener(address, settings.port() + offset, PORT_OPTION)), resume);
        }
        if (settings.tlsPort() > 0) {
            Endpoint listener = new Endpoint.Listener(address, settings.tlsPort() + offset, TLS_PORT_SETTING, true);
            plan.add(new Place(name + " (TLS)", listener), resume);
        }
    }
}
