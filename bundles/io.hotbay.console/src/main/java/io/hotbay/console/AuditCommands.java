package io.hotbay.console;

import io.hotbay.host.manage.AuditEntry;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Component;

/** The {@code audit:} commands. */
@Component(
        service = Object.class,
        property = {"osgi.command.scope=audit", "osgi.command.function=list"})
public final class AuditCommands {
    @Descriptor("Lists the latest logins, commands, settings and swaps, with who and from where")
    public void list(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("how many; 50 by default") @Parameter(names = "--count", absentValue = "50") int count) {
        List<AuditEntry> entries = Sessions.login(session).audit(count);
        if (json) {
            Json.print(entries);
            return;
        }
        Table.print(
                List.of("time", "user", "route", "from", "kind", "outcome", "details"),
                entries.stream()
                        .map(each -> List.of(
                                each.time().toString(),
                                each.user(),
                                each.route(),
                                each.from(),
                                each.kind().word(),
                                each.outcome().word(),
                                each.details()))
                        .toList());
    }
}
