package io.hotbay.mms;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** The MMS server (IEC 61850-8-1): one listener for each IED, and one machine for each connection. It has no state. */
@Component
public final class MmsProtocol implements Protocol {
    private static final String PORT_OPTION = "--mms-port";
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
        int highestFirstPort = MmsSettings.MAX_PORT - ieds.size() + 1;
        if (settings.port() > highestFirstPort) {
            throw new ConfigurationException(ieds.size() + " IEDs do not fit the ports from " + settings.port()
                    + " on; choose " + PORT_OPTION + " " + highestFirstPort + " or lower");
        }
        for (int i = 0; i < ieds.size(); i++) {
            add(plan, ieds.get(i), settings.bind(), settings.port() + i, settings);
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
                add(plan, ied, address, settings.port(), settings);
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

    private static void add(Plan plan, Ied ied, String address, int port, MmsSettings settings) {
        plan.add(
                new Place(ied.model().name(), new Endpoint.Listener(address, port, PORT_OPTION)),
                slot -> new MmsMachine(slot, ied, settings));
    }
}
