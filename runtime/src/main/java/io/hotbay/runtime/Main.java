package io.hotbay.runtime;

import io.hotbay.console.wire.Printable;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;

/** The {@code hotbay} command. It exits with 0 when done, 1 on a failure and 2 on wrong usage. */
@CommandLine.Command(
        name = "hotbay",
        description = "A runtime for substation IEDs.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"hotbay " + Main.class.getPackage().getImplementationVersion()};
        }
    }

    public static void main(String[] arguments) {
        // No option has one of these types, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        CommandLine line = new CommandLine(new Main());
        commandsFor(arguments).forEach(command -> line.addSubcommand(command.get()));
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
        Optional.ofNullable(line.getSubcommands().get("console"))
                .ifPresent(console -> console.setStopAtPositional(true));
        if (arguments.length == 0) {
            line.usage(System.err);
            System.exit(ExitCode.USAGE);
        }
        System.exit(line.execute(arguments));
    }

    /** Returns only the command that is named, if one is: picocli takes long to read each. */
    private static Collection<Supplier<Object>> commandsFor(String[] arguments) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("run", () -> new RunCommand());
        commands.put("check", () -> new CheckCommand());
        commands.put("console", () -> new ConsoleCommand());
        commands.put("monitor", () -> new MonitorCommand());
        // An image has neither the files nor the libraries of these.
        if (!Distribution.isImage()) {
            commands.put("demo", () -> new DemoCommand());
            commands.put("new", () -> new NewCommand());
            commands.put("image", () -> new ImageCommand());
            commands.put("prepare", () -> new PrepareCommand());
        }
        Supplier<Object> named = arguments.length == 0 ? null : commands.get(arguments[0]);
        // After the look-up, since it describes all the others.
        commands.put("completion", () -> new CompletionCommand());
        return named == null ? commands.values() : List.of(named);
    }

    static void complain(String message) {
        System.err.println("hotbay: " + Printable.of(message));
    }
}
