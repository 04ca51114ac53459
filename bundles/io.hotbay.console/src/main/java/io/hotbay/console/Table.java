package io.hotbay.console;

import io.hotbay.console.wire.Printable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Prints rows in aligned columns. Gogo routes standard output to the session or pipe of the calling thread. */
public final class Table {
    private Table() {}

    /** Prints one line, with control characters made harmless. */
    public static void line(String text) {
        System.out.println(Printable.of(text));
    }

    /** Prints rows that name their columns, or {@code ifEmpty}. */
    static void print(List<Map<String, String>> rows, String ifEmpty) {
        List<String> columns = columnsOf(rows);
        if (rows.isEmpty()) {
            line(ifEmpty);
        } else {
            print(columns, rows.stream().map(row -> cellsOf(row, columns)).toList());
        }
    }

    /** Prints the same, or an array of objects. */
    static void print(List<Map<String, String>> rows, String ifEmpty, boolean json) {
        if (json) {
            Json.print(rows);
        } else {
            print(rows, ifEmpty);
        }
    }

    static List<String> columnsOf(List<Map<String, String>> rows) {
        return rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    }

    static List<String> cellsOf(Map<String, String> row, List<String> columns) {
        return columns.stream().map(column -> row.getOrDefault(column, "")).toList();
    }

    /** Prints columns, or an array of objects with the header as their keys. */
    static void print(List<String> header, List<List<String>> rows, boolean json) {
        if (json) {
            Json.print(rows.stream().map(row -> named(header, row)).toList());
        } else {
            print(header, rows);
        }
    }

    private static Map<String, String> named(List<String> header, List<String> row) {
        Map<String, String> named = new LinkedHashMap<>();
        for (int column = 0; column < header.size(); column++) {
            named.put(header.get(column), row.get(column));
        }
        return named;
    }

    public static void print(List<String> header, List<List<String>> rows) {
        List<List<String>> lines = Stream.concat(
                        Stream.of(header.stream()
                                .map(each -> each.toUpperCase(Locale.ROOT))
                                .toList()),
                        rows.stream())
                .map(row -> row.stream().map(Printable::of).toList())
                .toList();
        int[] widths = new int[header.size()];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        for (List<String> row : lines) {
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                text.append(row.get(column))
                        .append(" ".repeat(widths[column] - row.get(column).length() + 2));
            }
            System.out.println(text.toString().stripTrailing());
        }
    }
}
