package io.hotbay.core.app;

import io.hotbay.api.Handover;
import io.hotbay.api.Outcome;
import io.hotbay.core.control.ControlService;
import io.hotbay.core.input.Inputs;
import io.hotbay.core.input.Samplers;
import io.hotbay.core.lane.Fence;
import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.Suspect;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.store.Store;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One version of one application bundle. Only while it is in service do its handles set values, and are its listeners
 * and handlers called. Any thread may call it; versions change places on the process lane.
 */
public final class Application implements Suspect {
    private static final Logger LOG = LoggerFactory.getLogger(Application.class);

    private final String name;
    private final Lane process;
    private final Set<BoundNode> nodes = ConcurrentHashMap.newKeySet();
    private final Set<Cursor> cursors = ConcurrentHashMap.newKeySet();
    private final Set<Job> resuming = ConcurrentHashMap.newKeySet();
    private final Map<String, TimerHandle> timers = new ConcurrentHashMap<>();
    private final Set<DriverHandle> drivers = ConcurrentHashMap.newKeySet();
    private final Estate estate = new Estate(this);
    private final AtomicLong faults = new AtomicLong();
    private final AtomicLong overflows = new AtomicLong();
    private final AtomicInteger commandsUnderWay = new AtomicInteger();
    private final CompletableFuture<String> firstFault = new CompletableFuture<>();
    private volatile boolean active;
    private volatile boolean standingBy;
    private volatile boolean served;
    private volatile boolean hung;
    private volatile @Nullable String lastFault;

    // For the process lane only.
    /** The version that takes over again at the first fault, while this one is on probation. */
    private volatile @Nullable Application predecessor;

    private @Nullable Store changing;
    private long changingCommit;

    /**
     * Makes the record of a bundle.
     *
     * @param name its symbolic name, which its successors share
     * @param active false for a newcomer that waits for {@link #handTo}
     */
    public Application(String name, Lane process, boolean active) {
        this.name = name;
        this.process = process;
        this.active = active;
        standingBy = !active;
        served = active;
    }

    public String name() {
        return name;
    }

    public boolean isActive() {
        return active;
    }

    /** Returns how many times its code has thrown or hung. */
    public long faultCount() {
        return faults.get();
    }

    public @Nullable String lastFault() {
        return lastFault;
    }

    /** Returns how often a listener fell so far behind that changes were merged. */
    public long overflowCount() {
        return overflows.get();
    }

    void noteOverflow() {
        overflows.incrementAndGet();
    }

    /** Returns what completes when its code first throws or hangs. */
    public CompletableFuture<String> firstFault() {
        return firstFault;
    }

    /** Returns the references of the nodes that it holds. */
    public List<String> nodeReferences() {
        return nodes.stream().map(BoundNode::reference).distinct().sorted().toList();
    }

    public Handover handover() {
        return estate;
    }

    /** Ends what it registered through {@link #handover}. */
    public void releaseHandover() {
        estate.clear();
    }

    Lane process() {
        return process;
    }

    /** Gives it a node, made of its IED's parts. */
    public BoundNode bind(
            NodeModel node,
            ProcessImage image,
            Inputs inputs,
            Samplers samplers,
            ControlService controls,
            NodeServices services) {
        BoundNode bound = new BoundNode(new Lease(this), node, image, inputs, samplers, controls, services);
        nodes.add(bound);
        return bound;
    }

    void forget(BoundNode node) {
        nodes.remove(node);
    }

    Set<Cursor> cursors() {
        return cursors;
    }

    Set<DriverHandle> drivers() {
        return drivers;
    }

    /** Returns what is wrong with its hardware. */
    public List<String> driverFailures() {
        return drivers.stream()
                .flatMap(driver -> driver.failure().map(reason -> "the " + driver + " failed: " + reason).stream())
                .sorted()
                .toList();
    }

    /** Returns its timers by node and name. */
    Map<String, TimerHandle> timers() {
        return timers;
    }

    /** Returns the jobs that are woken whenever it comes into service or gives way to another version. */
    Set<Job> resuming() {
        return resuming;
    }

