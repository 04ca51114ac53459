package io.hotbay.console;

import io.hotbay.host.manage.Management;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code goose:} commands. They are here and not in the protocol's bundle, so that the shell never holds that. */
@Component(
        service = Object.class,
        property = {"osgi.command.scope=goose", "osgi.command.function=list", "hotbay.role.list=viewer"})
public final class GooseCommands {
    private final Management management;

    @Activate
    public GooseCommands(@Reference Management management) {
        this.management = management;
    }

    @Descriptor("Lists the GOOSE streams that are published, subscribed or only heard, with their state")
    public void list(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        StreamTable.print(management, "goose", "no GOOSE streams", json);
    }
}
