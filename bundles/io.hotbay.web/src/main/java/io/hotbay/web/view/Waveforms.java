package io.hotbay.web.view;

import io.hotbay.core.input.SampleRecorder;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest samples of the streams that somebody is looking at. Any thread may call it. */
public final class Waveforms {
    static final int MOST_STREAMS = 4;
    static final long LINGER_NS = TimeUnit.SECONDS.toNanos(5);

    private static final double NS_PER_MS = 1e6;

    /** A channel, with null where a sample is missing or not good. */
    public record Channel(String name, String unit, List<@Nullable Float> values) {}

    /** Samples, with their times counted from the first. */
    public record Waveform(List<Float> milliseconds, List<Channel> channels) {}

    private record Watched(SampleRecorder recorder, List<String> units, long askedNs) {}

    private final Station station;
    private final Map<String, Watched> watched = new HashMap<>();

    Waveforms(Station station) {
        this.station = station;
    }

    /** Returns the references of the file's sampled value streams. */
    public List<String> streams() {
        return inlets().map(inlet -> inlet.block().reference()).toList();
    }

    private Stream<Inlet> inlets() {
        return station.inlets().stream().filter(inlet -> inlet.block() instanceof SampledValueBlock);
    }

    /** Returns a stream's last samples. Recording starts with the first call, which therefore returns none. */
    public Waveform latest(String stream, int milliseconds) {
        Watched source = watch(stream);
        List<Channel> channels = new ArrayList<>();
        for (Point point : source.recorder.points()) {
            String name = point.object().node().name() + '.' + point.object().path();
            channels.add(new Channel(name, source.units.get(channels.size()), new ArrayList<>()));
        }
        List<SampleRecorder.Sample> samples = source.recorder.latest(TimeUnit.MILLISECONDS.toNanos(milliseconds));
        List<Float> times = new ArrayList<>();
        for (SampleRecorder.Sample sample : samples) {
            float time = (float) ((sample.epochNs() - samples.get(0).epochNs()) / NS_PER_MS);
            if (sample.missedBefore() > 0 && !times.isEmpty()) {
                times.add((times.get(times.size() - 1) + time) / 2);
                channels.forEach(channel -> channel.values.add(null));
            }
            times.add(time);
            for (int i = 0; i < channels.size(); i++) {
                float value = sample.values().get(i).floatValue();
                channels.get(i).values.add(Float.isFinite(value) ? Float.valueOf(value) : null);
            }
        }
        return new Waveform(times, channels);
    }

    private synchronized Watched watch(String stream) {
        Watched known = watched.get(stream);
        if (known == null) {
            known = open(stream);
        }
        watched.put(
                stream, new Watched(known.recorder, known.units, station.clock().nowNs()));
        return known;
    }

    private Watched open(String stream) {
        Inlet inlet = inlets().filter(each -> each.block().reference().equals(stream))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException("there is no sampled value stream " + stream));
        if (watched.size() >= MOST_STREAMS) {
            throw new ConfigurationException(MOST_STREAMS + " other streams are being plotted, which is the most");
        }
        SampleRecorder recorder = SampleRecorder.open(inlet, station.clock());
        Values configured = recorder.publisher().initialValues();
        return new Watched(
                recorder,
                recorder.points().stream()
                        .map(point -> unitOf(point, configured))
                        .toList(),
                0);
    }

    /** Merging units often leave the unit out, since the name of the data object says it. */
    private static String unitOf(Point point, Values configured) {
        String unit = Reading.unitOf(point.object(), leaf -> configured.slice(leaf.firstLeaf(), 1));
        String name = point.object().path();
        return !unit.isEmpty() ? unit : name.startsWith("Amp") ? "A" : name.startsWith("Vol") ? "V" : "";
    }

    synchronized void closeUnwatched() {
        long nowNs = station.clock().nowNs();
        watched.values().stream()
                .filter(each -> nowNs - each.askedNs >= LINGER_NS)
                .forEach(each -> each.recorder.close());
        watched.values().removeIf(each -> nowNs - each.askedNs >= LINGER_NS);
    }

    synchronized void close() {
        watched.values().forEach(each -> each.recorder.close());
        watched.clear();
    }
}
