package io.hotbay.console;

import io.hotbay.host.manage.Management;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code iec101:} commands. */
@Component(
        service = Object.class,
        property = {"osgi.command.scope=iec101", "osgi.command.function=points"})
public final class Iec101Commands {
    private final Management management;

    @Activate
    public Iec101Commands(@Reference Management management) {
        this.management = management;
    }

    @Descriptor("Prints the point list as CSV, in the form that --points takes")
    public void points() {
        List<Map<String, String>> rows = management.describe("iec101", "points");
        List<String> columns = Table.columnsOf(rows);
        Stream.concat(Stream.of(columns), rows.stream().map(row -> Table.cellsOf(row, columns)))
                .forEach(cells ->
                        Table.line(cells.stream().map(Iec101Commands::cell).collect(Collectors.joining(","))));
    }

    private static String cell(String text) {
        // A spreadsheet would run a name that starts like a formula.
        String safe = text.matches("[=+@-].*") && !text.matches("-?[\\d.E-]+") ? "'" + text : text;
        return safe.matches(".*[\",;].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
