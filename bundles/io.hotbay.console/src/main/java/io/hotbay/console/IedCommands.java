package io.hotbay.console;

import io.hotbay.api.Quality;
import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.input.Source;
import io.hotbay.host.manage.Management;
import io.hotbay.spi.model.InputModel;
import io.hotbay.spi.model.Names;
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
            "osgi.command.function=operate"
        })
public final class IedCommands {
    private final RunningStation station;

    @Activate
    public IedCommands(@Reference Management management) {
        station = management.station();
    }

    @Descriptor("Prints the value of an attribute")
    public void get(@Descriptor("such as Q1CTRL/XCBR1.Pos.stVal") String reference) {
        Table.line(station.locate(reference).get());
    }

    @Descriptor("Sets an attribute as the process would: with good quality, a time stamp and every event that follows")
    public void set(
            @Descriptor("an attribute, or a data object for its main value") String reference,
            @Descriptor("the value") String value) {
        station.locate(reference).set(value);
        // So that the next command finds what the applications made of it.
        station.process().await(() -> {});
    }

    @Descriptor("Lists the IEDs, their logical devices and their logical nodes")
    public void tree() {
        station.ieds().forEach(ied -> ModelTree.print(ied.model()));
    }

    @Descriptor("Lists the nodes of an IED or logical device, or the attributes and values of a node or data object")
    public void tree(@Descriptor("an IED, a logical device or a reference") String reference) {
        ModelTree.print(station, reference);
    }

    @Descriptor("Prints each change at or below the references, until it is interrupted")
    public void watch(
            CommandSession session,
            @Descriptor("stop after this many changes") @Parameter(names = "--count", absentValue = "0") long count,
            @Descriptor("logical nodes, data objects or attributes") String[] references)
            throws InterruptedException {
        if (references.length == 0) {
            throw new ConfigurationException("name what to watch, as in: ied:watch Q1CTRL/XCBR1.Pos");
        }
        new Watch(Arrays.stream(references).map(station::locate).toList()).run(count, session);
    }

    @Descriptor("Lists what each IED receives from the others, and why an input is not live")
    public void inputs() {
        printInputs(station.running());
    }

    @Descriptor("Lists what one IED receives from the others")
    public void inputs(@Descriptor("the IED") String name) {
        List<RunningIed> named = station.running().stream()
                .filter(ied -> ied.model().name().equals(name))
                .toList();
        if (named.isEmpty()) {
            throw new ConfigurationException("there is no IED " + name
                    + Names.suggestion(
                            name, station.ieds().stream().map(ied -> ied.model().name())));
        }
        printInputs(named);
    }

    private static void printInputs(List<RunningIed> ieds) {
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
        Table.print(List.of("ied", "source", "value", "quality", "stream", "intAddr"), rows);
    }

    @Descriptor("Gives a command through the control service, with every check, and waits for its end")
    public void operate(
            @Descriptor("mark it as a test") @Parameter(names = "--test", presentValue = "true", absentValue = "false")
                    boolean test,
            @Descriptor("a controllable data object, such as Q1CTRL/CSWI1.Pos") String reference,
            @Descriptor("on, off, higher, lower, a literal or a number") String value)
            throws InterruptedException {
        new Operation(station.locate(reference), station.clock()).run(value, test);
        Table.line("done");
    }
}
