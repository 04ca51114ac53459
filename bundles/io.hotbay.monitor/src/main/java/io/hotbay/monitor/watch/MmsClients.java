package io.hotbay.monitor.watch;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which MMS client asks what of which server, and what it changes there. */
public final class MmsClients {
    /** All associations between two hosts' addresses and one server port. */
    static final class Pair {
        final String client;
        final String server;
        final Map<String, Long> requests = new TreeMap<>();
        final Map<String, Long> responses = new TreeMap<>();
        long associations;
        long reports;
        long errors;
        String identity = "";

        Pair(String client, String server) {
            this.client = client;
            this.server = server;
        }

        /** Returns how often each service was used; a capture of one direction shows it by the answers alone. */
        private Map<String, Long> services() {
            Map<String, Long> services = new TreeMap<>(requests);
            responses.forEach((name, count) -> services.merge(name, count, Math::max));
            return services;
        }
    }

    private final Findings findings;
    private final Register<Pair> pairs;
    private final Register<Row> changes;

    public MmsClients(Findings findings) {
        this.findings = findings;
        pairs = findings.register("mmsClients");
        changes = findings.register("mmsWrites");
    }

    @Nullable
    Pair pair(String client, String server) {
        return pairs.entry(List.of(client, server), () -> new Pair(client, server));
    }

    /** Notes a request that changes something, and returns the row that takes its result. */
    @Nullable
    Row onChange(Pair pair, String action, String reference, String value) {
        Row row = changes.entry(
                List.of(pair, action, reference),
                () -> new Row()
                        .with("client", pair.client)
                        .with("server", pair.server)
                        .with("action", action)
                        .with("reference", reference));
        return row == null
                ? null
                : row.count("count")
                        .with("frame", findings.frame())
                        .with("result", "unanswered")
                        .with("value", value)
                        .with("addCause", "");
    }

    /** Notes why a control failed. If its write is still unanswered, the answer follows and says "refused". */
    void onControlError(Pair pair, String action, String reference, long addCause) {
        Row row = changes.find(List.of(pair, action, reference));
        if (row != null) {
            row.with("result", "failed").with("addCause", Long.toString(addCause));
        }
    }

    public void describe(Map<String, List<Map<String, Object>>> tables) {
        pairs.describe(
                tables,
                pair -> new Row()
                        .with("client", pair.client)
                        .with("server", pair.server)
                        .with("associations", pair.associations)
                        .with("reports", pair.reports)
                        .with("errors", pair.errors)
                        .with("identity", pair.identity)
                        .with("services", pair.services()));
        changes.describe(tables, row -> row);
    }
}
