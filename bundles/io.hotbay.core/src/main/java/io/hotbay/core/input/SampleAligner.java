package io.hotbay.core.input;

import io.hotbay.api.BindingException;
import io.hotbay.api.Quality;
import io.hotbay.api.Sample;
import io.hotbay.core.process.Scale;
import io.hotbay.spi.device.Heading;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Joins the samples that several streams bring under one smpCnt. An instant is passed on once every awaited stream has
 * reached it. A stream that falls a window behind is no longer awaited, and its channels are invalid, until it keeps up
 * again; so the leading stream is the only clock. It runs on the process lane, and nothing allocates once it is open.
 */
public final class SampleAligner {
    private static final double WINDOW_SECONDS = 0.02;
    private static final int LEAST_WINDOW = 16;
    private static final int ROWS = 512;
    private static final long NS_PER_SECOND = 1_000_000_000L;

    /** A channel's place in the list, and where its value and quality lie in a message; the latter may be -1. */
    private record Channel(int index, int value, int quality, Scale scale) {}

    private final List<Tributary> tributaries = new ArrayList<>();
    private final Consumer<Sample> listener;
    private final SampleRow[] rows;
    private int head;
    private int pending;
    /** The count of the row at {@link #head}. */
    private int next;

    private int wrap;
    private int window;
    private double rate;
    private long lastEpochNs;
    private long missed;
    private int lateInARow;
    private boolean running;

    private SampleAligner(List<Inputs.Bound> inputs, Consumer<Sample> listener) {
        this.listener = listener;
        Map<ReceivedStream, Tributary> byStream = new LinkedHashMap<>();
        for (int index = 0; index < inputs.size(); index++) {
            Inputs.Bound input = inputs.get(index);
            ReceivedStream stream = input.stream();
            if (stream != null) {
                Variable quality = input.source().quality();
                byStream.computeIfAbsent(stream, Tributary::new)
                        .channels
                        .add(new Channel(
                                index,
                                input.source().value().firstLeaf(),
                                quality == null ? -1 : quality.firstLeaf(),
                                input.scale()));
            }
        }
        tributaries.addAll(byStream.values());
        rows = new SampleRow[tributaries.size() > 1 ? ROWS : 1];
        Arrays.setAll(rows, row -> new SampleRow(inputs.size()));
    }

    /**
     * Calls {@code listener} for each instant from now on, and returns what ends that.
     *
     * @throws BindingException if an input is not sampled, or two are sampled at different rates
     */
    public static Runnable open(List<Inputs.Bound> inputs, Consumer<Sample> listener) {
        SampledValueBlock first = null;
        for (Inputs.Bound input : inputs) {
            ReceivedStream stream = input.stream();
            if (stream == null) {
                continue;
            }
            if (!(stream.block() instanceof SampledValueBlock block)) {
                throw new BindingException(input.source().value().reference() + " is not sampled: it comes with "
                        + stream.block().reference() + "; listen to it with onChange");
            }
            first = first == null ? block : first;
            if (block.mode() == first.mode() && block.sampleRate() != first.sampleRate()) {
                throw new BindingException(first.reference() + " and " + block.reference()
                        + " have different sample rates; listen to each on its own");
            }
        }
        List<Runnable> endings = new SampleAligner(inputs, listener)
                .tributaries.stream().map(each -> each.stream.tap(each)).toList();
        return () -> endings.forEach(Runnable::run);
    }

    private void take(Tributary from, Values values, Heading.OfSample heading) {
        if (!running || lateInARow > window || rows.length == 1) {
            restart(heading);
        }
        int ahead = Math.floorMod(heading.number() - next, wrap);
        if (heading.rate() != rate || ahead > wrap / 2) {
            lateInARow++;
            from.awaited = heading.rate() == rate && wrap - ahead <= window;
            return;
        }
        lateInARow = 0;
        from.awaited = true;
        for (; ahead >= window && pending > 0; ahead--) {
            giveUpOnHead();
        }
        if (ahead >= window) {
            missed += ahead;
            next = (int) heading.number();
            ahead = 0;
        }
        from.fill(rows[(head + ahead) % rows.length], values, heading);
        from.reached = ahead + 1;
        pending = Math.max(pending, from.reached);
        passOnWhatIsWhole();
    }

