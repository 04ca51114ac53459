package io.hotbay.spi.model;

import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what a misspelt name was meant to be. */
public final class Names {
    private Names() {}

    /** Returns {@code "; did you mean X?"} for the candidate nearest to {@code name}, or nothing if there is none. */
    public static String suggestion(String name, Stream<String> candidates) {
        String wanted = name.toLowerCase(Locale.ROOT);
        return candidates
                .map(each -> Map.entry(each, distance(wanted, each.toLowerCase(Locale.ROOT))))
                .min(Map.Entry.comparingByValue())
                .map(nearest -> "; did you mean " + nearest.getKey() + "?")
                .orElse("");
    }

    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
