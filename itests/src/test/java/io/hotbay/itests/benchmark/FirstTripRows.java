package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.SerialMaster;
import io.hotbay.itests.lab.Veth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One trip through code that has not carried any lately, and the slots' pause in a swap. */
final class FirstTripRows {
    private static final double LIMIT_MS = TripRows.LIMIT_US / 1000;
    private static final Pattern PAUSE = Pattern.compile("pause ([\\d.]+) ms");
    private static final String APPLICATION = "application";
    private static final List<String> BUNDLES =
            List.of("goose", "redundancy", APPLICATION, "sv", "mms", "iec101", "iec104");

    private FirstTripRows() {}

    /** Each round has a device of its own, so that they can all be silent in the same minute. */
    static void afterStartAndSilence(Session session) throws Exception {
        List<Veth> cables = new ArrayList<>();
        List<Double> afterStart = new ArrayList<>();
        for (int round = 0; round < session.rounds; round++) {
            Veth bus = session.cable("bus" + round);
            cables.add(bus);
            session.compile("goose_probe");
            session.device(Models.METERS, "--interface", bus.near(), "--mms-port", Hotbay.MMS_PORT + round);
            afterStart.add(tripMs(session, bus));
        }
        session.results.add(new Figure("First trip after the start", "ms", Series.of(afterStart)).atMost(LIMIT_MS));
        Session.pause(session.idleSeconds);
        List<Double> afterSilence = new ArrayList<>();
        for (Veth bus : cables) {
            afterSilence.add(tripMs(session, bus));
        }
        String work = "First trip after " + session.idleSeconds + " s of silence";
        session.results.add(new Figure(work, "ms", Series.of(afterSilence)).atMost(LIMIT_MS));
    }

    static void afterSwaps(Session session) throws Exception {
        Veth lanA = session.cable("lana");
        Veth lanB = session.cable("lanb");
        StringBuilder table = new StringBuilder("""
                | Swapped | Framework | The slots' pause | First trip |
                | --- | --- | --- | --- |""");
        for (String framework : List.of("felix", "equinox")) {
            Map<String, Swaps> swaps = swapAll(session, framework, lanA, lanB);
            swaps.forEach((bundle, each) -> table.append("\n| %s | %s | %s | %s |"
                    .formatted(
                            bundle,
                            framework,
                            each.pausesMs.isEmpty()
                                    ? ""
                                    : Series.of(each.pausesMs).text("ms"),
                            Series.of(each.tripsMs).text("ms"))));
            String slowest = Collections.max(
                    BUNDLES,
                    Comparator.comparingDouble(
                            bundle -> Series.of(swaps.get(bundle).tripsMs).median()));
            String work = "First trip after a swap on %s, worst bundle (%s)".formatted(framework, slowest);
            session.results.add(new Figure(work, "ms", Series.of(swaps.get(slowest).tripsMs)).atMost(LIMIT_MS));
        }
        session.results.note(table.toString());
    }

    private record Swaps(List<Double> pausesMs, List<Double> tripsMs) {}

    private static Map<String, Swaps> swapAll(Session session, String framework, Veth lanA, Veth lanB)
            throws Exception {
        try (Bench peers = new Bench()) {
            SerialMaster serial = peers.add(new SerialMaster(session.newHome()));
            String options = "--prp %s,%s --serial %s --iec104-port %d --framework %s --set %s"
                    .formatted(
                            lanA.near(),
                            lanB.near(),
                            serial.device(),
                            TelecontrolRows.PORT,
                            framework,
                            "io.hotbay.swap.probationMs=100");
            Hotbay device = peers.add(session.device(1, (Object[]) options.split(" ")));
            peers.add(MmsScript.record(Session.MMS).connect(Session.MMS));
            peers.add(new EventMaster(Session.loopback(TelecontrolRows.PORT), 1, TelecontrolRows.COMMAND));
            serial.resetLink();
            Program samples = peers.add(session.program("sample_source", lanA.far(), TripRows.ENDLESS_SECONDS));
            // Outlasts the silence with which a PRP node starts.
            TripRows.probe(session, lanA.far(), TripRows.RATE);
            Map<String, Swaps> swaps = new LinkedHashMap<>();
            for (int round = 1; round <= session.rounds; round++) {
                for (String bundle : BUNDLES) {
                    Swaps each = swaps.computeIfAbsent(bundle, name -> new Swaps(new ArrayList<>(), new ArrayList<>()));
                    String report = device.console("hotbay:swap", jar(session, bundle, "1." + round));
                    each.tripsMs.add(tripMs(session, lanA));
                    PAUSE.matcher(report).results().forEach(pause -> each.pausesMs.add(Double.valueOf(pause.group(1))));
                }
            }
            samples.requireRunning();
            return swaps;
        }
    }

    private static Path jar(Session session, String bundle, String version) throws IOException {
        return bundle.equals(APPLICATION)
                ? Jars.application(session.folder, Models.APPLICATION, version, Repeater.class, Models.COMPONENT)
                : Jars.version(session.folder, "io.hotbay." + bundle, version);
    }

    private static double tripMs(Session session, Veth bus) throws IOException {
        return TripRows.probe(session, bus.far(), 1).median() / 1000;
    }
}
