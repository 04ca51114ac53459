package io.hotbay.runtime;

import com.google.gson.GsonBuilder;
import io.hotbay.console.wire.Printable;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** {@code hotbay check}. */
@CommandLine.Command(
        name = "check",
        description = "Loads an SCL file and reports on it. It fails only when nothing in the file can run.")
final class CheckCommand implements Callable<Integer> {
    private record IedLine(
            String name, int logicalDevices, long logicalNodes, int dataSets, int gooseBlocks, int inputs) {}

    private record ProblemLine(String severity, int line, String message) {}

    private record Report(List<IedLine> ieds, List<String> clients, List<ProblemLine> problems) {}

    @CommandLine.Parameters(paramLabel = "FILE", description = "The SCL file.")
    private Path file = Path.of("");

    @CommandLine.Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() {
        SclFile loaded;
        try {
            loaded = SclLoader.load(file);
        } catch (ConfigurationException e) {
            if (json) {
                Matcher line = Pattern.compile("\\bline (\\d{1,9})").matcher(String.valueOf(e.getMessage()));
                printJson(new Report(
                        List.of(),
                        List.of(),
                        List.of(new ProblemLine(
                                "error",
                                line.find() ? Integer.parseInt(line.group(1)) : 0,
                                String.valueOf(e.getMessage())))));
            }
            throw e;
        }
        Report report = new Report(
                loaded.ieds().stream().map(CheckCommand::lineOf).toList(),
                loaded.clients(),
                loaded.problems().stream()
                        .map(each -> new ProblemLine(
                                each.severity().name().toLowerCase(Locale.ROOT), each.line(), each.message()))
                        .toList());
        if (json) {
            printJson(report);
        } else {
            printText(report);
        }
        if (report.ieds.isEmpty()) {
            throw new ConfigurationException(file + " has no IED with a server, so nothing in it can run");
        }
        return CommandLine.ExitCode.OK;
    }

    private static IedLine lineOf(IedModel ied) {
        return new IedLine(
                ied.name(),
                ied.devices().size(),
                ied.nodes().count(),
                ied.dataSets().size(),
                ied.gooseBlocks().size(),
                ied.inputs().size());
    }

    private static void printJson(Report report) {
        System.out.println(new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(report));
    }

    private void printText(Report report) {
        List<String> lines = new ArrayList<>();
        report.ieds.forEach(ied -> lines.add(ied.name + ": "
                + String.join(
                        ", ",
                        count(ied.logicalDevices, "logical device"),
                        count(ied.logicalNodes, "logical node"),
                        count(ied.dataSets, "data set"),
                        count(ied.gooseBlocks, "GOOSE block"),
                        count(ied.inputs, "input"))));
        report.clients.forEach(name -> lines.add(name + ": no server, so it does not run"));
        report.problems.forEach(each -> lines.add(file + ":" + each.line + ": " + each.severity + ": " + each.message));
        lines.add(count(report.ieds.size(), "IED") + " can run; " + count(report.problems.size(), "kind")
                + " of problem");
        lines.forEach(line -> System.out.println(Printable.of(line)));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
