package io.hotbay.runtime;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** {@code hotbay run}. */
@CommandLine.Command(name = "run", description = "Runs the IEDs of an SCL file, until it is sent SIGTERM.")
final class RunCommand implements Callable<Integer> {
    @CommandLine.Parameters(paramLabel = "FILE", description = "The SCL file.")
    private Path file = Path.of("");

    @CommandLine.Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        return new Launch(options, file, Map.of()).run(() -> {});
    }
}
