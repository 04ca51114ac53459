package io.hotbay.console;

import io.hotbay.host.manage.Management;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the {@code iec101:} and {@code iec104:} commands have in common. */
record TelecontrolView(Management management, String protocol) {
    private static final List<String> PROTOCOLS = List.of("iec101", "iec104");

    /** Prints the point list of its protocol, or of the other one if only that runs. */
    void points(boolean json) {
        List<Map<String, String>> rows = Stream.concat(Stream.of(protocol), PROTOCOLS.stream())
                .filter(name -> management.status().protocols().stream()
                        .anyMatch(each -> each.name().equals(name)))
                .map(name -> management.describe(name, "points"))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        "no telecontrol slave has points; --serial or --iec104-port starts one"));
        List<String> columns = Table.columnsOf(rows);
        // Each line and each master has the list, and an address may stand in it only once.
        Set<List<String>> seen = new HashSet<>();
        List<Map<String, String>> points = rows.stream()
                .filter(row -> seen.add(Table.cellsOf(row, List.of("common_address", "ioa"))))
                .toList();
        if (json) {
            Json.print(points);
            return;
        }
        Stream<List<String>> body = points.stream().map(row -> Table.cellsOf(row, columns));
        Stream.concat(Stream.of(columns), body)
                .forEach(cells ->
                        Table.line(cells.stream().map(TelecontrolView::cell).collect(Collectors.joining(","))));
    }

    private static String cell(String text) {
        // A spreadsheet would run a name that starts like a formula.
        String safe = text.matches("[=+@-].*") && !text.matches("-?[\\d.E-]+") ? "'" + text : text;
        return safe.matches(".*[\",;].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /** Prints the newest frames. They differ too much in length for columns. */
    void trace(int count, boolean json) {
        List<Map<String, String>> rows = management.describe(protocol, "trace").stream()
                .sorted(Comparator.comparing(row -> row.getOrDefault("peer", "")))
                .toList();
        Map<String, List<Map<String, String>>> byPeer = rows.stream()
                .collect(Collectors.groupingBy(row -> row.getOrDefault("peer", ""), TreeMap::new, Collectors.toList()));
        byPeer.replaceAll((peer, frames) ->
                frames.subList(Math.max(0, frames.size() - Math.max(0, count)), frames.size()));
        if (json) {
            Json.print(byPeer.values().stream().flatMap(List::stream).toList());
            return;
        }
        byPeer.forEach((peer, frames) -> {
            Table.line(peer);
            frames.forEach(row -> Table.line("  %s %-7s %s  [%s]"
                    .formatted(row.get("time"), row.get("direction"), row.get("frame"), row.get("octets"))));
        });
        if (rows.isEmpty()) {
            Table.line("no frames yet");
        }
    }

    void files(boolean json) {
        Table.print(
                management.describe(protocol, "files").stream().distinct().toList(),
                "no master has been shown a file",
                json);
    }
}
