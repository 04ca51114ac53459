package io.hotbay.telecontrol.points;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.telecontrol.asdu.TypeId;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Every address that a derived list has ever given out, so that none moves when the model grows, and none is given to
 * another point when the model shrinks. It knows nothing of common addresses or field sizes, so 101 and 104 agree on it.
 * For one thread.
 *
 * <pre>
 * hotbay telecontrol addresses 1
 * IED, address, type and reference, separated by tabs
 * </pre>
 */
final class AddressBook {
    static final String FILE = "telecontrol-addresses.tsv";

    private static final String HEADER = "hotbay telecontrol addresses 1";
    private static final Pattern ENTRY = Pattern.compile("([^\t]+)\t(\\d{1,5})\t(\\w+\t[^\t]+)");

    private final Map<String, TreeMap<Integer, String>> byIed = new TreeMap<>();
    private final Map<String, Integer> addresses = new HashMap<>();

    /** Reads what {@link #content} gave, or throws {@link ConfigurationException}. */
    AddressBook(Optional<byte[]> stored) {
        StoredLines.read(FILE, stored, HEADER, line -> {
            Matcher entry = ENTRY.matcher(line);
            return entry.matches() && put(entry.group(1), Integer.parseInt(entry.group(2)), entry.group(3));
        });
    }

    private boolean put(String ied, int address, String point) {
        addresses.put(ied + '\t' + point, address);
        return byIed.computeIfAbsent(ied, absent -> new TreeMap<>()).put(address, point) == null;
    }

    /** Returns the address of a point, which if it is new follows the highest of its range; or 0 if that is full. */
    int addressOf(String ied, TypeId type, String reference, int first, int last) {
        String point = type.name() + '\t' + reference;
        Integer known = addresses.get(ied + '\t' + point);
        if (known != null) {
            return known;
        }
        Integer highest = byIed.getOrDefault(ied, new TreeMap<>()).floorKey(last);
        int address = highest == null || highest < first ? first : highest + 1;
        return address <= last && put(ied, address, point) ? address : 0;
    }

    byte[] content() {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        byIed.forEach((ied, points) ->
                points.forEach((address, point) -> text.append(ied + '\t' + address + '\t' + point + '\n')));
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
