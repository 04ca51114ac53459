package io.hotbay.testkit;

import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Heading;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Sampler;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Carries each stream of the file to its subscribers as values, where a device has protocols and frames. */
final class ProcessBus {
    private static final long NS_PER_SECOND = 1_000_000_000L;
    private static final int BACKLOG = 256;

    private final List<Link> links = new ArrayList<>();
    private final Lane lane;
    private int frequency = 50;

    ProcessBus(RunningStation station) {
        lane = station.process();
        for (Inlet inlet : station.inlets()) {
            RunningIed publisher = Objects.requireNonNull(
                    station.iedOf(inlet.block().variable().reference()));
            links.add(
                    inlet.block() instanceof SampledValueBlock block
                            ? new Samples(inlet, publisher, block)
                            : new Events(inlet, publisher));
        }
    }

    void setFrequency(int hertz) {
        if (hertz <= 0) {
            throw new IllegalArgumentException("the frequency must be above zero, not " + hertz);
        }
        frequency = hertz;
    }

    void setConnected(RunningIed publisher, boolean connected) {
        for (Link link : links) {
            if (link.publisher == publisher) {
                link.connected = connected;
                if (!connected) {
                    link.inlet.subscriptions().forEach(each -> each.invalidate("its publisher is disconnected"));
                }
            }
        }
    }

    void dropSamples(RunningIed publisher, int count) {
        for (Link link : links) {
            if (link.publisher == publisher && link instanceof Samples samples) {
                samples.toDrop = count;
            }
        }
    }

    /** Stands for the repetitions that reach whoever has subscribed since the last call. */
    void greetNewcomers() {
        links.forEach(Link::greet);
    }

    private abstract static class Link implements Heading {
        final Inlet inlet;
        final RunningIed publisher;
        final List<Variable> members;
        final Values values;
        boolean connected = true;
        long number;

        Link(Inlet inlet, RunningIed publisher) {
            this.inlet = inlet;
            this.publisher = publisher;
            members = Objects.requireNonNull(inlet.block().dataSet()).variables();
            values = new Values(members.stream().mapToInt(Variable::leafCount).sum());
        }

        abstract void greet();

        final void send() {
            if (connected) {
                inlet.subscriptions().forEach(each -> each.deliver(values, this));
            }
        }

        @Override
        public boolean isSimulated() {
            return false;
        }

        @Override
        public long confRev() {
            return inlet.block().confRev();
        }

        @Override
        public long number() {
            return number;
        }

        @Override
        public long validUntilNs() {
            return Long.MAX_VALUE;
        }
    }

    /** A GOOSE stream: one message for each commit. */
    private final class Events extends Link {
        private final Feed feed;

        Events(Inlet inlet, RunningIed publisher) {
            super(inlet, publisher);
            publisher.read(members, values);
            number = 1;
            feed = publisher
                    .store()
                    .feed(members, Trigger.ANY_CHANGE, BACKLOG * members.size(), lane.job(this::publish)::wake);
        }

        private void publish() {
            while (feed.hasEntry()) {
                feed.copyTo(
                        values,
                        members.stream()
                                .limit(feed.member())
                                .mapToInt(Variable::leafCount)
                                .sum());
                boolean whole = feed.endsCommit();
                feed.remove();
                if (whole) {
                    number++;
                    send();
                }
            }
        }

        @Override
        void greet() {
            send();
        }
    }

    /** A stream of samples. It rests while nobody takes it, so that time passes quickly. */
    private final class Samples extends Link implements Heading.OfSample {
        private final SampledValueBlock block;
        private final Sampler sampler;
        private final Job tick = lane.job(this::take);
        private boolean running;
        private int toDrop;
        private long missed;

        Samples(Inlet inlet, RunningIed publisher, SampledValueBlock block) {
            super(inlet, publisher);
            this.block = block;
            sampler = publisher.sampler(block);
        }

        @Override
        void greet() {
            if (!running && block.sampleRate() > 0 && !inlet.subscriptions().isEmpty()) {
                running = true;
                scheduleNext();
            }
        }

        private void take() {
            number = lastTaken() % wrap();
            sampler.take(values, (int) number, epochNs(), rate());
            if (toDrop > 0) {
                toDrop--;
                missed++;
            } else {
                send();
                missed = 0;
            }
            running = sampler.isSupplied() || inlet.subscriptions().stream().anyMatch(Subscription::isSampled);
            if (running) {
                scheduleNext();
            }
        }

        private long perSecond() {
            return switch (block.mode()) {
                case SAMPLES_PER_PERIOD -> (long) block.sampleRate() * frequency;
                case SAMPLES_PER_SECOND -> block.sampleRate();
                case SECONDS_PER_SAMPLE -> 1;
            };
        }

        private long spanNs() {
            return NS_PER_SECOND * (block.mode() == SampledValueBlock.Mode.SECONDS_PER_SAMPLE ? block.sampleRate() : 1);
        }

        private long lastTaken() {
            return epochNs() / spanNs() * perSecond() + epochNs() % spanNs() * perSecond() / spanNs();
        }

        private void scheduleNext() {
            long next = lastTaken() + 1;
            long atNs = next / perSecond() * spanNs() + (next % perSecond() * spanNs() + perSecond() - 1) / perSecond();
            tick.wakeAt(lane.clock().nowNs() + atNs - epochNs());
        }

        @Override
        public int wrap() {
            return perSecond() > 1 ? (int) perSecond() : 1 << Short.SIZE;
        }

        @Override
        public double rate() {
            return (double) perSecond() * NS_PER_SECOND / (double) spanNs();
        }

        @Override
        public long epochNs() {
            return lane.clock().epochNs();
        }

        @Override
        public long missedBefore() {
            return missed;
        }

        @Override
        public boolean isSynchronised() {
            return true;
        }
    }
}
