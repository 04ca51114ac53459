package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Veth;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Frames in, against a bare receiver on cables of its own. */
final class ReceptionRows {
    private static final String RECEIVER = "C receiver";
    private static final double DRAIN_SECONDS = 0.2;

    private record Round(long sent, long received, double cpuSeconds) {}

    private record Receiver(long pid, Callable<Long> frames) {}

    private ReceptionRows() {}

    static void samples(Session session) throws Exception {
        Veth bus = session.cable("bus");
        Veth floor = session.cable("floor");
        Hotbay device = session.device(1, "--interface", bus.near());
        Program bare = session.program("receiver", floor.near());
        Receiver ours = new Receiver(device.pid(), () -> device.counter("sv", "samples"));
        Receiver theirs = new Receiver(bare.pid(), bare::ask);
        List<List<Round>> rounds = session.interleave(List.of(
                () -> round(session, ours, "sample_source", bus.far(), session.seconds),
                () -> round(session, theirs, "sample_source", floor.far(), session.seconds)));
        Series lost = Series.of(rounds.get(0), round -> round.sent - round.received);
        session.results.add(new Figure("8 SV streams, lost", "samples", lost)
                .target("none in any round", lost.quantile(0) == 0 && lost.quantile(1) == 0));
        ToDoubleFunction<Round> cpu = round -> 100 * round.cpuSeconds / session.seconds;
        session.results.add(new Figure("8 SV streams, CPU", "% of a core", Series.of(rounds.get(0), cpu))
                .against(RECEIVER, Series.of(rounds.get(1), cpu))
                .atMost(2));
    }

    static void prp(Session session) throws Exception {
        List<Veth> lans = Stream.of("lana", "lanb", "floora", "floorb")
                .map(session::cable)
                .toList();
        Hotbay device = session.device(
                1, "--prp", lans.get(0).near() + ',' + lans.get(1).near());
        Program bare =
                session.program("receiver", lans.get(2).near(), lans.get(3).near());
        Receiver ours = new Receiver(
                device.pid(),
                () -> device.counter("redundancy", "delivered") + device.counter("redundancy", "duplicates"));
        Receiver theirs = new Receiver(bare.pid(), bare::ask);
        List<List<Round>> rounds = session.interleave(List.of(
                () -> round(
                        session,
                        ours,
                        "prp_flood",
                        lans.get(0).far(),
                        lans.get(1).far(),
                        session.seconds),
                () -> round(
                        session,
                        theirs,
                        "prp_flood",
                        lans.get(2).far(),
                        lans.get(3).far(),
                        session.seconds)));
        ToDoubleFunction<Round> rate = round -> round.received / session.seconds;
        session.results.add(new Figure("PRP reception, both LANs", "frames/s", Series.of(rounds.get(0), rate))
                .against(RECEIVER, Series.of(rounds.get(1), rate))
                .atLeast(0.8));
    }

    private static Round round(Session session, Receiver receiver, String generator, Object... arguments)
            throws Exception {
        long before = receiver.frames.call();
        try (Program source = session.program(generator, arguments)) {
            double cpuBefore = Machine.cpuSeconds(receiver.pid);
            long sent = source.next();
            Session.pause(DRAIN_SECONDS);
            double cpu = Machine.cpuSeconds(receiver.pid) - cpuBefore;
            return new Round(sent, receiver.frames.call() - before, cpu);
        }
    }
}
