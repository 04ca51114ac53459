package io.hotbay.testkit;

import io.hotbay.api.LogicalNode;
import io.hotbay.api.Quality;
import io.hotbay.spi.model.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/** Plays the merging units, as an application of their IEDs. */
final class Waveforms {
    private static final double NS_PER_SECOND = 1e9;

    private record Wave(DoubleUnaryOperator shape, Quality quality) {}

    private final Rig rig;
    private final BenchBundle bundle;
    private final long startEpochNs;
    private final Map<String, Wave> waves = new HashMap<>();

    Waveforms(Rig rig) {
        this.rig = rig;
        bundle = new BenchBundle(rig, "the test's wave");
        startEpochNs = rig.time.epochNs();
    }

    void play(String reference, DoubleUnaryOperator shape, Quality quality) {
        Point point = rig.probe(reference).point();
        if (point == null) {
            throw new IllegalArgumentException(reference + " is no measurement");
        }
        String key = point.object().reference();
        if (!waves.containsKey(key)) {
            LogicalNode node = bundle.node(point.object().node().reference());
            node.supplySamples(List.of(node.measurement(point.object().path())), draft -> {
                Wave wave = Objects.requireNonNull(waves.get(key));
                double seconds = (double) (draft.epochNs() - startEpochNs) / NS_PER_SECOND;
                draft.set(0, wave.shape.applyAsDouble(seconds), wave.quality);
            });
        }
        waves.put(key, new Wave(shape, quality));
    }

    List<Double> record(String reference) {
        LogicalNode node = bundle.node(rig.locate(reference).node().reference());
        List<Double> samples = new ArrayList<>();
        node.onSample(
                List.of(node.analogueInput(reference)),
                sample -> samples.add(
                        sample.quality(0).validity() == Quality.Validity.GOOD ? sample.value(0) : Double.NaN));
        return Collections.unmodifiableList(samples);
    }
}
