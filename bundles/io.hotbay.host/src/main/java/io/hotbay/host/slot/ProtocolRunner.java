package io.hotbay.host.slot;

import io.hotbay.core.lane.Lane;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The places of one protocol, across its versions. One thread at a time changes it; slots ask it from their lanes which
 * version to run.
 */
public final class ProtocolRunner {
    private static final Logger LOG = LoggerFactory.getLogger(ProtocolRunner.class);

    /**
     * What a handover did.
     *
     * @param failure completes with the reason if the newcomer fails while it is on probation
     */
    public record Handover(int slots, long longestPauseNs, CompletableFuture<String> failure) {}

    private record Probation(Deployment fallback, CompletableFuture<String> failure) {}

    private final String name;
    private final Wiring wiring;
    private final List<RunningPlace> places = new CopyOnWriteArrayList<>();
    private volatile @Nullable Deployment current;
    private volatile @Nullable Probation probation;
    private volatile @Nullable String lastFault;
    private final AtomicLong faults = new AtomicLong();
    private final Map<String, Archive> archives = new HashMap<>();
    private int stateFormat;

    public ProtocolRunner(String name, Wiring wiring) {
        this.name = name;
        this.wiring = wiring;
    }

    public String name() {
        return name;
    }

    /** Returns the version in service, or null while its bundle is away. */
    public @Nullable Deployment current() {
        return current;
    }

    /** Returns how often a machine has failed with no earlier version to go back to. */
    public long faultCount() {
        return faults.get();
    }

    public @Nullable String lastFault() {
        return lastFault;
    }

    /** Returns whether {@code protocol} could carry on from what the slots hold. */
    public boolean isReadableBy(Protocol protocol) {
        return places.isEmpty() || protocol.reads(stateFormat);
    }

    /** Puts a plan in service, keeping the slots that it keeps. If a port cannot be had, nothing changes. */
    public void deploy(Deployment next) {
        List<RunningPlace> leaving = newestFirst().stream()
                .filter(place -> !next.places().contains(place.place()))
                .toList();
        Set<Place> open = places.stream().map(RunningPlace::place).collect(Collectors.toSet());
        List<Place> coming =
                next.places().stream().filter(place -> !open.contains(place)).toList();
        List<RunningPlace> inTheWay = leaving.stream()
                .filter(place -> coming.stream().anyMatch(place::holdsPortOf))
                .toList();
        List<RunningPlace> opened = new ArrayList<>();
        if (!inTheWay.isEmpty()) {
            coming.forEach(place -> RunningPlace.probe(place, wiring));
        }
        inTheWay.forEach(RunningPlace::releasePort);
        try {
            // They have no machine until the plan is in service, so nothing is sent from them yet.
            coming.forEach(place -> opened.add(new RunningPlace(this, place, wiring)));
            next.storeFiles();
        } catch (RuntimeException e) {
            opened.forEach(place -> place.close("another port could not be had"));
            inTheWay.forEach(RunningPlace::openPort);
            throw e;
        }
        for (RunningPlace place : leaving) {
            places.remove(place);
            place.close("it is no longer configured");
        }
        places.addAll(opened);
        current = next;
        stateFormat = next.protocol().stateFormat();
        resumeAll();
    }

    /** Hands the slots to a newcomer, on probation until {@link #endProbation}. Places that it lacks stay as they are. */
    public Handover handOver(Deployment newcomer) {
        Probation started = new Probation(Objects.requireNonNull(current), new CompletableFuture<>());
        probation = started;
        current = newcomer;
        List<Long> pauses = resumeAll();
        return new Handover(pauses.size(), pauses.stream().max(Long::compare).orElse(0L), started.failure);
    }

    /** Fails the newcomer, if one is on probation. */
    public synchronized void failProbation(String reason) {
        Probation running = probation;
        if (running != null && running.failure.complete(reason)) {
            current = running.fallback;
        }
    }

    /**
     * Ends the probation, and returns why the slots went back; or null if the newcomer stays.
     *
     * @param commit records the newcomer, once it has held; if that throws, the slots go back
     */
    public @Nullable String endProbation(Runnable commit) {
        Probation running = Objects.requireNonNull(probation);
        // A hang that has begun but is not yet noticed must count too.
        places.forEach(RunningPlace::awaitLane);
        Deployment newcomer;
        synchronized (this) {
            newcomer = running.failure.isDone() ? null : current;
            probation = null;
        }
        String failure = running.failure.getNow(null);
        if (newcomer != null) {
            try {
                deploy(newcomer);
                commit.run();
                return null;
            } catch (ConfigurationException e) {
                failure = e.getMessage();
            }
        }
        deploy(running.fallback);
        return failure;
    }

    /** Takes the machines away. The slots keep their state, connections and input. */
    public void suspend() {
        current = null;
        resumeAll();
    }

    /** Returns what the slots hold, which is safe to touch only between {@link #suspend} and the next plan. */
    public List<SuspendedSlot> suspendedSlots() {
        if (current != null) {
            throw new IllegalStateException("the slots of " + name + " are not suspended");
        }
        return places.stream().flatMap(RunningPlace::suspendedSlots).toList();
    }

    public void close(String reason) {
        newestFirst().forEach(place -> place.close(reason));
        places.clear();
        // Last, or a shared slot that had a turn meanwhile would lose its machine, and with it what is yet to be
        // stored.
        current = null;
    }

    /** Returns the order of closing, in which a shared place outlasts those that use it. */
    private List<RunningPlace> newestFirst() {
        List<RunningPlace> reversed = new ArrayList<>(places);
        Collections.reverse(reversed);
        return reversed;
    }

    Archive archiveOf(String placeName, Lane lane) {
        return archives.computeIfAbsent(
                placeName, absent -> new Archive(wiring.station().ledgers(), name, placeName, lane));
    }

    Stream<RunningPlace> placesNamed(String placeName) {
        return places.stream().filter(place -> place.place().name().equals(placeName));
    }

    private List<Long> resumeAll() {
        return places.stream().flatMap(place -> place.resume().stream()).toList();
    }

    @Nullable
    Deployment deploymentOf(Place place) {
        Deployment present = current;
        Probation running = probation;
        if (present != null && present.places().contains(place)) {
            return present;
        }
        return running == null ? null : running.fallback;
    }

    /** Notes a failure, and returns whether the slot has an earlier version to go back to. */
    synchronized boolean onFault(@Nullable Deployment failed, String reason) {
        if (!reason.equals(lastFault)) {
            LOG.error("Protocol {} failed at {}", name, reason);
        }
        Probation running = probation;
        if (running != null && failed != running.fallback) {
            failProbation(reason);
            return true;
        }
        lastFault = reason;
        faults.incrementAndGet();
        return false;
    }

    public List<Map<String, String>> describe(String topic) {
        return places.stream().flatMap(place -> place.describe(topic).stream()).toList();
    }

    public List<Status.Place> placeStatus() {
        return places.stream().map(RunningPlace::status).toList();
    }

    public List<Status.Port> portStatus() {
        return places.stream().flatMap(place -> place.portStatus().stream()).toList();
    }
}
