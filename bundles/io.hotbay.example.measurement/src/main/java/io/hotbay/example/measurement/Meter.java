package io.hotbay.example.measurement;

import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.Phasor;
import io.hotbay.api.Quality;
import io.hotbay.api.Sample;
import io.hotbay.example.common.InputNames;
import io.hotbay.example.common.Waveforms;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * An MMXU from samples: every ten cycles, the RMS and angle of each current and voltage, the power and the frequency, as
 * one unit. What depends on an unusable or missing sample turns invalid at once. Once it is active, everything runs on
 * the process thread, and nothing allocates.
 */
@Component(configurationPid = "io.hotbay.example.measurement")
public final class Meter {
    private static final int LOOKS_PER_CYCLE = 4;
    private static final int LOOKS = 10 * LOOKS_PER_CYCLE;
    // Sets of channels, with one bit for each.
    private static final int ALL = 0xff;
    private static final int PHASE_CURRENTS = 0x07;
    private static final int PHASE_VOLTAGES = 0x70;

    private static final Quality DOUBTFUL = Quality.QUESTIONABLE.with(Quality.Flag.INACCURATE);
    /** Less than this of a current or voltage has no angle to speak of. */
    private static final double NOISE = 0.05;

    private final LogicalNode node;
    private final List<Phasor> phasors;
    private final Measurement watts;
    private final Measurement vars;
    private final Measurement hertz;
    private final double leastVolts;
    private final Waveforms waves;
    private final Averages averages = new Averages();
    private final Runnable setResults = this::setResults;
    private final Runnable setInvalid = this::setInvalid;

    private boolean running;
    private double rate;
    private int samplesToLook;
    /** The channels that have had an unusable sample in this interval. */
    private int spoilt = ALL;

    /** What binds it to a bay. */
    public @interface Config {
        /** Returns the inputs with the samples of the currents A, B, C and neutral. */
        String currents() default "IA,IB,IC,IN";

        /** Returns the inputs with the samples of the voltages A, B, C and neutral. */
        String voltages() default "VA,VB,VC,VN";

        /** Returns the nominal frequency in Hz. */
        double frequency() default 50;

        /** Returns the phase voltage in V below which it gives neither a frequency nor a reference for angles. */
        double leastVoltage() default 1000;
    }

    @Activate
    public Meter(
            @Reference(name = "node", target = "(reference=P1PROT/MMXU1)") LogicalNode node,
            @Reference Handover handover,
            Config config) {
        this.node = node;
        phasors = Stream.of("A", "PhV")
                .flatMap(wye -> Stream.of("phsA", "phsB", "phsC", "neut").map(part -> node.phasor(wye + '.' + part)))
                .toList();
        watts = node.measurement("TotW");
        vars = node.measurement("TotVAr");
        hertz = node.measurement("Hz");
        leastVolts = config.leastVoltage();
        waves = new Waveforms(Averages.CHANNELS, config.frequency(), node::accepts);
        List<AnalogueSignal> channels = Stream.of(config.currents(), config.voltages())
                .flatMap(setting -> InputNames.names(setting, Averages.VA).stream())
                .map(node::analogueInput)
                .toList();

        node.update(setInvalid);
        // Nothing is passed on: the results hold while the next version measures its first interval.
        handover.onTakeOver(state -> running = false);
        node.onSample(channels, this::measure);
    }

    private void measure(Sample sample) {
        boolean follows = waves.add(sample);
        if (!follows || !running) {
            rate = sample.rate();
            beginInterval(waves.length());
            spoil(running || sample.missedBefore() > 0 ? ALL : 0);
            running = true;
        }
        for (int channel = 0; channel < Averages.CHANNELS; channel++) {
            spoil(Double.isNaN(waves.latest(channel)) ? 1 << channel : 0);
        }
        if (--samplesToLook == 0) {
            samplesToLook = samplesPerLook();
            averages.look(waves);
            if (averages.looks() == LOOKS) {
                node.update(setResults);
                beginInterval(samplesPerLook());
            }
        }
    }

    private int samplesPerLook() {
        return waves.length() / LOOKS_PER_CYCLE;
    }

    private void beginInterval(int samplesToFirstLook) {
        averages.clear();
        samplesToLook = samplesToFirstLook;
        spoilt = 0;
    }

    private void spoil(int channels) {
        if ((channels & ~spoilt) != 0) {
            spoilt |= channels;
            node.update(setInvalid);
        }
    }

    private void setInvalid() {
        for (int channel = 0; channel < Averages.CHANNELS; channel++) {
            if ((spoilt & 1 << channel) != 0) {
                phasors.get(channel).setQuality(Quality.INVALID);
            }
        }
        if ((spoilt & (PHASE_CURRENTS | PHASE_VOLTAGES)) != 0) {
            watts.setQuality(Quality.INVALID);
            vars.setQuality(Quality.INVALID);
        }
        if ((spoilt & PHASE_VOLTAGES) != 0) {
            hertz.setQuality(Quality.INVALID);
        }
    }

    /** A NaN keeps the last value, and makes it invalid. */
    private void setResults() {
        boolean hasReference = averages.rms(Averages.VA) >= leastVolts;
        for (int channel = 0; channel < Averages.CHANNELS; channel++) {
            double rms = averages.rms(channel);
            if (rms < NOISE) {
                phasors.get(channel).set(0, 0, Quality.GOOD);
            } else if (hasReference) {
                phasors.get(channel).set(rms, averages.degrees(channel), Quality.GOOD);
            } else {
                phasors.get(channel).set(rms, 0, DOUBTFUL);
            }
        }
        watts.set(averages.watts());
        vars.set(averages.vars());
        double frequency = rate / waves.length() + averages.turnsPerLook() * rate / samplesPerLook();
        hertz.set(
                averages.sequenceVolts() >= leastVolts ? frequency : Double.NaN,
                averages.isSteady() ? Quality.GOOD : DOUBTFUL);
    }
}
