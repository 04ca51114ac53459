package io.hotbay.console.shell;

import io.hotbay.console.Json;
import io.hotbay.console.Table;
import io.hotbay.host.manage.Login;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The {@code shell:} commands, which need no scope. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=shell",
            "osgi.command.function=help",
            "osgi.command.function=history",
            "osgi.command.function=whoami",
            "hotbay.role.help=viewer",
            "hotbay.role.history=viewer",
            "hotbay.role.whoami=viewer"
        })
public final class ShellCommands {
    private record Help(String command, String role, List<Usage> usages) {}

    private record Identity(String user, String role) {}

    private final BundleContext context;

    @Activate
    public ShellCommands(BundleContext context) {
        this.context = context;
    }

    @Descriptor("Lists the commands that your role allows")
    public void help(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Catalogue catalogue = new Catalogue(context);
        Login login = GogoShell.of(session).login();
        List<Help> allowed = catalogue.all().stream()
                .filter(command -> login.may(command.role()))
                .map(command -> helpOn(command, catalogue))
                .toList();
        if (json) {
            Json.print(allowed);
            return;
        }
        Table.print(
                List.of("command", "role", "does"),
                allowed.stream()
                        .map(help -> List.of(
                                help.command,
                                help.role,
                                help.usages.isEmpty() ? "" : help.usages.get(0).description()))
                        .toList());
        Table.line("");
        Table.line("'help COMMAND' shows what a command takes.");
    }

    @Descriptor("Shows what a command takes, and the role that it needs")
    public void help(
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("with or without its scope") String command) {
        Catalogue catalogue = new Catalogue(context);
        List<Help> found = catalogue.meanings(command).stream()
                .map(each -> helpOn(each, catalogue))
                .toList();
        if (found.isEmpty()) {
            throw new ConfigurationException("there is no command " + command
                    + Names.suggestion(command, catalogue.all().stream().map(Catalogue.Command::name)));
        }
        if (json) {
            Json.print(found);
        } else {
            found.forEach(ShellCommands::print);
        }
    }

    private static void print(Help help) {
        for (Usage usage : help.usages) {
            Table.line(usage.usage());
            Table.line(("  " + usage.description()).stripTrailing());
            usage.arguments()
                    .forEach(each -> Table.line("    %-18s %s"
                            .formatted(each.name(), each.description())
                            .stripTrailing()));
        }
        Table.line(help.command + " needs the role " + help.role);
    }

    private static Help helpOn(Catalogue.Command command, Catalogue catalogue) {
        return new Help(
                command.name(),
                command.role().word(),
                catalogue.methodsOf(command).stream()
                        .map(method -> Usage.of(command.name(), method))
                        .toList());
    }

    @Descriptor("Lists the lines that you have typed at a terminal since the device started")
    public void history(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        List<String> lines = GogoShell.of(session).history().lines();
        if (json) {
            Json.print(lines);
        } else {
            lines.forEach(Table::line);
        }
    }

    @Descriptor("Shows your name and role")
    public void whoami(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Login login = GogoShell.of(session).login();
        Json.printOr(
                json,
                new Identity(login.name(), login.role().word()),
                login.name() + " (" + login.role().word() + ')');
    }
}
