package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.itests.flawed.TestBundles;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.Jvm;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.SerialMaster;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.TestBay;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What outlives a bundle and a restart, and what does not. */
class LifecycleTest {
    private static final String BREAKER = "Q1CTRL/XCBR1.Pos";
    private static final String QUICK = "io.hotbay.swap.probationMs=200";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void applicationIsDeployedSwappedAndMissed(String framework) throws Exception {
        Path home = folder.resolve("home");
        try (Hotbay device = Hotbay.start(
                home, "run", Hotbay.BAY, "--mms-port", Hotbay.MMS_PORT, "--framework", framework, "--set", QUICK)) {
            assertThat(device.console("ied:get", BREAKER + ".q")).isEqualTo("invalid");
            assertThat(device.tryConsole("ied:operate", "Q1CTRL/CSWI1.Pos", "off")
                            .err())
                    .contains("blocked-by-health");

            Path deployed = Files.copy(TestBay.breaker(folder, "1.0.0"), home.resolve("deploy/breaker.jar"));
            device.awaitValue(BREAKER + ".q", "good");
            Await.until(
                    () -> device.tryConsole("ied:operate", "Q1CTRL/CSWI1.Pos", "off"), result -> result.status() == 0);
            String before = device.console("ied:get", BREAKER);

            device.console("hotbay:swap", TestBay.breaker(folder, "2.0.0"));
            assertThat(device.console("ied:get", BREAKER))
                    .as("value, quality and time hold")
                    .isEqualTo(before)
                    .contains("stVal=off");
            device.console("ied:operate", "Q1CTRL/CSWI1.Pos", "on");
            assertThat(device.console("ied:get", BREAKER + ".stVal")).isEqualTo("on");

            Files.delete(deployed);
            device.awaitValue(BREAKER + ".q", "questionable,oldData");
            assertThat(device.tryConsole("ied:operate", "Q1CTRL/CSWI1.Pos", "off")
                            .err())
                    .contains("blocked-by-health");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void swapsAndSettingsOutliveAPowerCut(String framework) throws Exception {
        Path home = folder.resolve("home");
        try (Hotbay device = TestBay.start(home, "--framework", framework, "--set", QUICK)) {
            Files.copy(Jars.version(folder, "io.hotbay.goose", "5.0.0"), home.resolve("deploy/goose.jar"));
            Await.until(
                    () -> Files.exists(home.resolve("bundles/index.properties"))
                            && Files.readString(home.resolve("bundles/index.properties"))
                                    .contains("deployed."),
                    noted -> noted);
            assertThat(device.protocol("goose").get("version").getAsString()).isEqualTo("5.0.0");
            device.console("hotbay:swap", Jars.version(folder, "io.hotbay.goose", "0.0.7"));

            assertThat(device.tryConsole("config:set", "io.hotbay.mms.port", "none")
                            .err())
                    .contains("io.hotbay.mms.port", "whole number");
            device.console("config:set", "io.hotbay.mms.port", "10150");
            device.console("config:set", "io.hotbay.services.files.maxOpen", "2");
            new MmsClient(10151).close();

            device.console("config:set", "io.hotbay.swap.probationMs", 60_000);
            Path unproven = Jars.version(folder, "io.hotbay.goose", "8.0.0");
            CompletableFuture<Shell.Result> swap =
                    CompletableFuture.supplyAsync(() -> device.tryConsole("hotbay:swap", unproven));
            Await.until(() -> device.console("lb", "-s"), list -> list.matches("(?s).*Active[^\n]*goose \\(8.*"));
            device.kill();
            assertThatThrownBy(swap::join).hasRootCauseInstanceOf(IOException.class);
        }
        try (Hotbay device =
                Hotbay.start(home, "run", Hotbay.BAY, "--simulate", "--framework", framework, "--set", QUICK)) {
            assertThat(device.protocol("goose").get("version").getAsString()).isEqualTo("0.0.7");
            assertThat(device.console("hotbay:rollback")).contains("0.0.7 -> 5.0.0");
            assertThat(device.console("config:list"))
                    .as("a key with a dot in it")
                    .containsPattern("files.maxOpen +2 ");
            new MmsClient(10151).close();
            device.console("ied:set", "P1PROT/PTRC1.Tr.general", "true");
            device.awaitValue(BREAKER + ".stVal", "off");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void retiredBundlesAreCollected(String framework) throws Exception {
        try (Hotbay device = TestBay.start(folder.resolve("home"), "--framework", framework, "--set", QUICK);
                MmsClient client = new MmsClient(Hotbay.MMS_PORT)) {
            Map<String, String> classes = Map.of(
                    "io.hotbay.goose",
                    "GooseProtocol",
                    "io.hotbay.mms",
                    "MmsProtocol",
                    TestBay.BREAKER,
                    "SimulatedBreaker");
            for (int round = 1; round <= 2; round++) {
                for (String name : classes.keySet()) {
                    String version = round + ".0.0";
                    device.console(
                            "hotbay:swap",
                            name.equals(TestBay.BREAKER)
                                    ? TestBay.breaker(folder, version)
                                    : Jars.version(folder, name, version));
                }
                client.readAll();
            }
            Jvm jvm = new Jvm(device.pid());
            Await.until(() -> jvm.copiesOf(List.copyOf(classes.values())), List.of(1L, 1L, 1L)::equals);

            device.console("hotbay:swap", TestBundles.protocol(folder, "goose", "leak"));
            device.console("hotbay:rollback");
            Await.until(() -> jvm.copiesOf(List.of("GooseProtocol")), copies -> copies.get(0) <= 2);
            assertThat(jvm.copiesOf(List.of("GooseProtocol")))
                    .as("a bundle that leaks is seen to")
                    .containsExactly(2L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void stagedBundleRunsFromTheNextStartUnlessItCannot(String framework) throws Exception {
        Path home = folder.resolve("home");
        try (Hotbay device = TestBay.start(home, "--framework", framework)) {
            device.console("hotbay:swap", "--stage", Jars.version(folder, "io.hotbay.core", "3.0.0"));
            assertThat(device.console("lb", "-s")).doesNotContain("io.hotbay.core (3.0.0)");
        }
        try (Hotbay device = TestBay.start(home, "--framework", framework)) {
            assertThat(device.console("lb", "-s")).contains("io.hotbay.core (3.0.0)");
            device.console(
                    "hotbay:swap",
                    "--stage",
                    Jars.withHeaders(folder, "io.hotbay.core", Map.of("Import-Package", "not.there")));
        }
        try (Hotbay device = TestBay.start(home, "--framework", framework)) {
            assertThat(device.output()).contains("the staged bundles do not start", "not.there");
            new MmsClient(Hotbay.MMS_PORT).close();
            assertThat(device.console("hotbay:rollback")).contains("io.hotbay.core is dropped");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void settingStartsItsFeatureAndDisturbsNothingElse(String framework) throws Exception {
        try (SerialMaster master = new SerialMaster(folder);
                Hotbay device = TestBay.start(folder.resolve("home"), "--framework", framework);
                MmsClient client = new MmsClient(Hotbay.MMS_PORT + 1)) {
            assertThat(device.tryConsole("config:set", "io.hotbay.iec101.serial", folder.resolve("absent"))
                            .err())
                    .contains("absent");
            device.console("config:set", "io.hotbay.iec101.serial", master.device());
            master.resetLink();
            assertThat(master.pollUntil(asdu -> asdu.type() == 70))
                    .as("end of initialisation")
                    .isNotEmpty();

            device.console("config:set", "io.hotbay.mms.idleSeconds", 600);
            assertThat(client.readPosition(BREAKER + ".stVal")).isEqualTo("ON");
        }
    }

    @Test
    void protocolThatStaysAwayHasItsConnectionsClosedAndCanComeBack() throws Exception {
        try (Hotbay device = TestBay.start(folder.resolve("home"), "--set", "io.hotbay.swap.graceMs=300");
                Socket socket = new Socket(InetAddress.getLoopbackAddress(), Hotbay.MMS_PORT)) {
            long id = device.bundles().get("io.hotbay.mms");
            device.console("stop", id);
            socket.setSoTimeout((int) Await.LIMIT.toMillis());
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
            Await.until(
                    () -> device.protocol("mms").get("state").getAsString(), state -> state.contains("stayed away"));

            device.console("start", id);
            new MmsClient(Hotbay.MMS_PORT).close();
        }
    }
}
