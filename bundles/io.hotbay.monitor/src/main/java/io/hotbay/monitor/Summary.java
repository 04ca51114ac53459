package io.hotbay.monitor;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a monitor has seen. All its text is printable.
 *
 * @param start the time of the first frame, or empty
 * @param protocols how many frames each of Wireshark's filter names would show
 * @param counters what was passed over, by reason
 */
public record Summary(
        long frames,
        String start,
        double seconds,
        Map<String, Long> protocols,
        Map<String, Long> counters,
        Map<String, List<Map<String, Object>>> tables,
        List<Map<String, Object>> warnings) {
    private static final Map<String, String> TITLES = Map.ofEntries(
            Map.entry("goose", "GOOSE publishers"),
            Map.entry("sv", "Sampled value publishers"),
            Map.entry("unheard", "Streams of the SCL file that were not heard"),
            Map.entry("mmsClients", "MMS clients"),
            Map.entry("mmsWrites", "What MMS clients wrote or operated"),
            Map.entry("iec104Masters", "IEC 60870-5-104 masters"),
            Map.entry("iec104Commands", "IEC 60870-5-104 commands"),
            Map.entry("redundancy", "PRP and HSR nodes"),
            Map.entry("ptp", "PTP grandmasters"),
            Map.entry("ntp", "NTP servers"),
            Map.entry("lldp", "LLDP neighbours"),
            Map.entry("spanningTree", "Spanning tree"),
            Map.entry("arp", "Hosts, by ARP"),
            Map.entry("vlans", "VLANs"),
            Map.entry("icmp", "ICMP"),
            Map.entry("otherTraffic", "Other traffic"));

    /** Returns one object, in which each table is an array under its name. */
    public String json() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("frames", frames);
        all.put("start", start);
        all.put("seconds", seconds);
        all.put("protocols", protocols);
        all.put("counters", counters);
        all.putAll(tables);
        all.put("warnings", warnings);
        return jsonOf(all);
    }

    /** Writes maps, lists and plain values. */
    public static String jsonOf(Object value) {
        return new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(value);
    }

    /** Returns the tables that have rows, and then the warnings. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(
                frames == 0
                        ? "no frames"
                        : String.format(
                                Locale.ROOT,
                                "%d frame%s in %.3f s from %s",
                                frames,
                                frames == 1 ? "" : "s",
                                seconds,
                                start));
        if (!protocols.isEmpty()) {
            lines.add("protocols: " + Columns.cell(protocols));
        }
        if (!counters.isEmpty()) {
            lines.add("passed over: " + Columns.cell(counters));
        }
        tables.forEach((name, rows) -> {
            if (!rows.isEmpty()) {
                lines.addAll(List.of("", TITLES.getOrDefault(name, name)));
                lines.addAll(Columns.of(rows));
            }
        });
        lines.addAll(warnings.isEmpty() ? List.of("") : List.of("", "Warnings"));
        lines.addAll(warningLines());
        return lines;
    }

    public List<String> warningLines() {
        return warnings.isEmpty() ? List.of("no warnings") : Columns.of(warnings);
    }
}
