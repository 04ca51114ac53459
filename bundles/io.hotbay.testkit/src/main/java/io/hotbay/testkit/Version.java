package io.hotbay.testkit;

import io.hotbay.api.BindingException;
import io.hotbay.api.LogicalNode;
import io.hotbay.core.RunningIed;
import io.hotbay.core.app.Application;
import io.hotbay.core.app.BoundNode;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Filter;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/** One version of a bundle: its components, and the services that their references find. */
final class Version {
    private static final Pattern REFERENCE = Pattern.compile("\\(" + LogicalNode.REFERENCE + "=([^)]*)\\)");

    final Application application;
    private final Rig rig;
    private final List<Object> provided;
    private final Map<String, BoundNode> nodes = new LinkedHashMap<>();
    private final Deque<ComponentInstance<?>> components = new ArrayDeque<>();

    Version(Rig rig, String name, boolean active, List<Object> provided) {
        this.rig = rig;
        this.provided = provided;
        application = rig.newApplication(name, active);
    }

    LogicalNode node(RunningIed ied, NodeModel node) {
        return nodes.computeIfAbsent(node.reference(), absent -> ied.bind(node, application));
    }

    <T> T start(Class<T> type, Map<String, ?> configuration) {
        Set<String> held = Set.copyOf(nodes.keySet());
        try {
            ComponentInstance<T> component = new ComponentInstance<>(type, configuration, this);
            components.push(component);
            return component.instance;
        } catch (RuntimeException e) {
            // A component that fails to activate lets go of its nodes.
            List.copyOf(nodes.keySet()).stream()
                    .filter(reference -> !held.contains(reference))
                    .forEach(reference ->
                            Objects.requireNonNull(nodes.remove(reference)).release());
            throw e;
        }
    }

    void stop() {
        components.forEach(ComponentInstance::deactivate);
        nodes.values().forEach(BoundNode::release);
        application.releaseHandover();
    }

    /** Returns the services of a type, best first. The filter counts for nodes only, since no other has properties. */
    Stream<Object> services(Class<?> type, String target) {
        if (type != LogicalNode.class) {
            Stream<Object> started = components.stream().map(component -> component.instance);
            return Stream.of(provided.stream(), started, Stream.<Object>of(application.handover()))
                    .flatMap(Function.identity())
                    .filter(type::isInstance);
        }
        Filter filter = filterOf(target.isEmpty() ? "(" + LogicalNode.REFERENCE + "=*)" : target);
        List<Supplier<Object>> matching = new ArrayList<>();
        for (RunningIed ied : rig.station.running()) {
            ied.model()
                    .nodes()
                    .filter(node -> filter.matches(BoundNode.propertiesOf(ied.model(), node)))
                    .forEach(node -> matching.add(() -> node(ied, node)));
        }
        return matching.stream().map(Supplier::get);
    }

    private static Filter filterOf(String target) {
        try {
            return FrameworkUtil.createFilter(target);
        } catch (InvalidSyntaxException e) {
            throw new BindingException("the target " + target + " is no filter such as (reference=Q1CTRL/XCBR1)");
        }
    }

    /** Says what a reference that found nothing waits for. */
    String awaited(Class<?> type, String target) {
        if (type != LogicalNode.class) {
            return "a " + type.getName() + "; give it one with bench.bundle().provide";
        }
        Matcher named = REFERENCE.matcher(target);
        Stream<String> all =
                rig.station.ieds().stream().flatMap(ied -> ied.model().nodes()).map(NodeModel::reference);
        return named.matches()
                ? "the logical node " + named.group(1) + Names.suggestion(named.group(1), all)
                : "a logical node that fits " + target;
    }
}
