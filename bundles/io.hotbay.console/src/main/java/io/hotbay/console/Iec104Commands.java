package io.hotbay.console;

import io.hotbay.host.manage.Management;
import org.apache.felix.service.command.Descriptor;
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
            "osgi.command.function=connections"
        })
public final class Iec104Commands {
    private final TelecontrolView view;

    @Activate
    public Iec104Commands(@Reference Management management) {
        view = new TelecontrolView(management, "iec104");
    }

    @Descriptor("Prints the point list as CSV, in the form that --points takes")
    public void points() {
        view.points();
    }

    @Descriptor("Shows the last frames of each connection, decoded")
    public void trace() {
        view.trace(Integer.MAX_VALUE);
    }

    @Descriptor("Shows so many of the last frames of each connection, decoded")
    public void trace(@Descriptor("how many") int count) {
        view.trace(count);
    }

    @Descriptor("Shows the address under which a master finds each file")
    public void files() {
        view.files();
    }

    @Descriptor("Lists the masters that are connected")
    public void connections() {
        Table.print(view.management().describe("iec104", "connections"), "no master is connected");
    }
}
