package io.hotbay.console;

import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Swaps;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code hotbay:} commands that change bundles. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=hotbay",
            "osgi.command.function=swap",
            "osgi.command.function=rollback",
            "osgi.command.function=history"
        })
public final class SwapCommands {
    private final Swaps swaps;

    @Activate
    public SwapCommands(@Reference Management management) {
        swaps = management.swaps();
    }

    @Descriptor(
            "Replaces the bundle of the same symbolic name in service; if the new one does not hold, the old one stays")
    public void swap(
            CommandSession session,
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
        Path file = session.currentDir().resolve(jar);
        Table.line(dryRun ? swaps.dryRun(file) : stage ? swaps.stage(file) : swaps.swap(file));
    }

    @Descriptor("Swaps the bundle that was changed last back to its previous version")
    public void rollback() {
        rollback("");
    }

    @Descriptor("Swaps a bundle back to its previous version, or drops its staged one")
    public void rollback(@Descriptor("its symbolic name") String bundle) {
        Table.line(swaps.rollback(bundle));
    }

    @Descriptor("Lists the latest attempts to change a bundle")
    public void history() {
        Table.print(
                List.of("time", "action", "bundle", "from", "to", "result", "details"),
                swaps.history().stream()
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
