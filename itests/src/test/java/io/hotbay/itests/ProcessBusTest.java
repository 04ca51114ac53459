package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.Veth;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** GOOSE and sampled values between two devices and in real files, seen by tshark. */
class ProcessBusTest {
    @TempDir
    Path folder;

    private Hotbay start(String ied, String framework, int port, String station, String process) throws Exception {
        return Hotbay.start(
                folder.resolve(ied),
                "run",
                Path.of(getClass().getResource("two-buses.scd").toURI()),
                "--ied",
                ied,
                "--framework",
                framework,
                "--mms-port",
                port,
                "--set",
                "io.hotbay.ethernet.subNetworks=Station=" + station + ",Process=" + process,
                "--set",
                "io.hotbay.swap.probationMs=100");
    }

    @Test
    void eachBusKeepsToItsCableThroughSwapsAndATest() throws Exception {
        try (Veth station = Veth.create("station");
                Veth process = Veth.create("process");
                Hotbay relay = start("RELAY", "equinox", 10110, station.far(), process.far());
                Hotbay unit = start("MU", "felix", Hotbay.MMS_PORT, station.near(), process.near())) {
            unit.console("ied:set", "MULD/TCTR1.AmpSv", "-1234");
            Await.until(
                    () -> relay.console("ied:inputs"), text -> text.matches("(?s).*instMag.i +-1234 +good +live.*"));
            relay.awaitValue("RELAYLD/LGOS1.St.stVal", "true");

            assertUnbrokenThroughSwaps(unit, relay, station, process);

            unit.console("config:set", "io.hotbay.sv.simulated", "MU");
            relay.awaitValue("RELAYLD/LSVS1.St.stVal", "false");
            Await.until(() -> relay.console("sv:list"), text -> text.contains("LPHD.Sim is false"));
            relay.console("ied:operate", "RELAYLD/LPHD1.Sim", "on");
            relay.awaitValue("RELAYLD/LSVS1.SimSt.stVal", "true");

            unit.console("config:set", "io.hotbay.ethernet.subNetworks", "Station=" + process.near());
            relay.awaitValue("RELAYLD/LGOS1.St.stVal", "false");
            assertThat(unit.tryConsole("config:set", "io.hotbay.ethernet.subNetworks", "Proces=lo")
                            .err())
                    .contains("did you mean Process?");
        }
    }

    private void assertUnbrokenThroughSwaps(Hotbay unit, Hotbay relay, Veth station, Veth process) throws Exception {
        Capture stationBus = new Capture(folder, station.far());
        Capture processBus = new Capture(folder, process.far());
        try (stationBus;
                processBus) {
            for (String version : List.of("2.0.0", "3.0.0")) {
                Path jar = Jars.version(folder, "io.hotbay.sv", version);
                unit.console("hotbay:swap", jar);
                relay.console("hotbay:swap", jar);
            }
            unit.console("ied:set", "MULD/LLN0.Loc", "true");
            stationBus.await("goose.boolean == 1", "frame.number");
        }
        List<Integer> counts = processBus.frames("sv", "sv.smpCnt").stream()
                .map(fields -> Integer.valueOf(fields.get(0)))
                .toList();
        // Only a machine that stalls for 400 ms makes the publisher skip, and then it skips at least that much.
        assertThat(IntStream.range(1, counts.size())
                        .filter(i -> counts.get(i) != (counts.get(i - 1) + 1) % 4000)
                        .count())
                .isLessThanOrEqualTo(unit.counter("sv", "skippedSamples") / 1600);
        assertThat(counts).hasSizeGreaterThan(400);
        assertThat(processBus.frames("!sv || _ws.malformed", "frame.number")).isEmpty();
        assertThat(stationBus.frames("!goose || _ws.malformed", "frame.number")).isEmpty();
    }

    @Test
    void everyStreamOfAMultivendorStationIsLive() throws Exception {
        Path file = Hotbay.corpus("scl/siemens_multivendor_demo.scd");
        try (Hotbay device = Hotbay.start(folder.resolve("home"), "run", file, "--mms-port", Hotbay.MMS_PORT)) {
            Await.until(
                    () -> device.console("ied:inputs")
                            .lines()
                            .filter(line -> line.matches(".* live\\b.*"))
                            .count(),
                    live -> live == 40 + 24);
        }
    }
}
