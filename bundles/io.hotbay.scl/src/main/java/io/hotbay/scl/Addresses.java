package io.hotbay.scl;

import io.hotbay.spi.model.StreamAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The Communication section: where IEDs listen and where their streams go. */
final class Addresses {
    private static final int DEFAULT_PRIORITY = 4;
    private static final int DEFAULT_MIN_TIME_MS = 4;
    private static final int DEFAULT_MAX_TIME_MS = 1000;
    private static final Pattern MAC = Pattern.compile("\\p{XDigit}{1,2}([-:. ]\\p{XDigit}{1,2}){5}|\\p{XDigit}{12}");
    private static final Pattern HEX = Pattern.compile("(?:0[xX])?(\\p{XDigit}{1,8})");

    /** Where a block sends, and for GOOSE how it repeats. */
    record Route(@Nullable StreamAddress address, int minTimeMs, int maxTimeMs) {}

    private record Key(String tag, String ied, String device, String block) {}

    private record Entry(String subNetwork, Element element) {}

    private final Problems problems;
    private final Map<String, List<Element>> accessPoints = new HashMap<>();
    private final Map<Key, List<Entry>> streams = new LinkedHashMap<>();
    private final Set<Key> claimed = new HashSet<>();

    Addresses(Element root, Problems problems) {
        this.problems = problems;
        Set<String> ieds =
                root.children("IED").stream().map(ied -> ied.get("name")).collect(Collectors.toSet());
        for (Element section : root.children("Communication")) {
            for (Element network : section.children()) {
                for (Element accessPoint : network.children()) {
                    if (ieds.contains(accessPoint.get("iedName"))) {
                        add(network.get("name"), accessPoint);
                    } else {
                        problems.add(Flaw.ABSENT_IED, accessPoint, accessPoint.quote("iedName"));
                    }
                }
            }
        }
    }

    private void add(String subNetwork, Element accessPoint) {
        String ied = accessPoint.get("iedName");
        accessPoints.computeIfAbsent(ied, unused -> new ArrayList<>()).add(accessPoint);
        for (Element stream : accessPoint.children()) {
            if (!stream.is("Address")) {
                Key key = new Key(stream.tag(), ied, stream.get("ldInst"), stream.get("cbName"));
                streams.computeIfAbsent(key, unused -> new ArrayList<>()).add(new Entry(subNetwork, stream));
            }
        }
    }

    /** Returns an IED's IP address, by preference that of an access point through which its server is reached. */
    Optional<String> ip(String ied, List<String> serving) {
        Map<String, Integer> ranks = new HashMap<>();
        serving.forEach(name -> ranks.put(name, ranks.size()));
        return accessPoints.getOrDefault(ied, List.of()).stream()
                .sorted(Comparator.comparingInt(point -> ranks.getOrDefault(point.get("apName"), ranks.size())))
                .map(point -> parameter(point, "IP").or(() -> parameter(point, "IPv6")))
                .flatMap(Optional::stream)
                .map(parameter -> parameter.text().strip())
                .findFirst();
    }

    /** Returns the first usable route of a GSEControl or SampledValueControl. */
    Route route(String ied, String device, Element control) {
        claim(ied, device, control);
        for (Entry entry : streams.getOrDefault(key(ied, device, control), List.of())) {
            StreamAddress address = address(entry);
            if (address != null) {
                return timed(address, entry.element());
            }
        }
        return new Route(null, DEFAULT_MIN_TIME_MS, DEFAULT_MAX_TIME_MS);
    }

    /** Notes that an address has its control block. */
    void claim(String ied, String device, Element control) {
        claimed.add(key(ied, device, control));
    }

    private static Key key(String ied, String device, Element control) {
        return new Key(control.is("GSEControl") ? "GSE" : "SMV", ied, device, control.get("name"));
    }

    /** Reports the addresses that no control block asked for. */
    void reportUnclaimed() {
        streams.forEach((key, entries) -> {
            if (!claimed.contains(key)) {
                String block = key.ied() + key.device() + '/' + key.block();
                entries.forEach(entry -> problems.add(Flaw.ADDRESS_WITHOUT_BLOCK, entry.element(), block));
            }
        });
    }

