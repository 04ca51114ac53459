package io.hotbay.host.swap;

import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.app.Application;
import io.hotbay.core.app.BoundNode;
import io.hotbay.host.config.Configurations;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.setting.ConfigurationException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.PrototypeServiceFactory;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;

/** Publishes the logical nodes, and keeps the record of each bundle that uses them. Any thread may call it. */
public final class Applications {
    private static final Duration COMMAND_WAIT = Duration.ofSeconds(30);
    private static final Duration COMMAND_POLL = Duration.ofMillis(10);

    private final BundleContext context;
    private final RunningStation station;
    private final Components components;
    private final Configurations configurations;
    /** Why a bundle's start did not end well, by its id. */
    private final Map<Long, String> failedStarts = new ConcurrentHashMap<>();

    private final Map<Long, Application> byBundleId = new ConcurrentHashMap<>();
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
    private final SynchronousBundleListener onStop = event -> {
        Application application = byBundleId.get(event.getBundle().getBundleId());
        if (application != null && event.getType() == BundleEvent.STOPPING) {
            application.failProbation("its bundle was stopped");
        }
        if (event.getType() == BundleEvent.STOPPED || event.getType() == BundleEvent.UNINSTALLED) {
            byBundleId.remove(event.getBundle().getBundleId());
            failedStarts.remove(event.getBundle().getBundleId());
        }
    };

    public Applications(
            BundleContext context, RunningStation station, Components components, Configurations configurations) {
        this.configurations = configurations;
        this.context = context;
        this.station = station;
        this.components = components;
    }

    /** Registers every node, and activates the applications that wait for them. */
    public void publish() {
        // A component is activated by the thread that satisfies it, so one that hung would keep the other nodes back.
        List<Bundle> waiting = components.applications(context);
        Deadline deadline = Deadline.of(configurations);
        waiting.forEach(bundle -> tolerate(bundle, () -> deadline.stop(bundle)));
        context.addBundleListener(onStop);
        register();
        waiting.forEach(bundle -> tolerate(bundle, () -> start(bundle)));
    }

    private void tolerate(Bundle bundle, Runnable step) {
        try {
            step.run();
        } catch (ConfigurationException e) {
            failedStarts.put(bundle.getBundleId(), String.valueOf(e.getMessage()));
        }
    }

    /** Starts a bundle, or throws {@link ConfigurationException}. One that hangs in it is put out of service. */
    void start(Bundle bundle) {
        try {
            Deadline.of(configurations).start(bundle);
        } catch (ConfigurationException e) {
            if (Deadline.isMissed(e)) {
                failedStarts.put(bundle.getBundleId(), String.valueOf(e.getMessage()));
                station.process().await(applicationOf(bundle, false)::onHang);
            }
            throw e;
        }
    }

    boolean hasFailedToStart(Bundle bundle) {
        return failedStarts.containsKey(bundle.getBundleId());
    }

    private void register() {
        registrations.add(context.registerService(Handover.class, new HandoverFactory(), null));
        for (RunningIed ied : station.running()) {
            ied.model().nodes().forEach(node -> {
                Map<String, Object> properties = BoundNode.propertiesOf(ied.model(), node);
                registrations.add(context.registerService(
                        LogicalNode.class, new NodeFactory(ied, node), FrameworkUtil.asDictionary(properties)));
            });
        }
    }

    public void close() {
        registrations.forEach(ServiceRegistration::unregister);
        registrations.clear();
        context.removeBundleListener(onStop);
    }

    private Application applicationOf(Bundle bundle, boolean active) {
        return byBundleId.computeIfAbsent(
                bundle.getBundleId(),
                id -> new Application(String.valueOf(bundle.getSymbolicName()), station.process(), active));
    }

    /** Makes the handles of a bundle that has yet to start inert, until {@link #swapIn}. */
    void expect(Bundle newcomer) {
        applicationOf(newcomer, false);
    }

