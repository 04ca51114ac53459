package io.hotbay.console;

import io.hotbay.host.manage.Timekeeping;
import java.util.List;
import java.util.Locale;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code time:} commands. */
@Component(
        service = Object.class,
        property = {"osgi.command.scope=time", "osgi.command.function=status", "hotbay.role.status=viewer"})
public final class TimeCommands {
    private final Timekeeping timekeeping;

    @Activate
    public TimeCommands(@Reference Timekeeping timekeeping) {
        this.timekeeping = timekeeping;
    }

    @Descriptor("Shows the clock's source, offset and quality")
    public void status(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        Timekeeping.Report clock = timekeeping.report();
        if (json) {
            Json.print(clock);
            return;
        }
        Table.line("time      " + clock.time());
        Table.line("quality   " + clock.state() + (clock.traceable() ? ", traceable to UTC" : "")
                + (clock.failure() ? ", clock failure" : ""));
        Table.line("source    " + clock.source());
        Table.line("error     "
                + (clock.errorNs() == null
                        ? "not known"
                        : "within " + span(clock.errorNs()) + ", " + clock.accuracyBits() + " bits"));
        Table.line("offset    " + span(clock.hostOffsetNs()) + " from the host's clock");
        Table.line("");
        if (clock.sources().isEmpty()) {
            Table.line("There is no source: install chrony or linuxptp, or set io.hotbay.time.sntp.");
            return;
        }
        Table.print(
                List.of("source", "name", "state", "offset", "error", "age"),
                clock.sources().stream().map(TimeCommands::row).toList());
    }

    private static List<String> row(Timekeeping.Source source) {
        return List.of(
                source.kind(),
                source.name(),
                source.inUse() ? "in use" : source.problem().isEmpty() ? "standing by" : source.problem(),
                span(source.offsetNs()),
                span(source.errorNs()),
                source.ageMs() == null ? "" : source.ageMs() / 1000 + " s");
    }

    private static String span(@Nullable Long nanoseconds) {
        return nanoseconds == null ? "" : String.format(Locale.ROOT, "%.3f ms", nanoseconds / 1e6);
    }
}
