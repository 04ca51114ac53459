package io.hotbay.console;

import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code hotbay:} commands: the device as a whole. */
@Component(
        service = Object.class,
        property = {"osgi.command.scope=hotbay", "osgi.command.function=status", "hotbay.role.status=viewer"})
public final class HotbayCommands {
    private final Management management;

    @Activate
    public HotbayCommands(@Reference Management management) {
        this.management = management;
    }

    @Descriptor("Shows the IEDs, the ports, the protocols with their versions and counters, and the applications")
    public void status(
            @Descriptor("print JSON") @Parameter(names = "--json", presentValue = "true", absentValue = "false")
                    boolean json) {
        Status status = management.status();
        if (json) {
            Json.print(status);
            return;
        }
        Table.line("Hotbay on " + status.framework());
        section(
                List.of("ied", "devices", "nodes", "streams live", "counters"),
                status.ieds(),
                ied -> List.of(
                        ied.name(),
                        "" + ied.logicalDevices(),
                        "" + ied.logicalNodes(),
                        ied.liveSubscriptions() + " of " + ied.subscriptions(),
                        counts(ied.counters())));
        section(
                List.of("port", "name", "state", "counters"),
                status.ports(),
                port -> List.of(port.kind(), port.name(), port.state(), counts(port.counters())));
        section(
                List.of("protocol", "version", "state", "slots", "counters"),
                status.protocols(),
                protocol -> List.of(
                        protocol.name(),
                        protocol.version(),
                        protocol.state(),
                        ""
                                + protocol.places().stream()
                                        .mapToInt(Status.Place::slots)
                                        .sum(),
                        counts(protocol.counters())));
        section(
                List.of("application", "version", "state", "faults"),
                status.applications(),
                each -> List.of(each.bundle(), each.version(), each.state(), "" + each.faults()));
        List<String> notes = new ArrayList<>(status.warnings());
        status.protocols().stream()
                .filter(each -> !each.lastFault().isEmpty())
                .forEach(each -> notes.add(each.name() + " last failed at " + each.lastFault()));
        status.applications()
                .forEach(each -> each.problems().forEach(problem -> notes.add(each.bundle() + ": " + problem)));
        section(List.of("warnings"), notes, List::of);
    }

    private static <T> void section(List<String> header, List<T> items, Function<T, List<String>> row) {
        if (!items.isEmpty()) {
            Table.line("");
            Table.print(header, items.stream().map(row).toList());
        }
    }

    private static String counts(Map<String, Long> counters) {
        return counters.entrySet().stream()
                .filter(each -> each.getValue() != 0)
                .map(each -> each.getKey() + '=' + each.getValue())
                .collect(Collectors.joining(" "));
    }
}
