package io.hotbay.runtime;

import io.hotbay.runtime.image.Description;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code hotbay run}. */
@CommandLine.Command(name = "run", description = "Runs the IEDs of an SCL file, until it is sent SIGTERM.")
final class RunCommand implements Callable<Integer> {
    @CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The SCL file. Only an image does without: it has its own.")
    private @Nullable Path file;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec command;

    @CommandLine.Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        Path folder = Distribution.folder();
        Map<String, String> defaults =
                Distribution.isImage() ? Description.read(folder).settingsAt(folder) : Map.of();
        String own = defaults.get(Launch.SCL);
        Path scl = file != null || own == null ? file : Path.of(own);
        if (scl == null) {
            throw new CommandLine.ParameterException(
                    Objects.requireNonNull(command).commandLine(), "Missing required parameter: 'FILE'");
        }
        return new Launch(options, scl, defaults).run(() -> {});
    }
}
