package io.hotbay.core.input;

import io.hotbay.core.lane.Fence;
import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.store.Step;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Heading;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one IED holds of a stream: the last message, in a store of its own, followed by one leaf that says whether it
 * still holds. It follows real or simulated messages as LPHD.Sim says (IEC 61850-7-1, 7.8.2). Messages come on the
 * process lane, and nothing allocates for them; any thread may hold, tap or watch it.
 */
final class ReceivedStream implements Subscription {
    /** Takes every sample, also one that equals the last. */
    interface Tap {
        void onSample(Values values, Heading.OfSample heading);

        /** Tells of the end of the stream, with the count, time and rate of the sample that would have been next. */
        void onSilence(int count, long epochNs, double rate);
    }

    final StreamInlet inlet;

    private final String ied;
    private final SimulationSwitch simulation;
    private final Lane process;
    private final Store store;
    private final Variable live;
    private final Values last;
    /** One step for the whole message, since staging it leaf by leaf would cost more than committing it. */
    private final Step takeLast;

    private final Job expiry;
    private volatile List<Tap> taps = List.of();
    private volatile List<Runnable> watchers = List.of();
    private volatile @Nullable String fault = "nothing received yet";
    private int holders;

    private long validUntilNs;
    private long expiryNs = Long.MAX_VALUE;
    private boolean simulating;
    private boolean misconfigured;
    private long confRev;
    private long stateNumber;
    private int nextCount;
    private long nextEpochNs;
    private double sampleRate;

    ReceivedStream(StreamInlet inlet, String ied, SimulationSwitch simulation, Lane process) {
        this.inlet = inlet;
        this.ied = ied;
        this.simulation = simulation;
        this.process = process;
        int size = inlet.carried.leafCount();
        live = new Variable(inlet.block().reference(), Fc.ST, Leaf.of(BasicType.BOOLEAN), size);
        store = new Store(new Values(size + 1), Stream.empty(), process.clock());
        last = new Values(size);
        takeLast = (commit, staged, index, detail, timestamp) -> {
            for (int leaf = 0; leaf < size; leaf++) {
                commit.put(leaf, last, leaf);
            }
            commit.put(live.firstLeaf(), 1);
        };
        expiry = process.job(this::expire);
    }

    /** Subscribes, until each call has been matched by one of {@link #release}. */
    synchronized void hold() {
        if (holders++ == 0) {
            inlet.add(this);
        }
    }

    synchronized void release() {
        if (--holders == 0) {
            inlet.remove(this);
            // Changes pass it by from now on, so a later holder must not find its values good.
            process.execute(() -> invalidate("nothing received since it was subscribed again"));
        }
    }

    synchronized boolean isHeld() {
        return holders > 0;
    }

    /** Adds a tap, and returns what removes it. */
    synchronized Runnable tap(Tap tap) {
        taps = Stream.concat(taps.stream(), Stream.of(tap)).toList();
        return () -> untap(tap);
    }

    private synchronized void untap(Tap tap) {
        taps = taps.stream().filter(each -> each != tap).toList();
    }

    /** Calls {@code watcher} on the process lane whenever what a supervising node shows may have changed. */
    synchronized void watch(Runnable watcher) {
        watchers = Stream.concat(watchers.stream(), Stream.of(watcher)).toList();
    }

    synchronized void unwatch(Runnable watcher) {
        watchers = watchers.stream().filter(each -> each != watcher).toList();
    }

    @Override
    public StreamBlock block() {
        return inlet.block();
    }

    @Override
    public String ied() {
        return ied;
    }

    @Override
    public boolean takes(boolean simulated) {
        return simulated ? simulation.isOn() : !simulating;
    }

    @Override
    public boolean isSampled() {
        return !taps.isEmpty();
    }

    @Override
    public void deliver(Values values, Heading heading) {
        Fence.check();
        long number = heading instanceof Heading.OfSample ? 0 : heading.number();
        boolean news = fault != null || simulating != heading.isSimulated() || stateNumber != number;
        if (fault != null || !last.matches(0, values, 0, last.size())) {
            last.set(0, values, 0, last.size());
            fault = null;
            Transaction.begin().step(store, takeLast, 0, 0, Transaction.NOW).end();
        }
        validUntilNs = heading.validUntilNs();
        // A timer that is too early sets itself again, which is cheaper than moving it for each sample.
        if (validUntilNs < expiryNs) {
            expireAt(validUntilNs);
        }
        if (news) {
            simulating = heading.isSimulated();
            misconfigured = false;
            confRev = heading.confRev();
            stateNumber = number;
            tellWatchers();
        }
        if (heading instanceof Heading.OfSample sample) {
            nextCount = (int) ((sample.number() + 1) % sample.wrap());
            nextEpochNs = sample.epochNs() + Math.round(1e9 / sample.rate());
            sampleRate = sample.rate();
            List<Tap> present = taps;
            for (int i = 0; i < present.size(); i++) {
                present.get(i).onSample(values, sample);
            }
        }
    }

    private void expireAt(long atNs) {
        expiryNs = atNs;
        expiry.wakeAt(atNs);
    }

    private void expire() {
        expiryNs = Long.MAX_VALUE;
        if (fault != null) {
            return;
        }
        if (store.clock().nowNs() < validUntilNs) {
            expireAt(validUntilNs);
        } else {
            invalidate(
                    block() instanceof GooseBlock
                            ? "expired: no message within the time allowed to live"
                            : "expired: the samples have stopped");
        }
    }

    @Override
    public void refuse(Heading heading, String reason) {
        // A test set that is configured wrongly must not take down the real stream beside it.
        if (heading.isSimulated() != simulating && fault == null) {
            return;
        }
        boolean news = !misconfigured || confRev != heading.confRev();
        misconfigured = true;
        confRev = heading.confRev();
        invalidate(reason);
        if (news) {
            tellWatchers();
        }
    }

    @Override
    public void invalidate(String reason) {
        Fence.check();
        boolean wasLive = fault == null;
        fault = reason;
        if (wasLive) {
            Transaction.begin().put(store, live.firstLeaf(), 0).end();
            tellWatchers();
            List<Tap> present = taps;
            for (int i = 0; i < present.size(); i++) {
                present.get(i).onSilence(nextCount, nextEpochNs, sampleRate);
            }
        }
    }

    /** Goes back to real messages. What was simulated must not outlast the test. */
    void endSimulation() {
        if (simulating) {
            simulating = false;
            invalidate("simulation has ended, and no real message has come since");
            tellWatchers();
        }
    }

    private void tellWatchers() {
        List<Runnable> present = watchers;
        for (int i = 0; i < present.size(); i++) {
            present.get(i).run();
        }
    }

    @Override
    public @Nullable String fault() {
        return fault;
    }

    boolean isSimulating() {
        return simulating;
    }

    boolean isMisconfigured() {
        return misconfigured;
    }

    /** Returns the confRev of the last message, delivered or refused. */
    long receivedConfRev() {
        return confRev;
    }

    long stateNumber() {
        return stateNumber;
    }

    /** Returns where a publisher's leaf lies here, with the quality and time of {@code point} if they are carried. */
    Source sourceOf(Variable leaf, @Nullable Point point) {
        Carried carried = inlet.carried;
        return new Source(
                store,
                Objects.requireNonNull(carried.copyOf(leaf)),
                point == null ? null : carried.copyOf(point.quality()),
                point == null ? null : carried.copyOf(point.time()),
                live);
    }
}
