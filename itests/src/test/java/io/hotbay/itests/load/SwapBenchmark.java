package io.hotbay.itests.load;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.SerialMaster;
import io.hotbay.itests.lab.TestBay;
import io.hotbay.itests.lab.Veth;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Measures the slots' pause, and the first trip after each swap from the trip's frame to the breaker's on the same wire.
 * It is no test, and runs only when it is named.
 */
class SwapBenchmark {
    private static final int SWAPS = Integer.getInteger("hotbay.swaps", 20);
    private static final String TRIP = "P1PROT/PTRC1.Tr.general";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void measure(String framework) throws Exception {
        try (Bench bench = new Bench()) {
            Stream.of("lana", "lanb").forEach(name -> bench.add(Veth.create(name)));
            Path station = LoadedStation.write(folder.resolve("bay.scd"));
            SerialMaster serial = bench.add(new SerialMaster(folder));
            Hotbay relay = bench.add(Hotbay.start(
                    folder.resolve("p1"),
                    "run",
                    station,
                    "--simulate",
                    "--ied",
                    "P1",
                    "--prp",
                    "lana0,lanb0",
                    "--mms-port",
                    10110));
            Hotbay device = bench.add(Hotbay.start(
                    TestBay.withBreaker(folder.resolve("q1")),
                    "run",
                    station,
                    "--ied",
                    "Q1",
                    "--prp",
                    "lana1,lanb1",
                    "--serial",
                    serial.device(),
                    "--iec104-port",
                    2404,
                    "--framework",
                    framework,
                    "--set",
                    "io.hotbay.swap.probationMs=100"));
            bench.add(new MmsClient(102));
            bench.add(new ControlCentre(InetAddress.getLoopbackAddress(), 2404));
            serial.resetLink();
            Await.until(() -> device.console("hotbay:status"), status -> status.contains("2 of 2"));
            for (String bundle : List.of("goose", "redundancy", "breaker", "sv", "mms", "iec101", "iec104")) {
                try (Capture wire = new Capture(folder, "lana1", "ether[0:4] = 0x010ccd01")) {
                    List<Double> pauses = new ArrayList<>();
                    for (int swap = 0; swap < SWAPS; swap++) {
                        Matcher pause = Pattern.compile("pause ([\\d.]+) ms")
                                .matcher(device.console(
                                        "hotbay:swap",
                                        bundle.equals("breaker")
                                                ? TestBay.breaker(folder, "1." + swap)
                                                : Jars.version(folder, "io.hotbay." + bundle, "1." + swap)));
                        pause.results().forEach(found -> pauses.add(Double.valueOf(found.group(1))));
                        relay.console("ied:set", TRIP, true);
                        device.awaitValue("Q1CTRL/XCBR1.Pos.stVal", "off");
                        relay.console("ied:set", TRIP, false);
                        Await.until(
                                () -> device.tryConsole("ied:operate", "Q1CTRL/CSWI1.Pos", "on"),
                                result -> result.status() == 0);
                    }
                    List<Double> trips = Await.until(() -> tripTimesMs(wire), found -> found.size() == SWAPS);
                    System.out.printf(
                            "%-8s %-11s pause %-22s first trip %s%n",
                            framework, bundle, summary(pauses), summary(trips));
                }
            }
        }
    }

    private static List<Double> tripTimesMs(Capture wire) {
        List<List<String>> states = wire.frames("goose.sqNum == 0", "goose.boolean", "frame.time_relative");
        return IntStream.range(1, states.size())
                .filter(i -> states.get(i - 1).get(0).equals("1")
                        && states.get(i).get(0).isEmpty())
                .mapToObj(i -> 1000
                        * (Double.parseDouble(states.get(i).get(1))
                                - Double.parseDouble(states.get(i - 1).get(1))))
                .toList();
    }

    private static String summary(List<Double> milliseconds) {
        List<Double> sorted = milliseconds.stream().sorted().toList();
        return sorted.isEmpty()
                ? "-"
                : String.format(
                        Locale.ROOT,
                        "%.3f ms (max %.3f)",
                        sorted.get(sorted.size() / 2),
                        sorted.get(sorted.size() - 1));
    }
}
