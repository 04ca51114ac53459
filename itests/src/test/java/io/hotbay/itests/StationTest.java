package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Capture;
import io.hotbay.itests.lab.GooseSequence;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.TestBay;
import io.hotbay.itests.lab.Veth;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A whole file on one interface, seen by openiec61850 and tshark. */
class StationTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void servesEveryIedOfTheTestBay(String framework) throws Exception {
        Change change = new Change("P1PROT/PTRC1.Tr.general", "true", List.of("Q1"));
        serve(framework, Hotbay.BAY, 2, change, List.of(63L, 94L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void servesEveryIedOfARealStation(String framework) throws Exception {
        Path file = Hotbay.corpus("scl/bhel_3bcu_goose_mesh.scd");
        JsonObject counts = JsonParser.parseString(Files.readString(Hotbay.corpus("counts.json")))
                .getAsJsonObject()
                .getAsJsonObject(file.getFileName().toString());
        List<Long> attributes = counts.asMap().values().stream()
                .map(ied -> ied.getAsJsonObject().get("leafAttributes").getAsLong())
                .toList();
        serve(
                framework,
                file,
                10,
                new Change("BCU402Control/CB52CSWI1.Pos.stVal", "on", List.of("BCU401")),
                attributes);
    }

    private record Change(String reference, String value, List<String> subscribers) {}

    private void serve(String framework, Path file, int gooseBlocks, Change change, List<Long> attributes)
            throws Exception {
        try (Veth cable = Veth.create("bus");
                Capture bus = new Capture(folder, cable.far());
                Capture loopback = new Capture(folder, "lo");
                Hotbay device = Hotbay.start(
                        folder.resolve("home"),
                        "run",
                        file,
                        "--interface",
                        cable.near(),
                        "--mms-port",
                        Hotbay.MMS_PORT,
                        "--framework",
                        framework)) {
            List<Long> read = new ArrayList<>();
            for (int ied = 0; ied < attributes.size(); ied++) {
                try (MmsClient client = new MmsClient(Hotbay.MMS_PORT + ied)) {
                    read.add(client.readAll());
                }
            }
            assertThat(read).isEqualTo(attributes);

            for (String subscriber : change.subscribers) {
                assertThat(input(device, subscriber, change.reference).get(3))
                        .as("nothing has set it")
                        .isEqualTo("invalid");
            }
            device.console("ied:set", change.reference, change.value);
            for (String subscriber : change.subscribers) {
                Await.until(
                        () -> input(device, subscriber, change.reference).subList(2, 5),
                        List.of(change.value, "good", "live")::equals);
            }

            bus.await("goose.stNum == 2 && goose.sqNum == 2", "frame.number");
            assertThat(GooseSequence.assertUnbroken(bus)).hasSize(gooseBlocks);
            bus.assertNothingMalformed();
            loopback.await(
                    "mms.confirmedServiceResponse == 4 && tcp.srcport == " + (Hotbay.MMS_PORT + attributes.size() - 1),
                    "frame.number");
            loopback.assertNothingMalformed();
            assertThat(device.status().get("framework").getAsString())
                    .contains(framework.equals("felix") ? "felix" : "eclipse");
            assertThat(device.bundles())
                    .containsKey("io.hotbay.port.ethernet")
                    .doesNotContainKeys("io.hotbay.iec101", "io.hotbay.redundancy", "io.hotbay.example.breaker");
        }
    }

    private static List<String> input(Hotbay device, String ied, String source) {
        return device.console("ied:inputs", ied)
                .lines()
                .map(line -> List.of(line.split(" {2,}")))
                .filter(cells -> cells.get(1).equals(source))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void iedsInTwoProcessesHearEachOtherAndNoticeSilence() throws Exception {
        try (Veth cable = Veth.create("bus");
                Hotbay controller = TestBay.start(folder.resolve("q1"), "--ied", "Q1", "--interface", cable.near());
                Hotbay relay = Hotbay.start(
                        folder.resolve("p1"),
                        "run",
                        Hotbay.BAY,
                        "--ied",
                        "P1",
                        "--interface",
                        cable.far(),
                        "--mms-port",
                        10110,
                        "--framework",
                        "equinox")) {
            assertThat(controller.console("ied:get", "Q1CTRL/XCBR1.Pos.stVal")).isEqualTo("on");
            relay.console("ied:set", "P1PROT/PTRC1.Tr.general", "true");
            controller.awaitValue("Q1CTRL/XCBR1.Pos.stVal", "off");

            relay.kill();
            Await.until(() -> input(controller, "Q1", "P1PROT/PTRC1.Tr.general").get(3), "invalid,oldData"::equals);
        }
    }
}
