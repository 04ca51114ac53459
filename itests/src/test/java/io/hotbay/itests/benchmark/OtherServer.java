package io.hotbay.itests.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The generators, pointed at a server that the user runs. Nothing else is started, so the figures have no floor. */
final class OtherServer {
    private static final class Address implements CommandLine.ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) throws IOException {
            URI address = URI.create("tcp://" + text);
            if (address.getHost() == null || address.getPort() < 0) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not HOST:PORT");
            }
            return new InetSocketAddress(InetAddress.getByName(address.getHost()), address.getPort());
        }
    }

    @Option(
            names = "--mms",
            paramLabel = "HOST:PORT",
            converter = Address.class,
            description = "Measure this MMS server instead.")
    private InetSocketAddress mms;

    @Option(names = "--interface", paramLabel = "IF", description = "Measure what answers GOOSE here instead.")
    private String wire;

    @Option(
            names = "--iec104",
            paramLabel = "HOST:PORT",
            converter = Address.class,
            description = "Measure this 104 slave instead. It is sent commands.")
    private InetSocketAddress iec104;

    @Option(names = "--command", paramLabel = "IOA", description = "The single command that --iec104 may switch.")
    private Integer command;

    @Option(names = "--common-address", paramLabel = "N", description = "Its common address; 1 by default.")
    private int commonAddress = 1;

    boolean isNamed() {
        return mms != null || wire != null || iec104 != null;
    }

    /** A command may move plant, so none is assumed. */
    boolean lacksCommand() {
        return iec104 != null && command == null;
    }

    List<String> rows() {
        List<String> rows = new ArrayList<>();
        if (wire != null) {
            rows.addAll(mms == null ? List.of("trip") : List.of("trip", "loaded"));
        }
        if (mms != null) {
            rows.addAll(List.of("reads", "discovery"));
        }
        if (iec104 != null) {
            rows.add("104");
        }
        return rows;
    }

    void measure(String row, Session session) throws Exception {
        Callable<List<Series>> trips = () -> rounds(session, () -> TripRows.round(session, wire));
        switch (row) {
            case "trip" -> addTrips(session, row, "Trip", trips.call());
            case "loaded" -> addTrips(session, row, "Trip under load", TripRows.underLoad(session, wire, mms, trips));
            case "reads" -> {
                MmsScript script = MmsScript.record(mms);
                for (int connections : MmsRows.CONNECTIONS) {
                    List<Double> rates =
                            rounds(session, () -> MmsRows.readsPerSecond(session, mms, script, connections));
                    session.results.add(new Figure(MmsRows.readsOn(connections), "reads/s", Series.of(rates)));
                }
            }
            case "discovery" -> {
                MmsScript script = MmsScript.record(mms);
                List<Double> times = rounds(session, () -> MmsRows.discoveryMs(session, mms, script));
                session.results.add(new Figure("Discovery", "ms", Series.of(times)));
            }
            case "104" -> {
                EventMaster master = session.add(new EventMaster(iec104, commonAddress, command));
                List<Series> times = rounds(session, () -> master.round(session.seconds, false));
                session.results.add(new Figure(TelecontrolRows.EVENT, "µs", Series.of(times, Series::median)));
            }
            default -> throw new IllegalArgumentException(row);
        }
    }

    private static <T> List<T> rounds(Session session, Callable<T> round) throws Exception {
        return session.interleave(List.of(round)).get(0);
    }

    private static void addTrips(Session session, String row, String work, List<Series> trips) {
        session.results.add(new Figure(work + ", p50", "µs", TripRows.quantiles(trips, 0.5)));
        session.results.add(new Figure(work + ", p99", "µs", TripRows.quantiles(trips, 0.99)));
        session.results.add(new Figure(work + ", over 3 ms", "%", TripRows.late(trips)));
        session.results.plot(work, trips);
        TripRows.noteUnanswered(session, row, trips);
    }
}
