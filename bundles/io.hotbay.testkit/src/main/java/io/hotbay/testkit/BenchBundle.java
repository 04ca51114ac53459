package io.hotbay.testkit;

import io.hotbay.api.BindingException;
import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.core.Located;
import io.hotbay.core.app.Application;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Stands for one application bundle: its components share their nodes and own values together, and are stopped and
 * swapped together. For its bench's thread.
 */
public final class BenchBundle {
    /** As long as a device waits for a command before it swaps regardless. */
    private static final Duration COMMAND_WAIT = Duration.ofSeconds(30);

    private record Start(Class<?> type, Map<String, ?> configuration) {}

    private final Rig rig;
    private final String name;
    private final List<Object> provided = new ArrayList<>();
    private List<Start> starts = new ArrayList<>();
    private Version version;

    BenchBundle(Rig rig, String name) {
        this.rig = rig;
        this.name = name;
        version = new Version(rig, name, true, provided);
    }

    /** Offers a service, such as a stand-in for a driver, to the references of components that start later. */
    public BenchBundle provide(Object service) {
        provided.add(service);
        return this;
    }

    /** Activates a component with its default configuration. */
    public <T> T start(Class<T> component) {
        return start(component, Map.of());
    }

    /**
     * Activates a component as Declarative Services would, from the annotations in its class file: references in its
     * constructor, fields and bind methods, and configuration as a map or an annotation type. A reference is to nodes,
     * to {@link Handover}, to what was {@link #provide}d, or to a component that started earlier.
     *
     * @param configuration its properties; {@code NAME.target} binds the reference NAME elsewhere
     * @throws BindingException if no node fits a reference, or a handle does not fit the model
     */
    public <T> T start(Class<T> component, Map<String, ?> configuration) {
        T instance = version.start(component, configuration);
        starts.add(new Start(component, Map.copyOf(configuration)));
        rig.settle();
        return instance;
    }

    /** Returns a node as this bundle gets it. */
    public LogicalNode node(String reference) {
        Located found = rig.locate(reference);
        if (!found.node().reference().equals(reference)) {
            throw new IllegalArgumentException(reference + " is no logical node; did you mean "
                    + found.node().reference() + "?");
        }
        return version.node(found.ied(), found.node());
    }

    /** Returns this bundle's {@link Handover} service. */
    public Handover handover() {
        return version.application.handover();
    }

    /** Deactivates its components and lets go of its nodes, with no successor. It may be started again. */
    public void stop() {
        version.stop();
        starts = new ArrayList<>();
        version = new Version(rig, name, true, provided);
        rig.settle();
    }

    /** Replaces the components that were started with new instances of them, as {@code hotbay:swap} would. */
    public void swap() {
        List<Start> again = List.copyOf(starts);
        if (again.isEmpty()) {
            throw new IllegalStateException(
                    "no component was started: say what the next version is with swap(Consumer)");
        }
        swap(next -> again.forEach(each -> next.start(each.type, each.configuration)));
    }

    /**
     * Swaps in whatever {@code nextVersion} starts or builds from this bundle's nodes. Time passes only while a command
     * is under way. If the new version throws as it starts or takes over, so does this, and the old one is in service.
     */
    public void swap(Consumer<BenchBundle> nextVersion) {
        rig.settle();
        Version old = version;
        List<Start> oldStarts = starts;
        Version next = new Version(rig, name, false, provided);
        version = next;
        starts = new ArrayList<>();
        try {
            nextVersion.accept(this);
            handOver(old.application, next.application);
        } finally {
            if (next.application.endProbation()) {
                old.stop();
            } else {
                next.stop();
                version = old;
                starts = oldStarts;
            }
        }
        rig.settle();
    }

    private void handOver(Application old, Application next) {
        boolean[] handed = {false};
        rig.advanceUntil(COMMAND_WAIT, () -> {
            handed[0] = old.handToIfIdle(next);
            return handed[0];
        });
        if (!handed[0]) {
            old.handTo(next);
        }
        rig.settle();
    }
}
