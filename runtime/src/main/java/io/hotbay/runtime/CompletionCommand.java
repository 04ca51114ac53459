package io.hotbay.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code hotbay completion}. */
@CommandLine.Command(
        name = "completion",
        description = "Prints the script that completes commands and options in bash and zsh, to be sourced.")
final class CompletionCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec command;

    @Override
    public void run() {
        System.out.print(AutoComplete.bash(
                "hotbay", Objects.requireNonNull(command).root().commandLine()));
    }
}
