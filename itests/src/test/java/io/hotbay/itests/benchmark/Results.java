package io.hotbay.itests.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures of a run, as Markdown with a plot beside it. They are written after each row, so a cut run leaves some. */
final class Results {
    private static final String PLOT = "latency.svg";

    private final Path folder;
    private final String preamble;
    private final List<Figure> figures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Series> curves = new LinkedHashMap<>();

    Results(Path folder, List<String> arguments, int rounds, double seconds) throws IOException {
        this.folder = Files.createDirectories(folder);
        Files.deleteIfExists(folder.resolve(PLOT));
        String command = ("cnf/benchmark " + String.join(" ", arguments))
                .replaceAll(" --no-build| --out[ =]\\S+", "")
                .strip();
        String options = System.getenv().getOrDefault("HOTBAY_JAVA_OPTS", "");
        preamble = "`%s%s` on %s: the median and range of %d rounds of %s s.\n%s\n"
                .formatted(
                        options.isEmpty() ? "" : "HOTBAY_JAVA_OPTS='" + options + "' ",
                        command,
                        LocalDate.now(),
                        rounds,
                        Series.number(seconds),
                        Machine.describe());
    }

    void add(Figure figure) {
        figures.add(figure);
        System.err.print(figure.line());
    }

    void note(String paragraph) {
        notes.add(paragraph);
    }

    void plot(String name, List<Series> roundsUs) {
        curves.put(name, Series.pooled(roundsUs));
    }

    String markdown() {
        StringBuilder text = new StringBuilder(preamble);
        if (!figures.isEmpty()) {
            text.append('\n').append(Figure.HEADER);
            figures.forEach(figure -> text.append(figure.line()));
        }
        if (!curves.isEmpty()) {
            text.append("\n![The distribution of the trip's latency](" + PLOT + ")\n");
        }
        notes.forEach(note -> text.append('\n').append(note).append('\n'));
        return text.toString();
    }

    void write() throws IOException {
        Files.writeString(folder.resolve("results.md"), markdown());
        if (!curves.isEmpty()) {
            Files.writeString(folder.resolve(PLOT), new LatencyPlot(curves).svg());
        }
    }
}
