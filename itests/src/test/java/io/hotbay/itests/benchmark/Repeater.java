package io.hotbay.itests.benchmark;

import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.IntegerPoint;
import io.hotbay.api.IntegerSignal;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Sample;
import java.util.ArrayList;
import java.util.List;

/** The application under test: it repeats a number that comes by GOOSE, and reads each channel of each sample. */
public final class Repeater {
    static final int STREAMS = 8;
    static final int CHANNELS = 8;

    private double sum;

    public Repeater(LogicalNode node) {
        IntegerSignal in = node.integerInput("In");
        IntegerPoint out = node.integerPoint("IntIn1");
        in.onChange(() -> out.set(in.get(), in.quality()));
        for (int stream = 0; stream < STREAMS; stream++) {
            List<AnalogueSignal> channels = new ArrayList<>();
            for (int channel = 0; channel < CHANNELS; channel++) {
                channels.add(node.analogueInput("Channel" + stream + channel));
            }
            node.onSample(channels, this::read);
        }
    }

    private void read(Sample sample) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            if (sample.quality(channel).isGood()) {
                sum += sample.value(channel);
            }
        }
    }
}