    /** Returns whether another version is in service in its place. */
    boolean isStandingBy() {
        return standingBy;
    }

    boolean hasServed() {
        return served;
    }

    /** Counts a command that will end later, until it does. */
    @SuppressWarnings("FutureReturnValueIgnored") // The action cannot fail.
    void noteUnderWay(CompletionStage<Outcome> command) {
        commandsUnderWay.incrementAndGet();
        command.whenComplete((outcome, failure) -> commandsUnderWay.decrementAndGet());
    }

    /** Does what {@link #handTo} does unless a command is under way, and returns whether it did. */
    public boolean handToIfIdle(Application successor) {
        return process.call(() -> {
            boolean idle = commandsUnderWay.get() == 0;
            if (idle) {
                handTo(successor);
            }
            return idle;
        });
    }

    /**
     * Puts {@code successor} in service in its place, between two jobs, with the values that both have handles for.
     * Until {@link #endProbation}, the successor's first fault puts this one back at once.
     */
    public void handTo(Application successor) {
        process.await(() -> {
            // Each change up to here is this version's to act on, and each later one the successor's.
            List<Cursor> all =
                    Stream.concat(cursors.stream(), successor.cursors.stream()).toList();
            Map<Store, Long> cut = new HashMap<>();
            all.forEach(cursor -> cut.computeIfAbsent(cursor.store(), store -> store.read(List.of(), new Values(0))));
            all.forEach(cursor -> cursor.catchUp(cut.getOrDefault(cursor.store(), 0L)));
            Map<String, String> state = active ? estate.collect() : Map.of();
            successor.predecessor = this;
            yieldTo(successor, state);
        });
    }

    /** Ends its probation, and returns whether it is still in service. */
    public boolean endProbation() {
        return process.call(() -> {
            predecessor = null;
            return active;
        });
    }

    /** Puts its predecessor back, if it is on probation. */
    public void failProbation(String reason) {
        if (predecessor != null) {
            process.await(() -> {
                if (predecessor != null) {
                    fault(reason);
                }
            });
        }
    }

    private void yieldTo(Application next, Map<String, String> state) {
        if (!hung) {
            drivers.forEach(driver -> driver.releaseContactsNotIn(next.drivers));
        }
        active = false;
        standingBy = true;
        for (BoundNode heir : next.nodes) {
            nodes.forEach(node -> heir.lease().inheritFrom(node.lease()));
        }
        timers.forEach((key, timer) -> Optional.ofNullable(next.timers.get(key)).ifPresent(timer::handTo));
        next.active = true;
        next.standingBy = false;
        next.served = true;
        resuming.forEach(Job::wake);
        next.resuming.forEach(Job::wake);
        next.estate.inherit(state);
    }

    private void goBack() {
        Application before = predecessor;
        Store store = changing;
        predecessor = null;
        if (before != null) {
            yieldTo(before, Map.of());
            // The change that this version failed on may have been a trip.
            before.cursors.stream()
                    .filter(cursor -> cursor.store().equals(store))
                    .forEach(cursor -> cursor.replay(changingCommit));
        }
    }

    /** Runs a listener for a commit of {@code store}; see {@link #run}. */
    void runFor(Store store, long commit, Runnable listener) {
        changing = store;
        changingCommit = commit;
        run(listener);
        changing = null;
    }

    /** Runs its code under the watchdog, and returns whether that ended normally. */
    boolean run(Runnable code) {
        String failure;
        Suspect outer = Fence.enter(this);
        try {
            code.run();
            return true;
        } catch (Throwable e) {
            failure = Fence.describe(e);
        } finally {
            Fence.leave(outer);
        }
        fault(failure);
        return false;
    }

    @Override
    public void onHang() {
        hung = true;
        fault("it hung, and was taken out of service");
        active = false;
        nodes.forEach(BoundNode::release);
    }

    private void fault(String failure) {
        faults.incrementAndGet();
        if (!failure.equals(lastFault)) {
            LOG.error("Application {} failed: {}", name, failure);
        }
        lastFault = failure;
        goBack();
        firstFault.complete(failure);
    }
}
