package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Hotbay;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads and discovery, against openiec61850's server with the same model and the same client. */
final class MmsRows {
    static final List<Integer> CONNECTIONS = List.of(1, 8);

    private static final InetSocketAddress PEER = Session.loopback(PeerServer.PORT);

    private MmsRows() {}

    static void reads(Session session) throws Exception {
        startBoth(session);
        MmsScript ours = MmsScript.record(Session.MMS);
        MmsScript theirs = MmsScript.record(PEER);
        InetSocketAddress echo =
                Session.loopback((int) session.program("tcp_echo").greeting());
        byte[] request = ours.read().get(0).request();
        MmsScript echoed = new MmsScript(List.of(), List.of(), List.of(new Tpkt.Exchange(request, request.length)));
        for (int connections : CONNECTIONS) {
            List<Series> rates = session
                    .<Double>interleave(List.of(
                            () -> readsPerSecond(session, Session.MMS, ours, connections),
                            () -> readsPerSecond(session, PEER, theirs, connections),
                            () -> readsPerSecond(session, echo, echoed, connections)))
                    .stream()
                    .map(Series::of)
                    .toList();
            Series rate = rates.get(0);
            boolean met = rate.over(rates.get(1)).median() >= 1.5
                    || rate.over(rates.get(2)).median() >= 0.9;
            session.results.add(new Figure(readsOn(connections), "reads/s", rate)
                    .against(PeerServer.NAME, rates.get(1))
                    .target("at least 1.5, or the next line", met));
            session.results.add(new Figure(readsOn(connections), "reads/s", rate)
                    .against("TCP echo", rates.get(2))
                    .target("at least 0.9, or the line before", met));
        }
    }

    static String readsOn(int connections) {
        return "MMS reads, " + connections + (connections == 1 ? " connection" : " connections");
    }

    static double readsPerSecond(Session session, InetSocketAddress server, MmsScript script, int connections)
            throws Exception {
        try (Clients clients = new Clients(connections, () -> script.connect(server), script.read())) {
            Session.pause(session.seconds / 2);
            return clients.stop();
        }
    }

    static void discovery(Session session) throws Exception {
        startBoth(session);
        MmsScript ours = MmsScript.record(Session.MMS);
        MmsScript theirs = MmsScript.record(PEER);
        List<List<Double>> times = session.interleave(
                List.of(() -> discoveryMs(session, Session.MMS, ours), () -> discoveryMs(session, PEER, theirs)));
        session.results.add(new Figure("Discovery of 13,000 names", "ms", Series.of(times.get(0)))
                .against(PeerServer.NAME, Series.of(times.get(1)))
                .atMost(1.0 / 3));
    }

    /** Returns the median of the discoveries that fit into a round, each with its association. */
    static double discoveryMs(Session session, InetSocketAddress server, MmsScript script) throws IOException {
        List<Double> times = new ArrayList<>();
        long endNs = System.nanoTime() + (long) (session.seconds / 2 * 1e9);
        do {
            long startNs = System.nanoTime();
            try (Tpkt connection = script.connect(server)) {
                connection.play(script.discovery());
                times.add((System.nanoTime() - startNs) / 1e6);
            }
        } while (System.nanoTime() < endNs);
        return Series.of(times).median();
    }

    private static void startBoth(Session session) throws IOException {
        Path model = session.file(Models.alone(Models.METERS));
        session.add(Hotbay.start(session.newHome(), "run", model));
        session.add(PeerServer.start(model));
    }
}
