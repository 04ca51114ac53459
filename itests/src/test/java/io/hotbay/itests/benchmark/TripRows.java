package io.hotbay.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Veth;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** GOOSE in, application, model, GOOSE out, against a bare echo on a cable of its own. */
final class TripRows {
    static final double LIMIT_US = 3000;
    static final int RATE = 1000;

    /** For a generator that runs until it is closed. */
    static final int ENDLESS_SECONDS = 86_400;

    private static final int BROWSERS = 8;
    private static final String ECHO = "C echo";

    private TripRows() {}

    static void idle(Session session) throws Exception {
        Veth bus = session.cable("bus");
        session.device(Models.METERS, "--interface", bus.near());
        List<Callable<Series>> contenders = withEcho(session, bus);
        List<List<Series>> trips = session.interleave(contenders);
        session.results.add(quantile("Trip, p50", trips, 0.5).atMost(1.5));
        session.results.add(quantile("Trip, p99", trips, 0.99).atMost(1.5));
        List<List<Series>> later = session.interleave(contenders);
        session.results.add(
                quantile("Trip, second set of rounds, p50", later, 0.5).atMost(1.5));
        session.results.add(
                quantile("Trip, second set of rounds, p99", later, 0.99).atMost(1.5));
        session.results.plot("Hotbay", trips.get(0));
        session.results.plot(ECHO, trips.get(1));
        noteUnanswered(session, "trip", List.of(Series.pooled(trips.get(0)), Series.pooled(later.get(0))));
    }

    static void loaded(Session session) throws Exception {
        Veth bus = session.cable("bus");
        Hotbay device = session.device(Models.METERS, "--interface", bus.near());
        List<List<Series>> trips =
                underLoad(session, bus.far(), Session.MMS, () -> session.interleave(withEcho(session, bus)));
        assertThat(device.counter("sv", "samples")).as("samples received").isPositive();
        session.results.add(quantile("Trip under load, p50", trips, 0.5));
        session.results.add(quantile("Trip under load, p99", trips, 0.99).atMost(2));
        session.results.add(new Figure("Trip under load, over 3 ms", "%", late(trips.get(0)))
                .above(ECHO, late(trips.get(1)))
                .atMost(0.1));
        session.results.plot("Hotbay, under load", trips.get(0));
        session.results.plot(ECHO + ", under load", trips.get(1));
        noteUnanswered(session, "loaded", trips.get(0));
    }

    /** Measures while eight streams arrive, and eight clients discover the model again and again. */
    static <T> T underLoad(Session session, String wire, InetSocketAddress server, Callable<T> measurement)
            throws Exception {
        MmsScript script = MmsScript.record(server);
        try (Program samples = session.program("sample_source", wire, ENDLESS_SECONDS);
                Clients browsers = new Clients(BROWSERS, () -> script.connect(server), script.discovery())) {
            T outcome = measurement.call();
            samples.requireRunning();
            browsers.stop();
            return outcome;
        }
    }

    private static List<Callable<Series>> withEcho(Session session, Veth bus) throws IOException {
        Veth floor = session.cable("floor");
        session.program("goose_echo", floor.near());
        return List.of(() -> round(session, bus.far()), () -> round(session, floor.far()));
    }

    static Series round(Session session, String wire) throws IOException {
        Series trips = probe(session, wire, (int) (session.seconds * RATE));
        if (Double.isInfinite(trips.quantile(0))) {
            throw new IOException("no trip was answered on " + wire);
        }
        return trips;
    }

    /** Returns the microseconds that each of so many trips took. */
    static Series probe(Session session, String wire, int trips) throws IOException {
        try (Program probe = session.program("goose_probe", wire, trips, RATE)) {
            double[] taken = new double[trips];
            for (int trip = 0; trip < trips; trip++) {
                long nanoseconds = probe.next();
                taken[trip] = nanoseconds < 0 ? Double.POSITIVE_INFINITY : nanoseconds / 1e3;
            }
            return new Series(taken);
        }
    }

    static void noteUnanswered(Session session, String row, List<Series> rounds) {
        long unanswered = Arrays.stream(Series.pooled(rounds).values())
                .filter(Double::isInfinite)
                .count();
        if (unanswered > 0) {
            session.results.note("In the row `%s`, %d trips were never answered.".formatted(row, unanswered));
        }
    }

    static Series late(List<Series> rounds) {
        return Series.of(rounds, round -> round.percentOver(LIMIT_US));
    }

    static Series quantiles(List<Series> rounds, double share) {
        return Series.of(rounds, round -> round.quantile(share));
    }

    private static Figure quantile(String work, List<List<Series>> trips, double share) {
        return new Figure(work, "µs", quantiles(trips.get(0), share)).against(ECHO, quantiles(trips.get(1), share));
    }
}
