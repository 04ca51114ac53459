package io.hotbay.core.input;

import io.hotbay.api.Quality;
import io.hotbay.api.Sample;
import io.hotbay.spi.device.Heading;
import java.util.Arrays;

/** One instant of a {@link SampleAligner}, filled stream by stream and then reused. For the process lane only. */
final class SampleRow implements Sample {
    private static final Quality ABSENT = Quality.INVALID.with(Quality.Flag.OLD_DATA);

    private final double[] values;
    private final Quality[] qualities;
    private boolean empty;
    private final CommonClock clocks = new CommonClock();
    private int count;
    private long epochNs;
    private double rate;
    private long missedBefore;

    SampleRow(int channels) {
        values = new double[channels];
        qualities = new Quality[channels];
        clear();
    }

    void clear() {
        Arrays.fill(values, 0);
        Arrays.fill(qualities, ABSENT);
        empty = true;
        clocks.clear();
        missedBefore = 0;
    }

    boolean isEmpty() {
        return empty;
    }

    /** Notes that a stream has brought this instant. */
    void join(Heading.OfSample heading) {
        clocks.add(heading.synch(), heading.grandmaster());
        if (empty) {
            place((int) heading.number(), heading.epochNs(), heading.rate());
        }
        empty = false;
    }

    void place(int sampleCount, long takenNs, double samplesPerSecond) {
        count = sampleCount;
        epochNs = takenNs;
        rate = samplesPerSecond;
    }

    void set(int channel, double value, Quality quality) {
        values[channel] = value;
        qualities[channel] = quality;
    }

    void setMissedBefore(long missed) {
        missedBefore = missed;
    }

    @Override
    public double value(int channel) {
        return values[channel];
    }

    @Override
    public Quality quality(int channel) {
        return qualities[channel];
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
    public long missedBefore() {
        return missedBefore;
    }

    @Override
    public boolean isSynchronised() {
        return clocks.isCommon();
    }
}
