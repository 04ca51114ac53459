package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.hotbay.console.wire.ConsoleSocket;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.TestBay;
import io.hotbay.itests.lab.Veth;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user types them, mistakes included. */
class CommandLineTest {
    @TempDir
    Path folder;

    @Test
    void checkReportsCountsAndProblems() throws Exception {
        Path file = Files.writeString(
                folder.resolve("my bay.scd"),
                Files.readString(Hotbay.BAY).replace("doName=\"Hz\"", "doName=\"Hertz\""));
        Shell.Result result = Hotbay.run("check", file, "--json");
        assertThat(result.status()).isZero();
        JsonObject report = JsonParser.parseString(result.out()).getAsJsonObject();
        JsonObject relay = report.getAsJsonArray("ieds").get(0).getAsJsonObject();
        assertThat(Stream.of("name", "logicalDevices", "logicalNodes", "dataSets")
                        .map(key -> relay.get(key).getAsString()))
                .containsExactly("P1", "1", "5", "3");
        JsonObject problem = report.getAsJsonArray("problems").get(0).getAsJsonObject();
        assertThat(problem.keySet())
                .containsExactly("severity", "line", "message", "kind", "summary", "remedy", "count", "places");
        assertThat(Files.readAllLines(file).get(problem.get("line").getAsInt() - 1))
                .contains("Hertz");
    }

    @Test
    void fileThatCannotRunGetsOneMessage() throws Exception {
        Path cut = Files.writeString(
                folder.resolve("cut.scd"), Files.readString(Hotbay.BAY).substring(0, 3000));
        Path empty =
                Files.writeString(folder.resolve("empty.ssd"), "<SCL xmlns=\"http://www.iec.ch/61850/2003/SCL\"/>");
        assertOneMessage(Hotbay.run("check", folder.resolve("absent.scd")), 1, "absent.scd");
        assertOneMessage(Hotbay.run("check", empty), 1, "no IED with a server");
        assertOneMessage(run(cut), 1, "cut.scd", "line");
        assertOneMessage(run(folder.resolve("absent.scd")), 1, "absent.scd");
    }

    @Test
    void wrongUsageExitsWithTwo() {
        assertOneMessage(Hotbay.run("run"), 2, "FILE");
        assertOneMessage(Hotbay.run("demo", "--mms-port", "70000"), 2, "--mms-port");
        assertOneMessage(Hotbay.run("demo", "--prp", "eth0,eth0"), 2, "two different interfaces");
        assertOneMessage(Hotbay.run("demo", "--framework", "other"), 2, "--framework");
    }

    @Test
    void whatIsNotThereIsNamed() {
        assertOneMessage(run(Hotbay.BAY, "--ied", "Q9"), 1, "no IED Q9", "P1, Q1");
        assertOneMessage(run(Hotbay.BAY, "--bind", "192.0.2.99"), 1, "192.0.2.99", "--bind");
        assertOneMessage(run(Hotbay.BAY, "--interface", "absent0"), 1, "absent0", "lo");
        assertOneMessage(run(Hotbay.BAY, "--serial", folder.resolve("ttyAbsent")), 1, "ttyAbsent");
        assertOneMessage(
                run(Hotbay.BAY, "--set", "io.hotbay.mms.prot=1"), 1, "io.hotbay.mms.prot", "did you mean port");
        assertOneMessage(Hotbay.run("console", "--home", folder, "lb"), 1, "no device is running");
    }

    @Test
    void portInUseIsNamedWithItsOption() throws Exception {
        try (ServerSocket taken = new ServerSocket(Hotbay.MMS_PORT + 1, 1, InetAddress.getLoopbackAddress())) {
            assertOneMessage(
                    run(Hotbay.BAY, "--mms-port", Hotbay.MMS_PORT),
                    1,
                    "" + taken.getLocalPort(),
                    "in use",
                    "--mms-port");
        }
    }