    /** Starts from this sample. A single stream does so each time, since its protocol has put it in order. */
    private void restart(Heading.OfSample heading) {
        while (pending > 0) {
            passOn();
        }
        // If the others had still been sending, this one would not have been late for so long.
        boolean alone = running;
        running = true;
        missed = heading.missedBefore();
        next = (int) heading.number();
        wrap = heading.wrap();
        rate = heading.rate();
        window = Math.min(Math.min(Math.max((int) (rate * WINDOW_SECONDS), LEAST_WINDOW), rows.length), wrap / 2);
        for (int i = 0; i < tributaries.size(); i++) {
            tributaries.get(i).awaited = !alone && tributaries.get(i).stream.fault() == null;
        }
    }

    private void giveUpOnHead() {
        for (int i = 0; i < tributaries.size(); i++) {
            tributaries.get(i).awaited &= tributaries.get(i).reached > 0;
        }
        passOn();
    }

    private void passOnWhatIsWhole() {
        while (pending > 0) {
            for (int i = 0; i < tributaries.size(); i++) {
                if (tributaries.get(i).awaited && tributaries.get(i).reached == 0) {
                    return;
                }
            }
            passOn();
        }
    }

    private void passOn() {
        SampleRow row = rows[head];
        head = (head + 1) % rows.length;
        next = (next + 1) % wrap;
        pending--;
        for (int i = 0; i < tributaries.size(); i++) {
            tributaries.get(i).reached = Math.max(0, tributaries.get(i).reached - 1);
        }
        if (row.isEmpty()) {
            missed++;
            return;
        }
        row.setMissedBefore(missed);
        missed = 0;
        lastEpochNs = row.epochNs();
        listener.accept(row);
        row.clear();
    }

    /** Once the last stream has stopped, the listener gets one wholly invalid sample, since it has no other clock. */
    private void fallSilent(Tributary silent, int count, long epochNs, double silentRate) {
        silent.awaited = false;
        passOnWhatIsWhole();
        for (int i = 0; i < tributaries.size(); i++) {
            if (tributaries.get(i).stream.fault() == null) {
                return;
            }
        }
        if (running) {
            running = false;
            rows[head].place(next, lastEpochNs + Math.round(NS_PER_SECOND / rate), rate);
            listener.accept(rows[head]);
        } else if (rate == 0) {
            // It has had no sample yet, but may have taken over values from a version that had.
            rows[head].place(count, epochNs, silentRate);
            listener.accept(rows[head]);
        }
    }

    /** One stream, and the channels that it brings. */
    private final class Tributary implements ReceivedStream.Tap {
        final ReceivedStream stream;
        final List<Channel> channels = new ArrayList<>();
        boolean awaited;
        /** How many of the pending rows it has filled or passed over. */
        int reached;

        Tributary(ReceivedStream stream) {
            this.stream = stream;
        }

        void fill(SampleRow row, Values values, Heading.OfSample heading) {
            row.join(heading);
            for (int i = 0; i < channels.size(); i++) {
                Channel channel = channels.get(i);
                row.set(
                        channel.index,
                        channel.scale.decode(values.number(channel.value)),
                        channel.quality < 0 ? Quality.GOOD : Quality.of((int) values.number(channel.quality)));
            }
        }

        @Override
        public void onSample(Values values, Heading.OfSample heading) {
            take(this, values, heading);
        }

        @Override
        public void onSilence(int count, long epochNs, double silentRate) {
            fallSilent(this, count, epochNs, silentRate);
        }
    }
}
