package io.hotbay.console;

import io.hotbay.host.manage.Management;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code iec104:} commands. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=iec104",
            "osgi.command.function=points",
            "osgi.command.function=trace",
            "osgi.command.function=files",
            "osgi.command.function=connections",
            "hotbay.role.points=viewer",
            "hotbay.role.trace=viewer",
            "hotbay.role.files=viewer",
            "hotbay.role.connections=viewer"
        })
public final class Iec104Commands {
    private final TelecontrolView view;

    @Activate
    public Iec104Commands(@Reference Management management) {
        view = new TelecontrolView(management, "iec104");
    }

    @Descriptor("Prints the point list as CSV, in the form that --points takes")
    public void points(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        view.points(json);
    }

    @Descriptor("Shows the last frames of each connection, decoded")
    public void trace(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        view.trace(Integer.MAX_VALUE, json);
    }

    @Descriptor("Shows so many of the last frames of each connection, decoded")
    public void trace(
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("how many") int count) {
        view.trace(count, json);
    }

    @Descriptor("Shows the address under which a master finds each file")
    public void files(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        view.files(json);
    }

    @Descriptor("Lists the masters that are connected")
    public void connections(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Table.print(view.management().describe("iec104", "connections"), "no master is connected", json);
    }
}
