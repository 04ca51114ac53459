package io.hotbay.host.swap;

import io.hotbay.core.lane.Lane;
import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.HostSettings;
import io.hotbay.host.home.HomeFiles;
import io.hotbay.host.manage.Status;
import io.hotbay.host.scratch.ApplicationRehearsal;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.slot.PlanFiles;
import io.hotbay.host.slot.ProtocolRunner;
import io.hotbay.host.slot.Wiring;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Follows the {@link Protocol} services: it starts them, and holds their slots through a plain stop or update. A bundle
 * that is being swapped in is left to {@link #swapIn}. Any thread may call it; one change runs at a time.
 */
public final class Protocols {
    private static final Logger LOG = LoggerFactory.getLogger(Protocols.class);

    private record Offer(Bundle bundle, Protocol protocol) {}

    private static final class Entry {
        private final ProtocolRunner runner;
        private volatile String state = "starting";
        private volatile String version = "";
        private long absences;

        Entry(ProtocolRunner runner) {
            this.runner = runner;
        }
    }

    private final Wiring wiring;
    private final Configurations configurations;
    private final Path home;
    private final Lane housekeeping;
    private final ServiceTracker<Protocol, Offer> tracker;
    private final Map<String, Entry> entries = new ConcurrentSkipListMap<>();
    private volatile @Nullable String swapping;
    private volatile boolean serving;

    public Protocols(
            BundleContext context, Wiring wiring, Configurations configurations, Path home, Lane housekeeping) {
        this.wiring = wiring;
        this.configurations = configurations;
        this.home = home;
        this.housekeeping = housekeeping;
        tracker = new ServiceTracker<>(context, Protocol.class, null) {
            @Override
            public @Nullable Offer addingService(ServiceReference<Protocol> reference) {
                Protocol protocol = context.getService(reference);
                Offer offer = protocol == null ? null : new Offer(reference.getBundle(), protocol);
                if (offer != null && serving && !offer.bundle.getSymbolicName().equals(swapping)) {
                    arrive(offer);
                }
                return offer;
            }

            @Override
            public void removedService(ServiceReference<Protocol> reference, Offer offer) {
                leave(offer);
                context.ungetService(reference);
            }
        };
    }

    /** Returns the PIDs of the protocols that have registered. */
    public static List<String> pidsIn(BundleContext context) {
        try {
            return context.getServiceReferences(Protocol.class, null).stream()
                    .map(each -> each.getBundle().getSymbolicName())
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("there is no filter to be wrong", e);
        }
    }

    /** Rehearses a trip and every protocol, plans them, and opens their places; or throws {@link ConfigurationException}. */
    public synchronized void start() {
        tracker.open();
        ApplicationRehearsal.run();
        List<Map.Entry<Offer, Deployment>> prepared = tracker.getTracked().values().stream()
                .sorted(Comparator.comparing(offer -> offer.bundle.getBundleId()))
                .map(offer -> Map.entry(offer, prepare(offer)))
                .sorted(Comparator.comparing(each -> !each.getValue().isUplink()))
                .toList();
        prepared.forEach(each -> deploy(each.getKey(), each.getValue()));
        serving = true;
    }

    public void close() {
        serving = false;
        // Uplinks last, so that nothing sends into a closed one.
        entries.values().stream()
                .sorted(Comparator.comparing(entry -> Optional.ofNullable(entry.runner.current())
                        .filter(Deployment::isUplink)
                        .isPresent()))
                .toList()
                .forEach(entry -> entry.runner.close("the device is stopping"));
        tracker.close();
    }

    private Deployment prepare(Offer offer) {
        Deployment planned = plan(
                offer.protocol,
                offer.bundle.getVersion().toString(),
                configurations.read(offer.bundle.getSymbolicName()));
        return Deadline.of(configurations).call("in its rehearsal", () -> {
            // The log leaves out lines with this mark: it is the record of real commands.
            MDC.put("hotbay.rehearsal", "true");
            offer.protocol.rehearse(new Scratch(offer.protocol));
            return planned;
        });
    }

    private Deployment plan(Protocol protocol, String version, Settings settings) {
        PlanFiles files = new HomeFiles(home.resolve("state").resolve(settings.pid()));
        return Deadline.of(configurations)
                .call("while planning", () -> new Deployment(protocol, version, wiring.station(), settings, files));
    }

    private Entry entryOf(Offer offer) {
        return entries.computeIfAbsent(
                offer.bundle.getSymbolicName(), absent -> new Entry(new ProtocolRunner(offer.protocol.name(), wiring)));
    }

    private void deploy(Offer offer, Deployment deployment) {
        Entry entry = entryOf(offer);
        if (!entry.runner.isReadableBy(offer.protocol)) {
            entry.runner.close("the new version cannot read the state of the old");
        }
        entry.runner.deploy(deployment);
        serve(entry, deployment);
    }

    private static void serve(Entry entry, Deployment deployment) {
        entry.absences++;
        entry.state = "serving";
        entry.version = deployment.version();
    }

    private synchronized void arrive(Offer offer) {
        Entry entry = entryOf(offer);
        if (entry.runner.current() != null) {
            LOG.warn("A second {} is not used: hotbay:swap replaces a bundle", offer.bundle.getSymbolicName());
            return;
        }
        try {
            deploy(offer, prepare(offer));
            LOG.info("Protocol {} {} serves", entry.runner.name(), entry.version);
        } catch (ConfigurationException e) {
            entry.state = "failed: " + e.getMessage();
            LOG.error("Protocol {} does not start: {}", entry.runner.name(), e.getMessage());
        }
    }

    private void leave(Offer offer) {
        Entry entry = serving ? entries.get(offer.bundle.getSymbolicName()) : null;
        if (entry != null && isInService(entry, offer)) {
            entry.runner.failProbation("its bundle was stopped");
            suspend(entry, offer);
        }
    }

    private static boolean isInService(Entry entry, Offer offer) {
        Deployment current = entry.runner.current();
        return current != null && current.protocol() == offer.protocol;
    }

    private synchronized void suspend(Entry entry, Offer offer) {
        if (isInService(entry, offer)) {
            entry.runner.suspend();
            entry.state = "held: its bundle has stopped";
            long absence = ++entry.absences;
            long graceMs = configurations.read(HostSettings.SWAP).get(HostSettings.GRACE_MS);
            housekeeping
                    .job(() -> giveUp(entry, absence))
                    .wakeAt(housekeeping.clock().nowNs() + TimeUnit.MILLISECONDS.toNanos(graceMs));
        }
    }

    private synchronized void giveUp(Entry entry, long absence) {
        if (entry.absences == absence) {
            entry.runner.close("its protocol bundle stayed away");
            entry.state = "closed: its bundle stayed away";
            LOG.warn("Protocol {} stayed away, and its ports are closed", entry.runner.name());
        }
    }

    /** Applies new settings to a protocol, or throws and leaves the old ones in force. */
    public synchronized void configure(Settings settings) {
        Entry entry = Objects.requireNonNull(entries.get(settings.pid()));
        Deployment current = entry.runner.current();
        if (current == null) {
            throw new ConfigurationException(
                    settings.pid() + " is not running, so its settings cannot be checked: start it first");
        }
        entry.runner.deploy(plan(current.protocol(), current.version(), settings));
    }

    /** Names the bundle whose new version is about to start and must not be taken for a plain arrival; or none. */
    void expect(@Nullable String symbolicName) {
        swapping = symbolicName;
    }

    /** Returns whether a bundle is a protocol, or an earlier version of it was. */
    public boolean isProtocol(Bundle bundle) {
        return entries.containsKey(bundle.getSymbolicName()) || offerOf(bundle).isPresent();
    }

    /** Says what a swap of this protocol would hand over. */
    String describeSlots(Bundle bundle) {
        Entry entry = entries.get(bundle.getSymbolicName());
        List<Status.Place> places = entry == null ? List.of() : entry.runner.placeStatus();
        int slots = places.stream().mapToInt(Status.Place::slots).sum();
        return slots
                + (slots == 1 ? " slot" : " slots")
                + places.stream()
                        .map(Status.Place::name)
                        .collect(Collectors.joining(", ", places.isEmpty() ? "" : " at ", ""));
    }

    private Optional<Offer> offerOf(Bundle bundle) {
        return tracker.getTracked().values().stream()
                .filter(offer -> offer.bundle.equals(bundle))
                .findFirst();
    }

    /**
     * Rehearses a bundle that has started, hands it the slots and sees it through probation; says what was done.
     *
     * @throws ConfigurationException if it does not hold, with the slots back where they were
     */
    synchronized String swapIn(Bundle newcomer, Probation probation, Runnable commit) {
        Offer offer =
                offerOf(newcomer).orElseThrow(() -> new ConfigurationException("it offers no protocol once started"));
        Entry entry = entryOf(offer);
        ProtocolRunner runner = entry.runner;
        if (!runner.isReadableBy(offer.protocol)) {
            throw new ConfigurationException("it cannot read the state that the slots hold");
        }
        Deployment deployment = prepare(offer);
        if (runner.current() == null) {
            deploy(offer, deployment);
            commit.run();
            return "it was not running before";
        }
        ProtocolRunner.Handover handover = runner.handOver(deployment);
        probation.await(handover.failure());
        String failure = runner.endProbation(commit);
        if (failure != null) {
            throw new ConfigurationException("it failed on probation at " + failure);
        }
        serve(entry, deployment);
        return String.format(
                Locale.ROOT,
                "%d %s handed over, longest pause %.3f ms",
                handover.slots(),
                handover.slots() == 1 ? "slot" : "slots",
                handover.longestPauseNs() / 1e6);
    }

    /** Returns the runners by the symbolic name of their bundles. */
    public Map<String, ProtocolRunner> runners() {
        Map<String, ProtocolRunner> runners = new TreeMap<>();
        entries.forEach((name, entry) -> runners.put(name, entry.runner));
        return runners;
    }

    public List<Status.Protocol> status() {
        return entries.entrySet().stream()
                .map(each -> status(each.getKey(), each.getValue()))
                .toList();
    }

    private static Status.Protocol status(String bundle, Entry entry) {
        List<Status.Place> places = entry.runner.placeStatus();
        Map<String, Long> sums = new TreeMap<>();
        places.forEach(place -> place.counters().forEach((name, count) -> sums.merge(name, count, Long::sum)));
        String fault = Objects.requireNonNullElse(entry.runner.lastFault(), "");
        return new Status.Protocol(entry.runner.name(), bundle, entry.version, entry.state, fault, sums, places);
    }
}