    private @Nullable StreamAddress address(Entry entry) {
        Element stream = entry.element();
        Optional<Element> destination = parameter(stream, "MAC-Address");
        if (destination.isEmpty()) {
            if (parameter(stream, "IP").or(() -> parameter(stream, "IPv6")).isPresent()) {
                problems.add(Flaw.ROUTABLE_ADDRESS, stream, stream.quote("cbName"));
            }
            return null;
        }
        long mac = mac(destination.get());
        int appId = hex(stream, "APPID", 4, 0xffff, stream.is("SMV") ? 0x4000 : 0);
        int vlanId = hex(stream, "VLAN-ID", 3, 0xfff, 0);
        int priority = hex(stream, "VLAN-PRIORITY", 1, 7, DEFAULT_PRIORITY);
        return mac < 0 || appId < 0 || vlanId < 0 || priority < 0
                ? null
                : new StreamAddress(entry.subNetwork(), mac, appId, vlanId, priority);
    }

    /** Returns a MAC address, or -1 after a report. */
    private long mac(Element parameter) {
        String text = parameter.text().strip();
        long mac = 0;
        if (MAC.matcher(text).matches()) {
            for (String part : text.split("[-:. ]", -1)) {
                mac = mac << Byte.SIZE | Long.parseLong(part, 16);
            }
        }
        if (mac == 0) {
            problems.add(Flaw.BAD_ADDRESS, parameter, "MAC-Address '" + text + "'");
            return -1;
        }
        checkSpelling(parameter, HexFormat.ofDelimiter("-").withUpperCase().formatHex(octets(mac)));
        return mac;
    }

    static byte[] octets(long mac) {
        return Arrays.copyOfRange(ByteBuffer.allocate(Long.BYTES).putLong(mac).array(), 2, Long.BYTES);
    }

    /** Returns a hexadecimal parameter, or -1 after a report. */
    private int hex(Element stream, String type, int digits, int max, int fallback) {
        Element parameter = parameter(stream, type).orElse(null);
        if (parameter == null) {
            return fallback;
        }
        Matcher hex = HEX.matcher(parameter.text().strip());
        long number = hex.matches() ? Long.parseLong(hex.group(1), 16) : -1;
        if (number < 0 || number > max) {
            problems.add(
                    Flaw.BAD_ADDRESS, parameter, type + " '" + parameter.text().strip() + "'");
            return -1;
        }
        checkSpelling(parameter, HexFormat.of().withUpperCase().toHexDigits(number, digits));
        return (int) number;
    }

    private void checkSpelling(Element parameter, String standard) {
        String text = parameter.text().strip();
        if (!text.equalsIgnoreCase(standard)) {
            problems.add(
                    Flaw.LOOSE_ADDRESS,
                    parameter,
                    parameter.get("type") + " '" + text + "' as hexadecimal '" + standard + "'");
        }
    }

    private static Optional<Element> parameter(Element owner, String type) {
        return owner.child("Address").children().stream()
                .filter(each ->
                        each.get("type").equalsIgnoreCase(type) && !each.text().isBlank())
                .findFirst();
    }

    private Route timed(StreamAddress address, Element stream) {
        int min = milliseconds(stream.child("MinTime"));
        int max = milliseconds(stream.child("MaxTime"));
        max = max > 0 ? max : Math.max(min, DEFAULT_MAX_TIME_MS);
        if (min > max) {
            problems.add(Flaw.BAD_TIMING, stream.child("MinTime"), "MinTime " + min + " is above MaxTime " + max);
        }
        return new Route(address, Math.min(min > 0 ? min : DEFAULT_MIN_TIME_MS, max), max);
    }

    /** Returns a duration, or 0 if there is none. The schema fixes its unit, whatever a file's attributes say. */
    private int milliseconds(Element time) {
        String text = time.text().strip();
        double value = text.matches("\\+?\\d{1,8}(\\.\\d*)?") ? Double.parseDouble(text) : 0;
        if (value == 0 && time.exists()) {
            problems.add(Flaw.BAD_TIMING, time, time.tag() + " '" + text + "'");
        }
        return (int) Math.ceil(value);
    }
}
