package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.flawed.TestBundles;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MmsClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bundles that hang outside any slot, and power cuts in the middle of a swap. {@code -Dhotbay.cuts} sets how many. */
class ContainmentTest {
    private static final int CUTS = Integer.getInteger("hotbay.cuts", 2);
    private static final String SHOWN = "Q1CTRL/LLN0.NamPlt.d";
    private static final String IMPATIENT = "io.hotbay.swap.startMs";

    @TempDir
    Path folder;

    private Hotbay start(String framework, String... settings) throws Exception {
        String line = "run " + Hotbay.BAY + " --mms-port " + Hotbay.MMS_PORT + " --framework " + framework
                + " --set io.hotbay.swap.probationMs=50"
                + String.join(
                        "", List.of(settings).stream().map(" --set "::concat).toList());
        return Hotbay.start(folder.resolve("home"), (Object[]) line.split(" "));
    }

    private void deploy(Path jar) throws Exception {
        Files.copy(jar, Files.createDirectories(folder.resolve("home/deploy")).resolve(jar.getFileName()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void newcomerThatHangsAsItStartsIsPassedOverForGood(String framework) throws Exception {
        deploy(TestBundles.application(folder, "1.0.0", ""));
        Hotbay device = start(framework);
        try (MmsClient client = new MmsClient(Hotbay.MMS_PORT)) {
            device.console("config:set", IMPATIENT, 1000);
            for (Path jar : List.of(
                    TestBundles.application(folder, "6.6.6", "hangOnStart"),
                    TestBundles.protocol(folder, "mms", "hangOnStart"))) {
                assertThat(device.tryConsole("hotbay:swap", jar).err()).contains("stays", "hung while starting");
            }
            assertThat(device.console("ied:get", SHOWN)).isEqualTo("0 trips by 1.0.0");
            assertThat(device.console("hotbay:status")).contains("hung while starting");

            device.console("config:set", IMPATIENT, 30_000);
            device.console("hotbay:swap", TestBundles.application(folder, "2.0.0", ""));
            assertThat(device.console("hotbay:swap", TestBundles.application(folder, "3.0.0", "")))
                    .contains("2.0.0 -> 3.0.0");
            device.console("hotbay:swap", Jars.version(folder, "io.hotbay.mms", "2.0.0"));
            assertThat(device.console("ied:get", SHOWN)).isEqualTo("0 trips by 3.0.0");
            client.readAll();
        } finally {
            device.kill();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void deviceStartsWithoutAComponentThatHangs(String framework) throws Exception {
        deploy(TestBundles.hangingComponent(folder));
        try (Hotbay device = start(framework)) {
            assertThat(device.console("ied:get", "P1PROT/PTRC1.Tr.q")).isEqualTo("good");
        }
        Hotbay device = start(framework, "example.hanging.hang=true", IMPATIENT + "=4000");
        try (MmsClient client = new MmsClient(Hotbay.MMS_PORT)) {
            assertThat(device.output()).contains("example.hanging: it hung while starting");
            assertThat(device.console("ied:get", "P1PROT/PTRC1.Tr.q")).isEqualTo("questionable,oldData");
            client.readAll();

            device.console("config:set", IMPATIENT, 30_000);
            deploy(TestBundles.application(folder, "1.0.0", ""));
            device.awaitValue(SHOWN, "0 trips by 1.0.0");
        } finally {
            device.kill();
        }
    }

    @Test
    void sigtermGivesUpASwapOnProbationAndStopsCleanly() throws Exception {
        Path jar = Jars.version(folder, "io.hotbay.goose", "2.0.0");
        CompletableFuture<?> swap;
        try (Hotbay device = start("felix")) {
            device.console("config:set", "io.hotbay.swap.probationMs", 600_000);
            swap = CompletableFuture.runAsync(() -> device.tryConsole("hotbay:swap", jar));
            Await.until(
                    () -> device.console("lb", "-s"),
                    bundles ->
                            bundles.lines().anyMatch(line -> line.matches(".*Active.*io.hotbay.goose.*2\\.0\\.0.*")));
        }
        Await.until(swap::isDone, done -> done);
        try (Hotbay device = start("felix")) {
            assertThat(device.protocol("goose").get("version").getAsString()).isNotEqualTo("2.0.0");
            assertThat(device.console("hotbay:history")).contains("2.0.0", "failed");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void powerCutAtAnyMomentLeavesTheOldVersionOrTheNew(String framework) throws Exception {
        Random random = new Random(framework.hashCode());
        AtomicInteger confirmed = new AtomicInteger();
        for (int cut = 0; cut <= CUTS; cut++) {
            try (Hotbay device = start(framework)) {
                String version = device.protocol("goose").get("version").getAsString();
                int running = Integer.parseInt(version.substring(0, version.indexOf('.')));
                assertThat(running).isBetween(confirmed.get(), confirmed.get() + 1);
                assertThat(device.output()).doesNotContain("warning");
                confirmed.set(running);

                if (cut < CUTS) {
                    long startNs = System.nanoTime();
                    swapNext(device, confirmed);
                    long swapNs = System.nanoTime() - startNs;
                    CompletableFuture<Void> swaps = CompletableFuture.runAsync(() -> {
                        while (true) {
                            swapNext(device, confirmed);
                        }
                    });
                    LockSupport.parkNanos(random.nextLong(swapNs));
                    device.kill();
                    Await.until(swaps::isDone, done -> done);
                }
            }
        }
    }

    private void swapNext(Hotbay device, AtomicInteger confirmed) {
        try {
            device.console("hotbay:swap", Jars.version(folder, "io.hotbay.goose", confirmed.get() + 1 + ".0.0"));
            confirmed.incrementAndGet();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
