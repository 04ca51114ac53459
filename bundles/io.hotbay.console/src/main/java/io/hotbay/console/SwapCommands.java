package io.hotbay.console;

import io.hotbay.host.manage.Swaps;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Component;

/** The {@code hotbay:} commands that change bundles. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=hotbay",
            "osgi.command.function=swap",
            "osgi.command.function=rollback",
            "osgi.command.function=history",
            "hotbay.role.swap=engineer",
            "hotbay.role.rollback=engineer",
            "hotbay.role.history=viewer"
        })
public final class SwapCommands {
    @Descriptor(
            "Replaces the bundle of the same symbolic name in service; if the new one does not hold, the old one stays")
    public void swap(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("only say whether it resolves, and what it would touch")
                    @Parameter(names = "--dry-run", presentValue = "true", absentValue = "false")
                    boolean dryRun,
            @Descriptor("for a bundle that cannot be swapped: use it from the next start")
                    @Parameter(names = "--stage", presentValue = "true", absentValue = "false")
                    boolean stage,
            @Descriptor("the new bundle's jar") String jar) {
        if (dryRun && stage) {
            throw new ConfigurationException("--dry-run is for a swap in service: leave out --stage");
        }
        Swaps swaps = Sessions.login(session).swaps();
        Path file = Sessions.file(session, jar);
        Json.printResult(json, dryRun ? swaps.dryRun(file) : stage ? swaps.stage(file) : swaps.swap(file));
    }

    @Descriptor("Swaps the bundle that was changed last back to its previous version")
    public void rollback(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        rollback(session, json, "");
    }

    @Descriptor("Swaps a bundle back to its previous version, or drops its staged one")
    public void rollback(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("its symbolic name") String bundle) {
        Json.printResult(json, Sessions.login(session).swaps().rollback(bundle));
    }

    @Descriptor("Lists the latest attempts to change a bundle")
    public void history(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        List<Swaps.Event> history = Sessions.login(session).swaps().history();
        if (json) {
            Json.print(history);
            return;
        }
        Table.print(
                List.of("time", "action", "bundle", "from", "to", "result", "details"),
                history.stream()
                        .map(each -> List.of(
                                each.time().toString(),
                                each.action(),
                                each.bundle(),
                                each.from(),
                                each.to(),
                                each.succeeded() ? "done" : "failed",
                                each.details()))
                        .toList());
    }
}
