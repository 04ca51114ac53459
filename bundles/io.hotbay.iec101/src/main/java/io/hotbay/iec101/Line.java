package io.hotbay.iec101;

import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import io.hotbay.telecontrol.Keeper;
import io.hotbay.telecontrol.Outstation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A line with its stations, as planned. Immutable.
 *
 * @param outstation all that the line serves
 */
record Line(LinkSettings settings, Outstation outstation, List<LinkStation> stations) {
    /** A station under its link address, and the shared place that keeps its queues. */
    record LinkStation(int address, String placeName, Outstation outstation) {}

    private static final Pattern LISTEN = Pattern.compile("listen://\\[?(.+?)]?:(\\d{1,5})");
    private static final Pattern STATION = Pattern.compile("(\\d{1,5}):(\\d{1,5}(\\+\\d{1,5})*)");
    private static final int HIGHEST_PORT = 65_535;

    /** Plans one item of the setting {@code serial}: a device, and perhaps settings of its own as in {@code ?baud=1200}. */
    static Line of(String item, Plan plan, List<Setting<?>> declared) {
        String[] parts = item.split("[?&]", -1);
        Map<String, String> values = new HashMap<>(plan.settings().values());
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            if (pair.length < 2) {
                throw new ConfigurationException(
                        "the line " + item + " has '" + parts[i] + "' where KEY=VALUE belongs");
            }
            values.put(pair[0], pair[1]);
        }
        Settings settings = new Settings(plan.settings().pid(), values);
        settings.check(declared);
        LinkSettings link = LinkSettings.of(parts[0], settings);
        Outstation outstation = Outstation.of(Outstation.Companion.IEC101, plan, settings, link.profile());
        return new Line(link, outstation, stationsOf(settings, link, outstation));
    }

    private static List<LinkStation> stationsOf(Settings settings, LinkSettings link, Outstation outstation) {
        String text = settings.get(LinkSettings.STATIONS);
        String name = "queues of " + link.line().device();
        if (text.isEmpty()) {
            return List.of(new LinkStation(
                    link.checked(settings.get(LinkSettings.LINK_ADDRESS), settings.pid() + ".linkAddress"),
                    name,
                    outstation));
        }
        String setting = settings.pid() + ".stations";
        Map<Integer, LinkStation> stations = new LinkedHashMap<>();
        for (String item : text.split("[ ;,]+", -1)) {
            Matcher station = STATION.matcher(item);
            if (!station.matches()) {
                throw new ConfigurationException(setting + " has '" + item
                        + "'; expected a link address and its common addresses, as in 1:1;2:2+3");
            }
            int address = link.checked(Integer.parseInt(station.group(1)), "a link address in " + setting);
            List<Integer> common = Stream.of(station.group(2).split("\\+", -1))
                    .map(Integer::valueOf)
                    .toList();
            List<Integer> known = outstation.points().commonAddresses();
            if (!known.containsAll(common)) {
                throw new ConfigurationException(
                        setting + " has '" + item + "', but the common addresses are " + known);
            }
            if (stations.put(
                            address, new LinkStation(address, name + " at " + address, outstation.restrictedTo(common)))
                    != null) {
                throw new ConfigurationException(setting + " has the link address " + address + " twice");
            }
        }
        if (link.balanced() && stations.size() > 1) {
            throw new ConfigurationException(setting + " names several stations, but a balanced line has only one");
        }
        return List.copyOf(stations.values());
    }

    /** Adds the stations' places, and then the line's. */
    void addTo(Plan plan) {
        StringBuilder fingerprint = new StringBuilder(outstation.fingerprint())
                .append(settings.addressSize())
                .append(settings.balanced());
        for (LinkStation station : stations) {
            plan.add(
                    new Place(station.placeName, new Endpoint.Shared(), outstation.fingerprint()),
                    slot -> new Keeper(slot, station.outstation, true, List::of));
            fingerprint.append(' ').append(station.address).append(station.placeName);
        }
        plan.add(
                new Place(settings.line().device(), endpoint(), fingerprint.toString()), slot -> new Slave(slot, this));
    }

    private Endpoint endpoint() {
        String device = settings.line().device();
        if (!device.startsWith("listen:")) {
            return new Endpoint.Serial(settings.line());
        }
        Matcher listen = LISTEN.matcher(device);
        int port = listen.matches() ? Integer.parseInt(listen.group(2)) : 0;
        if (port < 1 || port > HIGHEST_PORT) {
            throw new ConfigurationException("the line " + device + " is not of the form listen://ADDRESS:PORT");
        }
        return new Endpoint.Listener(listen.group(1), port, "--serial");
    }
}
