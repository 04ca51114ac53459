package io.hotbay.console;

import com.google.gson.JsonElement;
import io.hotbay.api.Quality;
import io.hotbay.console.shell.GogoShell;
import io.hotbay.core.Located;
import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.input.Source;
import io.hotbay.host.manage.Management;
import io.hotbay.spi.model.InputModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@code ied:} commands: the data model, read, set, watched and operated. */
@Component(
        service = Object.class,
        property = {
            "osgi.command.scope=ied",
            "osgi.command.function=get",
            "osgi.command.function=set",
            "osgi.command.function=tree",
            "osgi.command.function=watch",
            "osgi.command.function=inputs",
            "osgi.command.function=operate",
            "hotbay.role.get=viewer",
            "hotbay.role.set=engineer",
            "hotbay.role.tree=viewer",
            "hotbay.role.watch=viewer",
            "hotbay.role.inputs=viewer",
            "hotbay.role.operate=operator"
        })
public final class IedCommands {
    private record Reading(String reference, JsonElement value) {}

    private final RunningStation station;

    @Activate
    public IedCommands(@Reference Management management) {
        station = management.station();
    }

    @Descriptor("Prints the value of an attribute")
    public void get(
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("such as Q1CTRL/XCBR1.Pos.stVal") String reference) {
        Located found = station.locate(reference);
        if (json) {
            Variable variable = found.variables().get(0);
            Json.print(new Reading(
                    variable.reference(),
                    ValueJson.of(variable.type(), found.ied().read(variable), 0)));
        } else {
            Table.line(found.get());
        }
    }

    @Descriptor("Sets an attribute as the process would: with good quality, a time stamp and every event that follows")
    public void set(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("an attribute, or a data object for its main value") String reference,
            @Descriptor("the value") String value) {
        Sessions.login(session).set(reference, value);
        Json.printResult(json, "");
    }

    @Descriptor("Lists the IEDs, their logical devices and their logical nodes")
    public void tree(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        ModelTree.print(
                station.ieds().stream().map(ied -> ModelTree.of(ied.model())).toList(), json);
    }

    @Descriptor("Lists the nodes of an IED or logical device, or the attributes and values of a node or data object")
    public void tree(
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("an IED, a logical device or a reference") String reference) {
        ModelTree.print(ModelTree.of(station, reference), json);
    }

    @Descriptor("Prints each change at or below the references, until it is interrupted")
    public void watch(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("stop after this many changes") @Parameter(names = "--count", absentValue = "0") long count,
            @Descriptor("logical nodes, data objects or attributes") String[] references)
            throws InterruptedException {
        if (references.length == 0) {
            throw new ConfigurationException("name what to watch, as in: ied:watch Q1CTRL/XCBR1.Pos");
        }
        new Watch(Arrays.stream(references).map(station::locate).toList(), json).run(count, GogoShell.of(session));
    }

    @Descriptor("Lists what each IED receives from the others, and why an input is not live")
    public void inputs(@Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json) {
        printInputs(station.running(), json);
    }

    @Descriptor("Lists what one IED receives from the others")
    public void inputs(
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("the IED") String name) {
        List<RunningIed> named = station.running().stream()
                .filter(ied -> ied.model().name().equals(name))
                .toList();
        if (named.isEmpty()) {
            throw new ConfigurationException("there is no IED " + name
                    + Names.suggestion(
                            name, station.ieds().stream().map(ied -> ied.model().name())));
        }
        printInputs(named, json);
    }

    private static void printInputs(List<RunningIed> ieds, boolean json) {
        List<List<String>> rows = new ArrayList<>();
        for (RunningIed ied : ieds) {
            for (InputModel input : ied.model().inputs()) {
                Source source = ied.inputs().sourceOf(input);
                rows.add(List.of(
                        ied.model().name(),
                        source == null ? input.source() : source.value().reference(),
                        source == null ? "" : source.presentText(),
                        (source == null ? Quality.INVALID : source.presentQuality()).toString(),
                        Objects.requireNonNullElse(ied.inputs().faultOf(input), "live"),
                        input.internalAddress()));
            }
        }
        Table.print(List.of("ied", "source", "value", "quality", "stream", "intAddr"), rows, json);
    }

    @Descriptor("Gives a command through the control service, with every check, and waits for its end")
    public void operate(
            CommandSession session,
            @Parameter(names = "--json", presentValue = "true", absentValue = "false") boolean json,
            @Descriptor("mark it as a test") @Parameter(names = "--test", presentValue = "true", absentValue = "false")
                    boolean test,
            @Descriptor("a controllable data object, such as Q1CTRL/CSWI1.Pos") String reference,
            @Descriptor("on, off, higher, lower, a literal or a number") String value) {
        Sessions.login(session).operate(reference, value, test);
        Json.printResult(json, "done");
    }
}
