package io.hotbay.runtime;

import com.google.gson.GsonBuilder;
import io.hotbay.scl.Problem;
import io.hotbay.scl.SclFile;
import io.hotbay.spi.model.IedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code hotbay check} says of a file. The names of these records' components are the keys of its JSON. */
record CheckReport(List<IedEntry> ieds, List<String> clients, List<ProblemEntry> problems) {
    private static final int PLACES_SHOWN = 5;

    record IedEntry(
            String name,
            int logicalDevices,
            long logicalNodes,
            int dataSets,
            String edition,
            int reportBlocks,
            int gooseBlocks,
            int sampledValueBlocks,
            int inputs,
            long inputsWithStream) {}

    record ProblemEntry(
            String severity,
            int line,
            String message,
            String kind,
            String summary,
            String remedy,
            int count,
            List<Problem.Place> places) {}

    static CheckReport of(SclFile file) {
        return new CheckReport(
                file.ieds().stream().map(CheckReport::entryOf).toList(),
                file.clients(),
                file.problems().stream().map(CheckReport::entryOf).toList());
    }

    private static IedEntry entryOf(IedModel ied) {
        String edition = switch (ied.edition()) {
            case ONE -> "1";
            case TWO -> "2";
            case TWO_POINT_ONE -> "2.1";
        };
        return new IedEntry(
                ied.name(),
                ied.devices().size(),
                ied.nodes().count(),
                ied.dataSets().size(),
                edition,
                ied.reportBlocks().size(),
                ied.gooseBlocks().size(),
                ied.sampledValueBlocks().size(),
                ied.inputs().size(),
                ied.inputs().stream().filter(input -> input.block() != null).count());
    }

    private static ProblemEntry entryOf(Problem problem) {
        return new ProblemEntry(
                problem.severity().name().toLowerCase(Locale.ROOT),
                problem.line(),
                problem.message(),
                problem.kind(),
                problem.summary(),
                problem.remedy(),
                problem.count(),
                problem.places());
    }

    String json() {
        return new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(this);
    }

    /** Returns it as text. A place starts with {@code FILE:LINE:}, which editors can jump to. */
    List<String> lines(String file, boolean allPlaces) {
        List<String> lines = new ArrayList<>();
        ieds.forEach(ied -> lines.add(describe(ied)));
        clients.forEach(name -> lines.add(name + ": no server, so it does not run"));
        for (ProblemEntry problem : problems) {
            if (!lines.isEmpty()) {
                lines.add("");
            }
            lines.add(problem.severity + ": " + problem.summary + " ("
                    + (problem.count == 1 ? "once" : problem.count + " times") + ") [" + problem.kind + "]");
            int shown = Math.min(problem.places.size(), allPlaces ? Integer.MAX_VALUE : PLACES_SHOWN);
            problem.places
                    .subList(0, shown)
                    .forEach(place -> lines.add("  " + file + ":" + place.line() + ": " + place.detail()));
            if (shown < problem.count) {
                lines.add("  and " + (problem.count - shown) + " more" + (allPlaces ? "" : "; see --all"));
            }
            lines.add("  Remedy: " + problem.remedy + ".");
        }
        lines.add("");
        lines.add(count(ieds.size(), "IED") + " can run; "
                + (problems.isEmpty() ? "no problems" : total("error") + " and " + total("warning")));
        return lines;
    }

    private static String describe(IedEntry ied) {
        List<String> parts = new ArrayList<>(List.of(
                count(ied.logicalDevices, "logical device"),
                count(ied.logicalNodes, "logical node"),
                count(ied.dataSets, "data set")));
        addUnlessNone(parts, ied.reportBlocks, "report block");
        addUnlessNone(parts, ied.gooseBlocks, "GOOSE block");
        addUnlessNone(parts, ied.sampledValueBlocks, "SV block");
        addUnlessNone(parts, ied.inputs, "input");
        return ied.name + ": Edition " + ied.edition + ", " + String.join(", ", parts)
                + (ied.inputsWithStream < ied.inputs ? " (" + ied.inputsWithStream + " with a stream)" : "");
    }

    private static void addUnlessNone(List<String> parts, int number, String noun) {
        if (number > 0) {
            parts.add(count(number, noun));
        }
    }

    private String total(String severity) {
        List<ProblemEntry> kinds =
                problems.stream().filter(each -> each.severity.equals(severity)).toList();
        long times = kinds.stream().mapToLong(ProblemEntry::count).sum();
        return count(times, severity) + (times > 1 ? " of " + count(kinds.size(), "kind") : "");
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