    @Test
    void missingPrivilegeIsNamed() {
        try (Veth cable = Veth.create("bus")) {
            List<String> command = List.of(
                    "setpriv",
                    "--bounding-set=-net_raw,-net_bind_service",
                    Hotbay.PROGRAM,
                    "run",
                    Hotbay.BAY.toString(),
                    "--home",
                    folder.toString());
            assertOneMessage(Shell.run(command), 1, "102", "CAP_NET_BIND_SERVICE", "--mms-port");
            assertOneMessage(
                    Shell.run(Stream.concat(command.stream(), Stream.of("--interface", cable.near()))
                            .toList()),
                    1,
                    cable.near(),
                    "CAP_NET_RAW");
        }
    }

    @Test
    void consoleServesTheDeviceAndItsHomeIsItsOwn() throws Exception {
        Path home = folder.resolve("a home with a name too long for the address of a Unix socket "
                .repeat(2)
                .strip());
        try (Hotbay device = TestBay.start(home)) {
            assertThat(device.output()).contains("127.0.0.1:10102").doesNotContain("warning");
            assertOneMessage(
                    Hotbay.run("demo", "--home", home, "--mms-port", 10150),
                    1,
                    "in use by process " + device.pid(),
                    "--home");
            assertThat(Files.getPosixFilePermissions(ConsoleSocket.pathIn(home).getParent()))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));

            assertThat(Hotbay.run("console", "--home", home, "ied:get", "Q1CTRL/XCBR1.Pos.stVal"))
                    .isEqualTo(new Shell.Result(0, "on\n", ""));
            assertOneMessage(
                    Hotbay.run("console", "--home", home, "ied:get", "Q1CTRL/XCBR1.Pos.stval"),
                    1,
                    "did you mean Q1CTRL/XCBR1.Pos.stVal");
            assertThat(Hotbay.run("console", "--home", home, "hotbay:status", "--json")
                            .out())
                    .startsWith("{");
            assertThat(Hotbay.run("console", "--home", home, "lb | grep goose")
                            .out()
                            .lines())
                    .singleElement()
                    .asString()
                    .contains("Active");
            assertOneMessage(
                    Hotbay.run("console", "--home", home, "ied:get Q1CTRL/XCBR2 | grep x"),
                    1,
                    "hotbay: there is no logical node");

            assertThat(Files.readString(home.resolve("logs/hotbay.log")))
                    .as("nothing of the rehearsal")
                    .contains("Starting")
                    .doesNotContain("OPERATE", "connected");
            assertThat(device.console("scr:list")).contains("SimulatedBreaker");
            assertThat(device.console("ied:tree")).contains("Q1CTRL/XCBR1");
            assertThat(device.console("ied:tree", "Q1CTRL/XCBR1.Pos")).contains("stVal = on", "ctlModel = status-only");
            assertThat(device.tryConsole("ied:set", "Q1CTRL/XCBR1.Pos.stVal", "ajar")
                            .err())
                    .contains("off, on");
            for (String text : List.of("007", "1.50", "null", "it's $(stop 0) | \"b\" \\", "")) {
                device.console("ied:set", "Q1CTRL/LLN0.NamPlt.d", text);
                assertThat(device.console("ied:get", "Q1CTRL/LLN0.NamPlt.d")).isEqualTo(text);
            }
            assertWatchShowsTheTrip(device);
        }
    }

    private static void assertWatchShowsTheTrip(Hotbay device) throws Exception {
        Process watch = new ProcessBuilder(
                        Hotbay.PROGRAM,
                        "console",
                        "--home",
                        device.home().toString(),
                        "ied:watch",
                        "--count",
                        "1",
                        "Q1CTRL/XCBR1.Pos")
                .start();
        assertThat(watch.errorReader().readLine()).startsWith("watching");
        device.console("ied:set", "P1PROT/PTRC1.Tr.general", "true");
        assertThat(watch.waitFor(Await.LIMIT.toSeconds(), TimeUnit.SECONDS)).isTrue();
        assertThat(watch.inputReader().lines()).singleElement().asString().endsWith("Z Q1CTRL/XCBR1.Pos.stVal = off");
    }

    private Shell.Result run(Path file, Object... options) {
        return Hotbay.run(
                Stream.concat(Stream.of("run", file, "--home", folder.resolve("home")), Arrays.stream(options))
                        .toArray());
    }

    private static void assertOneMessage(Shell.Result result, int status, String... parts) {
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .startsWith("hotbay: ")
                .contains(parts);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.out()).doesNotContain("ready");
    }
}
