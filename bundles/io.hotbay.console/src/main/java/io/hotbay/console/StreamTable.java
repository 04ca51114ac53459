package io.hotbay.console;

import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Status;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Prints a protocol's streams, and what was lost before any stream could count it. */
final class StreamTable {
    private StreamTable() {}

    static void print(Management management, String protocol, String ifEmpty, boolean json) {
        // SubNetworks that share an Ethernet each hear the same strangers.
        Set<List<String>> heard = new HashSet<>();
        Table.print(
                management.describe(protocol, "streams").stream()
                        .filter(row -> !"heard".equals(row.get("direction"))
                                || heard.add(
                                        Arrays.asList(row.get("stream"), row.get("destination"), row.get("appId"))))
                        .toList(),
                ifEmpty,
                json);
        if (json) {
            return;
        }
        Status status = management.status();
        status.ports().stream()
                .filter(port -> port.kind().equals("ethernet"))
                .forEach(port -> printLosses("interface " + port.name(), port.counters(), "dropped\\..*"));
        status.protocols().stream()
                .filter(each -> each.name().equals(protocol))
                .flatMap(each -> each.places().stream())
                .forEach(place -> printLosses(
                        place.name(), place.counters(), "dropped\\.(truncated|oversized|malformed|slotFull)"));
    }

    private static void printLosses(String where, Map<String, Long> counters, String names) {
        String losses = counters.entrySet().stream()
                .filter(counter -> counter.getValue() > 0 && counter.getKey().matches(names))
                .map(counter -> counter.getKey() + '=' + counter.getValue())
                .collect(Collectors.joining(" "));
        if (!losses.isEmpty()) {
            Table.line(where + ": " + losses);
        }
    }
}
