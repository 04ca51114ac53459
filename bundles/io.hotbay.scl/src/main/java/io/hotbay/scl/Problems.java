package io.hotbay.scl;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gathers what is wrong with one file, into one {@link Problem} for each {@link Flaw}. */
final class Problems {
    private static final int LONGEST_DETAIL = 300;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private static final class Tally {
        int count;
        int line = Integer.MAX_VALUE;
        String detail = "";
    }

    private final Map<Flaw, Tally> tallies = new EnumMap<>(Flaw.class);

    /** Counts a flaw once for its element, however often a shared type leads there. */
    void add(Flaw flaw, Element at, String detail) {
        if (at.mark(flaw)) {
            add(flaw, at.line(), detail);
        }
    }

    void add(Flaw flaw, int line, String detail) {
        Tally tally = tallies.computeIfAbsent(flaw, unused -> new Tally());
        tally.count++;
        if (line < tally.line) {
            tally.line = line;
            tally.detail = detail;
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
        String count = tally.count == 1 ? "once: " : tally.count + " times, first: ";
        return new Problem(
                flaw.severity(),
                tally.line,
                flaw.summary() + " (" + count + printable(tally.detail) + "). " + flaw.remedy() + ".");
    }

    /** Makes text from the file fit for one line of a terminal or log. */
    static String printable(String text) {
        String clipped = text.length() > LONGEST_DETAIL ? text.substring(0, LONGEST_DETAIL) + "..." : text;
        return UNPRINTABLE.matcher(clipped).replaceAll("?");
    }
}
