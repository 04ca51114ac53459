package io.hotbay.example.mergingunit;

import io.hotbay.api.BindingException;
import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.Position;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Quality;
import io.hotbay.api.SampleDraft;
import io.hotbay.example.common.InputNames;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * A merging unit on a simulated {@link Feeder}: phases A, B and C and their sum, of currents and of voltages. The
 * console's {@code demo:fault} calls {@link #fault} on its own thread; all else runs on the process thread.
 */
@Component(
        configurationPid = "io.hotbay.example.mergingunit",
        service = Object.class,
        immediate = true,
        property = {
            "osgi.command.scope=demo",
            "osgi.command.function=fault",
            "hotbay.role.fault=engineer",
            // It starts once all eight transformers are there.
            "currents.cardinality.minimum:Integer=4",
            "voltages.cardinality.minimum:Integer=4"
        })
public final class MergingUnit {
    private static final String FEEDER = "feeder.1";
    private static final String JSON = "--json";
    private static final int NEUTRAL = 3;
    private static final int VOLTAGES = 4;

    private final Feeder feeder;
    private final List<PositionSignal> switches;
    private final AtomicReference<Fault> ordered = new AtomicReference<>(Fault.NONE);
    private volatile boolean live;

    /** The merging unit's settings. */
    public @interface Config {
        /** Returns the inputs with the positions of the switches between busbar and feeder. */
        String switches() default "Breaker,Disconnector";

        /** Returns the frequency in Hz. */
        int frequency() default 50;

        /** Returns the voltage between phases in V. */
        double voltage() default 20_000;

        /** Returns the load current in A. */
        double load() default 200;
    }

    @Activate
    public MergingUnit(
            @Reference(
                            name = "currents",
                            target = "(&(logicalDevice=M1MU)(lnClass=TCTR))",
                            cardinality = ReferenceCardinality.AT_LEAST_ONE,
                            policyOption = ReferencePolicyOption.GREEDY)
                    List<LogicalNode> currents,
            @Reference(
                            name = "voltages",
                            target = "(&(logicalDevice=M1MU)(lnClass=TVTR))",
                            cardinality = ReferenceCardinality.AT_LEAST_ONE,
                            policyOption = ReferencePolicyOption.GREEDY)
                    List<LogicalNode> voltages,
            @Reference Handover handover,
            Config config) {
        if (config.frequency() < 1) {
            throw new IllegalArgumentException("the frequency must be at least 1 Hz, not " + config.frequency());
        }
        List<Measurement> channels = Stream.concat(channels(currents, "AmpSv"), channels(voltages, "VolSv"))
                .toList();
        LogicalNode node = currents.get(0);
        feeder = new Feeder(config.frequency(), config.voltage(), config.load());
        switches = InputNames.names(config.switches()).stream()
                .map(node::positionInput)
                .toList();

        handover.passOn(FEEDER, () -> {
            // Until it retires the console may still call this version, and must not be told of a fault that never
            // comes.
            live = false;
            return feeder.save();
        });
        handover.onTakeOver(state -> feeder.restore(state.get(FEEDER)));
        node.supplySamples(channels, this::supply);
    }

    private static Stream<Measurement> channels(List<LogicalNode> nodes, String name) {
        if (nodes.size() != NEUTRAL + 1) {
            throw new BindingException(
                    "four nodes must give " + name + ", for A, B, C and neutral, not " + nodes.size());
        }
        return nodes.stream()
                .sorted(Comparator.comparing(LogicalNode::reference))
                .map(node -> node.measurement(name));
    }

    /** Strikes a fault with the next sample; {@link Fault#parse} reads the words but {@code --json}. */
    public String fault(String... words) {
        Fault fault =
                Fault.parse(Stream.of(words).filter(word -> !word.equals(JSON)).toArray(String[]::new));
        if (!live) {
            throw new IllegalStateException(
                    "no current flows: close the disconnector and the breaker first, or wait for a swap to end");
        }
        ordered.set(fault);
        // The description has nothing that JSON would escape.
        return List.of(words).contains(JSON) ? "{\"result\": \"" + fault.describe() + "\"}" : fault.describe();
    }

    private void supply(SampleDraft draft) {
        long epochNs = draft.epochNs();
        followSwitches(epochNs);
        Fault fault = ordered.getAndSet(Fault.NONE);
        if (fault.phases() != 0) {
            feeder.strike(fault, epochNs);
        }
        double currents = 0;
        double voltages = 0;
        for (int phase = 0; phase < NEUTRAL; phase++) {
            double current = feeder.current(phase, epochNs);
            double voltage = feeder.voltage(phase, epochNs);
            draft.set(phase, current);
            draft.set(VOLTAGES + phase, voltage);
            currents += current;
            voltages += voltage;
        }
        draft.set(NEUTRAL, currents);
        draft.set(VOLTAGES + NEUTRAL, voltages);
    }

    /** While a switch travels, or its messages are lost, the feeder stays as it was. */
    private void followSwitches(long epochNs) {
        int closed = 0;
        boolean open = false;
        for (int i = 0; i < switches.size(); i++) {
            PositionSignal each = switches.get(i);
            // A switch that is moved in a test has moved all the same.
            if (each.quality().validity() == Quality.Validity.GOOD) {
                closed += each.get() == Position.ON ? 1 : 0;
                open |= each.get() == Position.OFF;
            }
        }
        if (open || closed == switches.size()) {
            feeder.connect(!open, epochNs);
        }
        live = feeder.isConnected();
    }
}
