package io.hotbay.telecontrol.points;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.telecontrol.asdu.Profile;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives each IED its own common address, and remembers its place in the order, so that none moves when IEDs come or go.
 *
 * <pre>
 * hotbay telecontrol ieds 1
 * IED and its place from 1 on, separated by a tab
 * </pre>
 */
public final class CommonAddresses {
    private static final String FILE = "telecontrol-ieds.tsv";
    private static final String HEADER = "hotbay telecontrol ieds 1";
    private static final Pattern ENTRY = Pattern.compile("([^\t]+)\t([1-9]\\d{0,4})");

    private CommonAddresses() {}

    /**
     * Returns the addresses from {@code first} on, and stores the order.
     *
     * @throws ConfigurationException if they run out, or the stored order cannot be read
     */
    public static Map<Ied, Integer> of(Plan plan, Profile profile, int first) {
        Map<String, Integer> places = read(plan);
        List<Ied> ieds = plan.station().ieds();
        if (ieds.stream().noneMatch(ied -> places.containsKey(ied.model().name()))) {
            // It is another station, of which no master knows yet.
            places.clear();
        }
        Map<Ied, Integer> addresses = new LinkedHashMap<>();
        for (Ied ied : ieds) {
            int next = places.values().stream().max(Integer::compare).orElse(0) + 1;
            addresses.put(ied, first - 1 + places.computeIfAbsent(ied.model().name(), name -> next));
        }
        int last = addresses.values().stream().max(Integer::compare).orElse(first);
        if (last >= profile.globalAddress()) {
            throw new ConfigurationException("the IEDs need the common addresses " + first + " to " + last
                    + ", but the highest is " + (profile.globalAddress() - 1)
                    + "; lower commonAddress, or raise commonAddressSize");
        }
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        places.forEach((name, place) -> text.append(name + '\t' + place + '\n'));
        plan.storeCommon(FILE, text.toString().getBytes(StandardCharsets.UTF_8));
        return addresses;
    }

    private static Map<String, Integer> read(Plan plan) {
        Map<String, Integer> places = new LinkedHashMap<>();
        StoredLines.read(FILE, plan.storedCommon(FILE), HEADER, line -> {
            Matcher entry = ENTRY.matcher(line);
            return entry.matches()
                    && !places.containsValue(Integer.valueOf(entry.group(2)))
                    && places.put(entry.group(1), Integer.valueOf(entry.group(2))) == null;
        });
        return places;
    }
}
