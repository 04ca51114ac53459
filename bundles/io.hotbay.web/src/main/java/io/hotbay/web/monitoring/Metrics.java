package io.hotbay.web.monitoring;

import io.hotbay.host.manage.Status;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** The device's state and counters in Prometheus's text format. */
public final class Metrics {
    /** The media type. */
    public static final String TYPE = "text/plain; version=0.0.4";

    private enum Family {
        HEALTH_STATUS("hotbay_health_status", "0 OK, 1 warning, 2 unavailable, 3 critical, 4 the check has failed"),
        PROTOCOL_UP("hotbay_protocol_up", "Whether a protocol serves"),
        PROTOCOL_INFO("hotbay_protocol_info", "The version of a protocol's bundle"),
        PROTOCOL_SLOTS("hotbay_protocol_slots", "Connections, lines or streams at a place"),
        PROTOCOL_EVENTS("hotbay_protocol_events_total", "The counters of a protocol at a place"),
        PORT_UP("hotbay_port_up", "Whether a listener, line or interface is open"),
        PORT_EVENTS("hotbay_port_events_total", "The counters of a port"),
        SUBSCRIPTIONS("hotbay_ied_subscriptions", "Streams that an IED subscribes to"),
        LIVE_SUBSCRIPTIONS("hotbay_ied_live_subscriptions", "Those of them that arrive"),
        IED_EVENTS("hotbay_ied_events_total", "The counters of an IED's services"),
        APPLICATION_UP("hotbay_application_up", "Whether all of an application runs"),
        APPLICATION_INFO("hotbay_application_info", "The version of an application's bundle"),
        APPLICATION_FAULTS("hotbay_application_faults_total", "Exceptions and hangs of an application"),
        WARNINGS("hotbay_warnings", "Warnings in the device's status"),
        HEAP_USED("hotbay_heap_used_bytes", "The Java heap in use, garbage included"),
        HEAP_MAX("hotbay_heap_max_bytes", "The most that the Java heap may grow to");

        final String metric;
        final String help;

        Family(String metric, String help) {
            this.metric = metric;
            this.help = help;
        }
    }

    // A family's samples must stand together, and no two may have the same labels.
    private final Map<Family, Map<String, Long>> families = new LinkedHashMap<>();

    private Metrics() {}

    /** Returns the whole exposition. */
    public static String of(Status status, Health.Report health) {
        Metrics metrics = new Metrics();
        health.checks().forEach(check -> metrics.add(Family.HEALTH_STATUS, levelOf(check), "check", check.name()));
        status.protocols().forEach(metrics::add);
        status.ports().forEach(metrics::add);
        status.ieds().forEach(metrics::add);
        status.applications().forEach(metrics::add);
        metrics.add(Family.WARNINGS, status.warnings().size());
        Runtime runtime = Runtime.getRuntime();
        metrics.add(Family.HEAP_USED, runtime.totalMemory() - runtime.freeMemory());
        metrics.add(Family.HEAP_MAX, runtime.maxMemory());
        return metrics.text();
    }

    private static int levelOf(Health.Check check) {
        return switch (check.status()) {
            case OK -> 0;
            case WARN -> 1;
            case TEMPORARILY_UNAVAILABLE -> 2;
            case CRITICAL -> 3;
            case HEALTH_CHECK_ERROR -> 4;
        };
    }

    private void add(Status.Protocol protocol) {
        String name = protocol.name();
        add(Family.PROTOCOL_UP, Checks.isServing(protocol) ? 1 : 0, "protocol", name);
        add(Family.PROTOCOL_INFO, 1, "protocol", name, "version", protocol.version());
        for (Status.Place place : protocol.places()) {
            add(Family.PROTOCOL_SLOTS, place.slots(), "protocol", name, "place", place.name());
            place.counters()
                    .forEach((counter, count) -> add(
                            Family.PROTOCOL_EVENTS,
                            count,
                            "protocol",
                            name,
                            "place",
                            place.name(),
                            "counter",
                            counter));
        }
    }

    private void add(Status.Port port) {
        add(Family.PORT_UP, Checks.isOpen(port) ? 1 : 0, "kind", port.kind(), "port", port.name());
        port.counters()
                .forEach((counter, count) ->
                        add(Family.PORT_EVENTS, count, "kind", port.kind(), "port", port.name(), "counter", counter));
    }

    private void add(Status.Ied ied) {
        add(Family.SUBSCRIPTIONS, ied.subscriptions(), "ied", ied.name());
        add(Family.LIVE_SUBSCRIPTIONS, ied.liveSubscriptions(), "ied", ied.name());
        ied.counters()
                .forEach((counter, count) -> add(Family.IED_EVENTS, count, "ied", ied.name(), "counter", counter));
    }

    private void add(Status.Application application) {
        add(Family.APPLICATION_UP, Checks.isRunning(application) ? 1 : 0, "bundle", application.bundle());
        add(Family.APPLICATION_INFO, 1, "bundle", application.bundle(), "version", application.version());
        add(Family.APPLICATION_FAULTS, application.faults(), "bundle", application.bundle());
    }

    /** Adds a sample; {@code labels} are names and values in turn. */
    private void add(Family family, long value, String... labels) {
        StringJoiner text = new StringJoiner(",", "{", "}").setEmptyValue("");
        for (int i = 0; i < labels.length; i += 2) {
            text.add(labels[i] + "=\""
                    + labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"');
        }
        // During a swap two versions of an application stand side by side.
        families.computeIfAbsent(family, absent -> new LinkedHashMap<>()).merge(text.toString(), value, Math::max);
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        families.forEach((family, samples) -> {
            text.append("# HELP " + family.metric + ' ' + family.help + '\n');
            text.append("# TYPE " + family.metric + (family.metric.endsWith("_total") ? " counter\n" : " gauge\n"));
            samples.forEach((labels, value) -> text.append(family.metric + labels + ' ' + value + '\n'));
        });
        return text.toString();
    }
}
