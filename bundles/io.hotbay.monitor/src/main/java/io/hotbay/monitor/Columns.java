package io.hotbay.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Lays a summary's rows out in columns, without those that are empty throughout. */
final class Columns {
    private Columns() {}

    static List<String> of(List<Map<String, Object>> rows) {
        List<StringBuilder> lines = new ArrayList<>();
        while (lines.size() <= rows.size()) {
            lines.add(new StringBuilder());
        }
        int edge = 0;
        for (String column :
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList()) {
            List<String> cells = new ArrayList<>();
            rows.forEach(row -> cells.add(cell(row.getOrDefault(column, ""))));
            if (cells.stream().allMatch(String::isEmpty)) {
                continue;
            }
            cells.add(0, column.toUpperCase(Locale.ROOT));
            for (int i = 0; i < cells.size(); i++) {
                lines.get(i).append(" ".repeat(edge - lines.get(i).length())).append(cells.get(i));
            }
            edge += cells.stream().mapToInt(String::length).max().orElse(0) + 2;
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }

    static String cell(Object value) {
        return value instanceof Map<?, ?> counts
                ? counts.entrySet().stream()
                        .map(count -> count.getKey() + " " + count.getValue())
                        .collect(Collectors.joining(", "))
                : value.toString();
    }
}
