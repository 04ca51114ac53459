package io.hotbay.example.overcurrent;

import io.hotbay.api.Behaviour;
import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Quality;
import io.hotbay.api.Sample;
import io.hotbay.example.common.InputNames;
import io.hotbay.example.common.Waveforms;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * Phase overcurrent protection (IEC 60255-151): any number of {@link Stage}s on the fundamental of three sampled
 * currents, which trip through one PTRC. Once it is active, everything runs on the process thread.
 */
@Component(configurationPid = "io.hotbay.example.overcurrent")
public final class OvercurrentProtection {
    private static final String CURRENTS = "currents.1";
    private static final int PHASES = 3;

    private final List<LogicalNode> stageNodes;
    private final List<Stage> stages;
    private final TripConditioning conditioning;
    private final Waveforms currents;
    private final double[] amperes = new double[PHASES];
    private boolean takesTests;

    /** What binds it to a bay. The protection's own settings are in the model. */
    public @interface Config {
        /** Returns the inputs with the samples of the phases A, B and C. */
        String currents() default "IA,IB,IC";

        /** Returns the nominal frequency in Hz. */
        double frequency() default 50;
    }

    @Activate
    public OvercurrentProtection(
            @Reference(
                            name = "stages",
                            target = "(&(logicalDevice=P1PROT)(lnClass=PTOC))",
                            cardinality = ReferenceCardinality.AT_LEAST_ONE,
                            policyOption = ReferencePolicyOption.GREEDY)
                    List<LogicalNode> stageNodes,
            @Reference(name = "trip", target = "(reference=P1PROT/PTRC1)") LogicalNode trip,
            @Reference Handover handover,
            Config config) {
        this.stageNodes = List.copyOf(stageNodes);
        stages = stageNodes.stream().map(Stage::new).toList();
        conditioning = new TripConditioning(trip, stageNodes);
        currents = new Waveforms(PHASES, config.frequency(), this::isUsable);

        handover.passOn(CURRENTS, currents::save);
        stages.forEach(stage -> handover.passOn(stage.key(), stage::save));
        handover.onTakeOver(this::takeOver);
        trip.onSample(
                InputNames.names(config.currents(), PHASES).stream()
                        .map(trip::analogueInput)
                        .toList(),
                this::protect);
    }

    private boolean isUsable(Quality quality) {
        return quality.validity() == Quality.Validity.GOOD && (takesTests || !quality.has(Quality.Flag.TEST));
    }

    /** The stages share the samples, so those of a test count only while no stage is in normal service. */
    private boolean isNoStageInService() {
        for (int i = 0; i < stageNodes.size(); i++) {
            Behaviour behaviour = stageNodes.get(i).behaviour();
            if (!behaviour.isTest() && behaviour != Behaviour.OFF) {
                return false;
            }
        }
        return true;
    }

    private void takeOver(Map<String, String> state) {
        currents.restore(state.get(CURRENTS));
        takesTests = isNoStageInService();
        stages.forEach(stage -> stage.restore(state.get(stage.key())));
        conditioning.takeOver();
    }

    private void protect(Sample sample) {
        boolean tookTests = takesTests;
        takesTests = isNoStageInService();
        if (tookTests && !takesTests) {
            currents.forget();
        }
        currents.add(sample);
        for (int phase = 0; phase < PHASES; phase++) {
            amperes[phase] = currents.magnitude(phase);
        }
        for (int i = 0; i < stages.size(); i++) {
            stages.get(i).step(amperes, 1 / sample.rate(), sample.epochNs());
        }
    }
}
