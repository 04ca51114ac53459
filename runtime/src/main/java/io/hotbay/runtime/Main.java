package io.hotbay.runtime;

import io.hotbay.console.wire.Printable;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;

/** The {@code hotbay} command. It exits with 0 when done, 1 on a failure and 2 on wrong usage. */
@CommandLine.Command(
        name = "hotbay",
        description = "A runtime for substation IEDs.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {RunCommand.class, CheckCommand.class, ConsoleCommand.class, MonitorCommand.class})
public final class Main {
    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"hotbay " + Main.class.getPackage().getImplementationVersion()};
        }
    }

    public static void main(String[] arguments) {
        CommandLine line = new CommandLine(new Main());
        // An image has neither the files nor the libraries of these.
        if (!Distribution.isImage()) {
            line.addSubcommand(new DemoCommand())
                    .addSubcommand(new NewCommand())
                    .addSubcommand(new ImageCommand());
        }
        line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, given) -> {
                    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
                    complain(failure.getMessage() + "; see '" + command + " --help'");
                    return ExitCode.USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof ConfigurationException)) {
                        throw failure;
                    }
                    complain(String.valueOf(failure.getMessage()));
                    return ExitCode.SOFTWARE;
                });
        // What follows the console's command is that command's own, options included.
        Objects.requireNonNull(line.getSubcommands().get("console")).setStopAtPositional(true);
        if (arguments.length == 0) {
            line.usage(System.err);
            System.exit(ExitCode.USAGE);
        }
        System.exit(line.execute(arguments));
    }

    static void complain(String message) {
        System.err.println("hotbay: " + Printable.of(message));
    }
}
