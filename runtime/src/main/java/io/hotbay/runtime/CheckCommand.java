package io.hotbay.runtime;

import io.hotbay.console.wire.Printable;
import io.hotbay.scl.Refusal;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** {@code hotbay check}. */
@CommandLine.Command(
        name = "check",
        description = "Loads an SCL file and reports on it. It fails only when nothing in the file can run.")
final class CheckCommand implements Callable<Integer> {
    @CommandLine.Parameters(paramLabel = "FILE", description = "The SCL file.")
    private Path file = Path.of("");

    @CommandLine.Option(names = "--all", description = "List up to 1000 places of each kind of problem, not 5.")
    private boolean all;

    @CommandLine.Option(names = "--json", description = "Print JSON, which always has those places.")
    private boolean json;

    @Override
    public Integer call() {
        SclFile loaded;
        try {
            loaded = SclLoader.load(file);
        } catch (ConfigurationException e) {
            if (json && e.getCause() instanceof Refusal refusal) {
                System.out.println(CheckReport.of(new SclFile(List.of(), List.of(), List.of(refusal.problem())))
                        .json());
            }
            throw e;
        }
        CheckReport report = CheckReport.of(loaded);
        if (json) {
            System.out.println(report.json());
        } else {
            report.lines(file.toString(), all).forEach(line -> System.out.println(Printable.of(line)));
        }
        if (loaded.ieds().isEmpty()) {
            throw new ConfigurationException(file + " has no IED with a server, so nothing in it can run");
        }
        return CommandLine.ExitCode.OK;
    }
}
