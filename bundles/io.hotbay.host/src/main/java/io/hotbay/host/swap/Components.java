package io.hotbay.host.swap;

import io.hotbay.api.LogicalNode;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.osgi.service.component.runtime.dto.UnsatisfiedReferenceDTO;

/** What Declarative Services knows of a bundle's components, in a user's words. */
public final class Components {
    private static final Pattern NODE_FILTER = Pattern.compile("\\(" + LogicalNode.REFERENCE + "=([^)]*)\\)");

    private final ServiceComponentRuntime runtime;

    public Components(ServiceComponentRuntime runtime) {
        this.runtime = runtime;
    }

    /** Returns the PIDs that any component takes its configuration from. */
    public List<String> pids() {
        return runtime.getComponentDescriptionDTOs().stream()
                .flatMap(each -> Arrays.stream(each.configurationPid))
                .toList();
    }

    /** Returns the bundles that have a component which takes a service of the API. */
    List<Bundle> applications(BundleContext context) {
        return runtime.getComponentDescriptionDTOs().stream()
                .filter(description -> Arrays.stream(description.references)
                        .anyMatch(reference ->
                                reference.interfaceName.startsWith(LogicalNode.class.getPackageName() + '.')))
                .map(description -> description.bundle.id)
                .distinct()
                .sorted()
                .map(context::getBundle)
                .toList();
    }

    /** Returns what keeps a bundle's components from running. */
    List<String> problemsOf(Bundle bundle, Station station) {
        List<String> problems = new ArrayList<>();
        for (ComponentDescriptionDTO description : runtime.getComponentDescriptionDTOs(bundle)) {
            for (ComponentConfigurationDTO component : runtime.getComponentConfigurationDTOs(description)) {
                if (component.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
                    problems.add(description.name + " failed to activate: " + rootCause(component.failure));
                }
                for (UnsatisfiedReferenceDTO reference : component.unsatisfiedReferences) {
                    problems.add(description.name + " waits for " + awaited(reference, station));
                }
            }
        }
        return problems;
    }

    private static String rootCause(@Nullable String stackTrace) {
        return String.valueOf(stackTrace)
                .lines()
                .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
                .reduce((outer, inner) -> inner)
                .orElse("")
                .replaceFirst("^Caused by: ", "");
    }

    private static String awaited(UnsatisfiedReferenceDTO reference, Station station) {
        Matcher node = NODE_FILTER.matcher(String.valueOf(reference.target));
        if (!node.matches()) {
            return "the service of its reference " + reference.name
                    + (reference.target == null ? "" : " " + reference.target);
        }
        Stream<String> nodes =
                station.ieds().stream().flatMap(ied -> ied.model().nodes()).map(NodeModel::reference);
        return "the logical node " + node.group(1) + Names.suggestion(node.group(1), nodes);
    }
}
