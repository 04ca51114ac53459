package io.hotbay.host.manage;

import java.util.List;
import java.util.Map;

/** A snapshot of the device. The names of the components are the keys of {@code hotbay:status --json}. */
public record Status(
        String framework,
        List<Ied> ieds,
        List<Port> ports,
        List<Protocol> protocols,
        List<Application> applications,
        List<String> warnings) {

    /** An IED, with how many of the streams that it subscribes to are live, and the counters of its services. */
    public record Ied(
            String name,
            int logicalDevices,
            long logicalNodes,
            int subscriptions,
            long liveSubscriptions,
            Map<String, Long> counters) {}

    /** A listener, line or interface. */
    public record Port(String kind, String name, String state, Map<String, Long> counters) {}

    /** A protocol; its counters are the sums over its places. */
    public record Protocol(
            String name,
            String bundle,
            String version,
            String state,
            String lastFault,
            Map<String, Long> counters,
            List<Place> places) {}

    /** Somewhere that a protocol runs. */
    public record Place(String name, int slots, Map<String, Long> counters) {}

    /** An application bundle, with whatever keeps its components from running. */
    public record Application(String bundle, String version, String state, long faults, List<String> problems) {}
}
