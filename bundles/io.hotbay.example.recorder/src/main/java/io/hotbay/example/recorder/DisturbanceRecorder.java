package io.hotbay.example.recorder;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Cause;
import io.hotbay.api.Command;
import io.hotbay.api.Handover;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Outcome;
import io.hotbay.api.Sample;
import io.hotbay.api.Timer;
import io.hotbay.example.common.InputNames;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * An RDRE. When a protection function starts, operates or trips, or on a command to {@code RcdTrg}, it records from
 * {@code PreTmms} before until {@code PstTmms} after the last of these. Once it is active, everything runs on the process
 * thread, but for encoding and writing the files.
 */
@Component(configurationPid = "io.hotbay.example.recorder")
public final class DisturbanceRecorder {
    private static final String TAPE = "tape.1";
    /** A record that has not ended by then has lost its samples, and is stored as it is. */
    private static final Duration OVERDUE = Duration.ofSeconds(Tape.LONGEST_SECONDS);

    private final LogicalNode node;
    private final StatusChannels statuses;
    private final Archive archive;
    private final Tape tape;
    private final IntegerSetting beforeMs;
    private final IntegerSetting afterMs;
    private final Timer overdue;

    /** What binds it to a bay. Each list of inputs may be empty, as long as something is sampled. */
    public @interface Config {
        /** Returns the inputs with samples in A. */
        String currents() default "IA,IB,IC,IN";

        /** Returns the inputs with samples in V. */
        String voltages() default "VA,VB,VC,VN";

        /** Returns the inputs with positions. */
        String positions() default "Breaker";

        /** Returns the name of the station in the records. */
        String station() default "Hotbay";

        /** Returns the nominal frequency in Hz. */
        double frequency() default 50;
    }

    @Activate
    public DisturbanceRecorder(
            @Reference(name = "node", target = "(reference=P1PROT/RDRE1)") LogicalNode node,
            @Reference(
                            name = "functions",
                            target = "(&(logicalDevice=P1PROT)(|(lnClass=PTOC)(lnClass=PTRC)))",
                            cardinality = ReferenceCardinality.MULTIPLE,
                            policyOption = ReferencePolicyOption.GREEDY)
                    List<LogicalNode> functions,
            @Reference Handover handover,
            Config config) {
        this.node = node;
        List<Layout.Analogue> analogues = Stream.concat(
                        InputNames.names(config.currents()).stream().map(name -> new Layout.Analogue(name, "A")),
                        InputNames.names(config.voltages()).stream().map(name -> new Layout.Analogue(name, "V")))
                .toList();
        statuses = new StatusChannels(functions, node, InputNames.names(config.positions()));
        archive = new Archive(node);
        tape = new Tape(
                new Layout(config.station(), node.reference(), config.frequency(), analogues, statuses.names()),
                archive::store);
        beforeMs = node.integerSetting("PreTmms");
        afterMs = node.integerSetting("PstTmms");
        overdue = node.timer("overdue", tape::finish);

        handover.passOn(TAPE, () -> tape.save(beforeMs.get()));
        handover.onTakeOver(this::takeOver);
        archive.open(false);
        node.singleControl("RcdTrg").onOperate(this::operate);
        node.onSample(
                analogues.stream().map(each -> node.analogueInput(each.name())).toList(), this::record);
    }

    private void takeOver(Map<String, String> state) {
        tape.restore(state.get(TAPE));
        archive.open(tape.isRecording());
    }

    private void record(Sample sample) {
        long before = tape.statuses();
        tape.add(sample, statuses.read());
        if (statuses.triggers(before, tape.statuses()) && node.behaviour() != Behaviour.OFF) {
            trigger();
        }
    }

    private Outcome operate(Command.Single command) {
        if (command.value()) {
            if (!tape.hasSignal()) {
                return Outcome.refused(Cause.BLOCKED_BY_PROCESS);
            }
            trigger();
        }
        return Outcome.done();
    }

    private void trigger() {
        tape.trigger(beforeMs.get(), afterMs.get());
        archive.noteStart();
        overdue.start(OVERDUE);
    }
}
