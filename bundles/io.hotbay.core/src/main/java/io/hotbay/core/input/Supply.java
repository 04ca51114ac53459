package io.hotbay.core.input;

import io.hotbay.api.Quality;
import io.hotbay.api.SampleDraft;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.Scale;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** What one supplier contributes to the samples of one block. For the process lane only; nothing allocates. */
final class Supply implements SampleDraft {
    /** A place of a channel's value in the message. An analogue value may be there as a real and as an integer. */
    private record Place(int index, Scale scale) {}

    private static final class Channel {
        final List<Place> places = new ArrayList<>();
        final int[] qualities;
        final int[] times;
        double value;
        Quality quality = Quality.INVALID;

        Channel(Point point, Carried carried, ProcessImage image) {
            qualities = carried.placesOf(point.quality());
            times = carried.placesOf(point.time());
            for (String path : DataObject.VALUE_PATHS) {
                Variable leaf = point.scope().find(path);
                if (leaf != null && leaf.type() instanceof Leaf && (path.endsWith(".f") || path.endsWith(".i"))) {
                    Scale scale = Scale.of(point.object(), leaf, image::read);
                    Arrays.stream(carried.placesOf(leaf)).forEach(index -> places.add(new Place(index, scale)));
                }
            }
        }

        void write(Values into, boolean trusted, long timestamp) {
            Quality honest = trusted && !Double.isNaN(value) ? quality : quality.with(Quality.Validity.INVALID);
            double sent = trusted && !Double.isNaN(value) ? value : 0;
            for (int i = 0; i < places.size(); i++) {
                Place place = places.get(i);
                into.setNumber(place.index, place.scale.encode(sent));
                if (!place.scale.holds(sent)) {
                    honest = honest.with(Quality.Validity.INVALID).with(Quality.Flag.OVERFLOW);
                }
            }
            for (int index : qualities) {
                into.setNumber(index, honest.bits());
            }
            for (int index : times) {
                into.setNumber(index, timestamp);
            }
        }
    }

    final SampleSupplier supplier;

    private final Channel[] channels;
    private int count;
    private long epochNs;
    private double rate;

    Supply(SampleSupplier supplier, List<Point> points, Carried carried, ProcessImage image) {
        this.supplier = supplier;
        channels =
                points.stream().map(point -> new Channel(point, carried, image)).toArray(Channel[]::new);
    }

    /** Returns whether the block carries the value of a channel. */
    boolean carries(int channel) {
        return !channels[channel].places.isEmpty();
    }

    void fill(Values into, int sampleCount, long takenNs, double samplesPerSecond, int timeQuality) {
        count = sampleCount;
        epochNs = takenNs;
        rate = samplesPerSecond;
        for (Channel channel : channels) {
            channel.value = 0;
            channel.quality = Quality.INVALID;
        }
        boolean trusted = supplier.supply(this);
        long timestamp = UtcTime.of(takenNs, timeQuality);
        for (Channel channel : channels) {
            channel.write(into, trusted, timestamp);
        }
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public long epochNs() {
        return epochNs;
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public void set(int channel, double value) {
        set(channel, value, Quality.GOOD);
    }

    @Override
    public void set(int channel, double value, Quality quality) {
        channels[channel].quality = Objects.requireNonNull(quality);
        channels[channel].value = value;
    }
}