    /**
     * Hands an application's values and controls to a newcomer that has started, and sees it through probation.
     *
     * @throws ConfigurationException if it does not hold, with the old version in service again
     */
    String swapIn(Bundle old, Bundle newcomer, Probation probation, Runnable commit) {
        Application before = applicationOf(old, true);
        Application after = applicationOf(newcomer, false);
        try {
            handOver(before, after);
        } catch (IllegalStateException e) {
            // The one that hung is out of service; if that is the newcomer, the old version is back.
            throw new ConfigurationException("the handover failed: " + e.getMessage());
        }
        probation.await(after.firstFault());
        // Through the lane, so that a hang that has begun but is not yet noticed counts too.
        if (!after.endProbation()) {
            throw new ConfigurationException("it failed on probation: " + after.lastFault());
        }
        try {
            commit.run();
        } catch (ConfigurationException e) {
            after.handTo(before);
            before.endProbation();
            throw e;
        }
        return "its values and controls were handed over";
    }

    private void handOver(Application before, Application after) {
        // A command is ended by the version that began it, while its handles still work.
        long deadlineNs = station.clock().nowNs() + COMMAND_WAIT.toNanos();
        while (!before.handToIfIdle(after)) {
            if (Thread.currentThread().isInterrupted()) {
                throw new ConfigurationException("it was interrupted while the old version ended its commands");
            }
            if (station.clock().nowNs() > deadlineNs) {
                before.handTo(after);
                break;
            }
            LockSupport.parkNanos(COMMAND_POLL.toNanos());
        }
    }

    /** Says what a swap of this application would hand over. */
    String describeNodes(Bundle bundle) {
        List<String> nodes = applicationOf(bundle, true).nodeReferences();
        return nodes.isEmpty() ? "it holds no logical node" : "its values and controls in " + String.join(", ", nodes);
    }

    /** Returns what keeps a bundle's components from running. */
    public List<String> problemsOf(Bundle bundle) {
        return components.problemsOf(bundle, station);
    }

    public Status.Application status(Bundle bundle) {
        String failedStart = failedStarts.get(bundle.getBundleId());
        if (failedStart != null) {
            String name = bundle.getSymbolicName();
            return new Status.Application(
                    name, bundle.getVersion().toString(), "failed", 1, List.of(name + ": " + failedStart));
        }
        Application application = byBundleId.get(bundle.getBundleId());
        List<String> problems = new ArrayList<>(problemsOf(bundle));
        problems.addAll(application == null ? List.of() : application.driverFailures());
        String state = bundle.getState() != Bundle.ACTIVE ? "stopped" : problems.isEmpty() ? "running" : "degraded";
        String fault = application == null ? null : application.lastFault();
        if (application != null && application.overflowCount() > 0) {
            problems.add("a listener fell behind and missed changes, " + application.overflowCount() + " times");
        }
        if (application != null && fault != null) {
            problems.add("last fault: " + fault);
            state = application.isActive() ? state : "failed";
        }
        return new Status.Application(
                bundle.getSymbolicName(),
                bundle.getVersion().toString(),
                state,
                application == null ? 0 : application.faultCount(),
                problems);
    }

    private final class HandoverFactory implements ServiceFactory<Handover> {
        @Override
        public Handover getService(Bundle bundle, ServiceRegistration<Handover> registration) {
            return applicationOf(bundle, true).handover();
        }

        @Override
        public void ungetService(Bundle bundle, ServiceRegistration<Handover> registration, Handover service) {
            Optional.ofNullable(byBundleId.get(bundle.getBundleId())).ifPresent(Application::releaseHandover);
        }
    }

    /** Gives each user of a node a view of its own, so that all it registered ends when it lets go. */
    private final class NodeFactory implements PrototypeServiceFactory<LogicalNode> {
        private final RunningIed ied;
        private final NodeModel node;

        NodeFactory(RunningIed ied, NodeModel node) {
            this.ied = ied;
            this.node = node;
        }

        @Override
        public LogicalNode getService(Bundle bundle, ServiceRegistration<LogicalNode> registration) {
            return ied.bind(node, applicationOf(bundle, true));
        }

        @Override
        public void ungetService(Bundle bundle, ServiceRegistration<LogicalNode> registration, LogicalNode service) {
            ((BoundNode) service).release();
        }
    }
}
