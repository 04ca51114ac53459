package io.hotbay.core.input;

import io.hotbay.api.Quality;
import io.hotbay.core.process.Scale;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Heading;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest real samples of one stream for a display, beside the IEDs that subscribe and unseen by them. The
 * process lane only copies numbers into a ring; any thread may read it, without a lock.
 */
public final class SampleRecorder implements Subscription, AutoCloseable {
    /** The most samples that {@link #latest} gives. */
    public static final int MOST_SAMPLES = 8192;

    private static final int CAPACITY = 2 * MOST_SAMPLES;
    private static final int MOST_CHANNELS = 32;
    private static final String SILENT = "no samples arrive";

    /** A sample: when it was taken, how many are missing before it, and each point's value or NaN if that is not good. */
    public record Sample(long epochNs, long missedBefore, List<Double> values) {}

    /** Where a point's value and quality lie in a message; the latter may be -1. */
    private record Channel(Point point, int value, int quality, Scale scale) {}

    private final StreamInlet inlet;
    private final Clock clock;
    private final List<Channel> channels = new ArrayList<>();
    private final double[] ring;
    private final long[] takenNs = new long[CAPACITY];
    private final long[] missedBefore = new long[CAPACITY];
    private final AtomicLong written = new AtomicLong();
    private volatile long validUntilNs = Long.MIN_VALUE;

    private SampleRecorder(StreamInlet inlet, Clock clock) {
        this.inlet = inlet;
        this.clock = clock;
        Values configured = inlet.publisher.initialValues();
        inlet.carried.members().stream().flatMap(Variable::leaves).forEach(leaf -> addChannel(leaf, configured));
        ring = new double[CAPACITY * channels.size()];
    }

    /** Starts to record one of the station's sampled value streams. */
    public static SampleRecorder open(Inlet inlet, Clock clock) {
        SampleRecorder recorder = new SampleRecorder((StreamInlet) inlet, clock);
        recorder.inlet.add(recorder);
        return recorder;
    }

    private void addChannel(Variable leaf, Values configured) {
        BasicType basic = leaf.leaf().basic();
        NodeModel node = inlet.publisher.node(leaf.reference());
        Point point = node == null ? null : node.point(IedModel.pathOf(leaf.reference()));
        if (point != null
                && (basic.isInteger() || basic.kind() == BasicType.Kind.FLOAT)
                && channels.size() < MOST_CHANNELS) {
            Variable quality = inlet.carried.copyOf(point.quality());
            channels.add(new Channel(
                    point,
                    inlet.carried.placesOf(leaf)[0],
                    quality == null ? -1 : quality.firstLeaf(),
                    Scale.of(point.object(), leaf, setting -> configured.slice(setting.firstLeaf(), 1))));
        }
    }

    public IedModel publisher() {
        return inlet.publisher;
    }

    /** Returns the publisher's points that it records: the first 32 numbers of the data set. */
    public List<Point> points() {
        return channels.stream().map(Channel::point).toList();
    }

    /** Returns the samples of the last {@code spanNs}, oldest first; none once the stream has stopped. */
    public List<Sample> latest(long spanNs) {
        long end = written.get();
        if (end == 0 || fault() != null) {
            return List.of();
        }
        long start = end - 1;
        long newestNs = takenNs[at(start)];
        while (start > Math.max(0, end - MOST_SAMPLES)
                && takenNs[at(start - 1)] < takenNs[at(start)]
                && newestNs - takenNs[at(start - 1)] < spanNs) {
            start--;
        }
        List<Sample> samples = new ArrayList<>();
        for (long sample = start; sample < end; sample++) {
            List<Double> values = new ArrayList<>(channels.size());
            for (int i = 0; i < channels.size(); i++) {
                values.add(ring[at(sample) * channels.size() + i]);
            }
            samples.add(new Sample(takenNs[at(sample)], missedBefore[at(sample)], values));
        }
        // The writer may have come round while this thread stood still.
        return written.addAndGet(0) - start < CAPACITY ? samples : List.of();
    }

    private static int at(long sample) {
        return (int) (sample % CAPACITY);
    }

    @Override
    public void deliver(Values values, Heading heading) {
        if (heading instanceof Heading.OfSample sample) {
            int row = at(written.get());
            takenNs[row] = sample.epochNs();
            missedBefore[row] = sample.missedBefore();
            for (int i = 0; i < channels.size(); i++) {
                Channel channel = channels.get(i);
                boolean good = channel.quality < 0
                        || Quality.of((int) values.number(channel.quality)).validity() == Quality.Validity.GOOD;
                ring[row * channels.size() + i] =
                        good ? channel.scale.decode(values.number(channel.value)) : Double.NaN;
            }
            validUntilNs = heading.validUntilNs();
            written.incrementAndGet();
        }
    }

    @Override
    public StreamBlock block() {
        return inlet.block();
    }

    @Override
    public String ied() {
        return "(plot)";
    }

    @Override
    public boolean takes(boolean simulated) {
        return !simulated;
    }

    @Override
    public boolean isSampled() {
        return true;
    }

    @Override
    public void refuse(Heading heading, String reason) {
        invalidate(reason);
    }

    @Override
    public void invalidate(String reason) {
        validUntilNs = Long.MIN_VALUE;
    }

    @Override
    public @Nullable String fault() {
        return clock.nowNs() < validUntilNs ? null : SILENT;
    }

    @Override
    public void close() {
        inlet.remove(this);
    }
}
