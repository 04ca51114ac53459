package io.hotbay.console;

import io.hotbay.host.manage.Management;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code mms:} commands. They are here and not in the protocol's bundle, so that the shell never holds that. */
@Component(
        service = Object.class,
        property = {"osgi.command.scope=mms", "osgi.command.function=clients", "hotbay.role.clients=viewer"})
public final class MmsCommands {
    private final Management management;

    @Activate
    public MmsCommands(@Reference Management management) {
        this.management = management;
    }

    @Descriptor("Lists the MMS clients, with the report blocks that each has enabled")
    public void clients(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Table.print(management.describe("mms", "associations"), "no MMS clients", json);
    }
}
