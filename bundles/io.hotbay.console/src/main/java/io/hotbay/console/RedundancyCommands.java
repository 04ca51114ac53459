package io.hotbay.console;

import io.hotbay.host.manage.Management;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code redundancy:} commands. They are here and not in the protocol's bundle, so that the shell never holds that. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=redundancy",
            "osgi.command.function=status",
            "osgi.command.function=nodes",
            "osgi.command.function=proxies",
            "hotbay.role.status=viewer",
            "hotbay.role.nodes=viewer",
            "hotbay.role.proxies=viewer"
        })
public final class RedundancyCommands {
    private static final String PROTOCOL = "redundancy";

    private final Management management;

    @Activate
    public RedundancyCommands(@Reference Management management) {
        this.management = management;
    }

    @Descriptor("Shows the PRP or HSR node, its ports and the counters of IEC 62439-3")
    public void status(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Table.print(management.describe(PROTOCOL, "status"), "no PRP or HSR node is configured", json);
    }

    @Descriptor("Lists the other nodes, with how long ago each was heard on each port")
    public void nodes(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Table.print(management.describe(PROTOCOL, "nodes"), "no other node has been heard", json);
    }

    @Descriptor("Lists the singly attached devices that this RedBox speaks for")
    public void proxies(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Table.print(management.describe(PROTOCOL, "proxies"), "no device is behind this node", json);
    }
}
