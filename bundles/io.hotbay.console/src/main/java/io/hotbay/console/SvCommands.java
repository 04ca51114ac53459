package io.hotbay.console;

import io.hotbay.host.manage.Management;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code sv:} commands. They are here and not in the protocol's bundle, so that the shell never holds that. */
@Component(
        service = Object.class,
        property = {"osgi.command.scope=sv", "osgi.command.function=list", "hotbay.role.list=viewer"})
public final class SvCommands {
    private final Management management;

    @Activate
    public SvCommands(@Reference Management management) {
        this.management = management;
    }

    @Descriptor("Lists the sampled value streams that are published, subscribed or only heard, with their state")
    public void list(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        StreamTable.print(management, "sv", "no sampled value streams", json);
    }
}
