package io.hotbay.scl;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Gathers what is wrong with one file, into one {@link Problem} for each {@link Flaw}. */
final class Problems {
    private static final int LONGEST_DETAIL = 300;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private record Finding(int line, int number, Supplier<String> detail) {}

    private static final class Tally {
        final NavigableSet<Finding> first =
                new TreeSet<>(Comparator.comparingInt(Finding::line).thenComparingInt(Finding::number));
        int count;
    }

    private final Map<Flaw, Tally> tallies = new EnumMap<>(Flaw.class);

    /** Counts a flaw once for its element, however often a shared type leads there. */
    void add(Flaw flaw, Element at, String detail) {
        if (at.mark(flaw)) {
            add(flaw, at.line(), detail);
        }
    }

    /** Does the same with a detail that takes a search, which is made only for the places that are listed. */
    void add(Flaw flaw, Element at, Supplier<String> detail) {
        if (at.mark(flaw)) {
            tally(flaw, at.line(), detail);
        }
    }

    void add(Flaw flaw, int line, String detail) {
        String clipped = clip(detail);
        tally(flaw, line, () -> clipped);
    }

    private void tally(Flaw flaw, int line, Supplier<String> detail) {
        Tally tally = tallies.computeIfAbsent(flaw, unused -> new Tally());
        tally.first.add(new Finding(line, tally.count++, detail));
        if (tally.first.size() > Limits.PLACES_LISTED) {
            tally.first.pollLast();
        }
    }

    /** Returns the errors and then the warnings, each in the order of the file. */
    List<Problem> list() {
        return tallies.entrySet().stream()
                .map(entry -> problem(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing(Problem::severity).thenComparingInt(Problem::line))
                .toList();
    }

    private static Problem problem(Flaw flaw, Tally tally) {
        List<Problem.Place> places = tally.first.stream()
                .map(finding -> new Problem.Place(finding.line, printable(finding.detail.get())))
                .toList();
        return new Problem(flaw.kind(), flaw.severity(), flaw.summary(), flaw.remedy(), tally.count, places);
    }

    /** Makes text from the file fit for one line of a terminal or log. */
    static String printable(String text) {
        return UNPRINTABLE.matcher(clip(text)).replaceAll("?");
    }

    private static String clip(String text) {
        return text.length() > LONGEST_DETAIL ? text.substring(0, LONGEST_DETAIL) + "..." : text;
    }
}
