package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.flawed.TestBundles;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openmuc.openiec61850.BdaVisibleString;
import org.openmuc.openiec61850.Fc;

/** Dry run, rollback, history and the deploy folder, and what passes between versions of an application. */
@ParameterizedClass
@ValueSource(strings = {"felix", "equinox"})
class SwapRoutesTest {
    private static final String TRIP = "P1PROT/PTRC1.Tr.general";
    private static final String SHOWN = "Q1CTRL/LLN0.NamPlt.d";

    @TempDir
    static Path folder;

    private static Hotbay device;
    private static MmsClient client;

    @Parameter
    String framework;

    @BeforeParameterizedClassInvocation
    static void start(String framework) throws Exception {
        Path home = folder.resolve(framework);
        Files.copy(
                TestBundles.application(folder, "1.0.0", ""),
                Files.createDirectories(home.resolve("deploy")).resolve("counting.jar"));
        device = Hotbay.start(home, "run", Hotbay.BAY, "--mms-port", Hotbay.MMS_PORT, "--framework", framework);
        client = new MmsClient(Hotbay.MMS_PORT);
        assertThat(device.console("ied:get", SHOWN)).as("deployed before ready").isEqualTo("0 trips by 1.0.0");
    }

    @AfterParameterizedClassInvocation
    static void stop() throws Exception {
        client.close();
        device.close();
    }

    @BeforeEach
    void shortenProbation() {
        device.console("config:set", "io.hotbay.swap.probationMs", 100);
    }

    @Test
    void differentCodeShowsOnTheSameConnectionUntilItIsRolledBack() throws Exception {
        String before = version("mms");
        device.console("hotbay:swap", TestBundles.protocol(folder, "mms", "patch"));
        assertThat(vendor()).isEqualTo("Hotfix");

        assertThat(device.console("hotbay:rollback")).startsWith("io.hotbay.mms 6.6.6 -> " + before);
        assertThat(vendor()).isEqualTo("Hotbay");
        assertThat(device.console("hotbay:history").replaceAll(" +", " "))
                .containsSubsequence(
                        "swap io.hotbay.mms " + before + " 6.6.6 done 1 slot",
                        "rollback io.hotbay.mms 6.6.6 " + before + " done");
    }

    private static String vendor() throws Exception {
        return ((BdaVisibleString) client.read("P1PROT/LLN0.NamPlt.vendor", Fc.DC)).getStringValue();
    }

    private static String version(String protocol) {
        return device.protocol(protocol).get("version").getAsString();
    }

    @Test
    void dryRunChangesNothingAndRunsNoCode() throws Exception {
        Map<String, Long> before = device.bundles();
        assertThat(device.console("hotbay:swap", "--dry-run", TestBundles.protocol(folder, "mms", "start")))
                .contains("6.6.6 resolves", "1 slot at P1, Q1");
        assertThat(device.console("hotbay:swap", "--dry-run", TestBundles.application(folder, "9.0.0", "")))
                .contains("Q1CTRL/XCBR1");
        Path unresolvable = Jars.withHeaders(folder, "io.hotbay.goose", Map.of("Import-Package", "not.there"));
        assertThat(device.tryConsole("hotbay:swap", "--dry-run", unresolvable).err())
                .contains("does not resolve", "not.there");
        assertThat(device.bundles()).isEqualTo(before);
    }

    @Test
    void jarThatIsCopiedSlowlyIsTakenOnlyWhenWhole() throws Exception {
        Files.createSymbolicLink(device.home().resolve("deploy/dangling.jar"), folder.resolve("absent"));
        byte[] jar = Files.readAllBytes(Jars.version(folder, "io.hotbay.goose", "4.0.0"));
        Path target = Files.write(device.home().resolve("deploy/goose.jar"), Arrays.copyOf(jar, jar.length - 30));
        Await.until(() -> device.status().get("warnings").toString(), warnings -> warnings.contains("not a whole jar"));
        assertThat(version("goose")).isNotEqualTo("4.0.0");

        Files.write(target, Arrays.copyOfRange(jar, jar.length - 30, jar.length), StandardOpenOption.APPEND);
        Await.until(() -> version("goose"), "4.0.0"::equals);
        assertThat(device.status().get("warnings").toString())
                .contains("dangling.jar")
                .doesNotContain("goose.jar");
    }

    @Test
    void everyTripIsCountedOnceAcrossSwapsOfTheApplication() throws Exception {
        long trips = trips();
        for (int round = 2; round <= 6; round++) {
            Path jar = TestBundles.application(folder, round + ".0.0", "");
            for (CompletableFuture<Shell.Result> swap = swapping(jar); !swap.isDone(); trips++) {
                trip();
            }
            device.awaitValue(SHOWN, trips + " trips by " + round + ".0.0");
        }
    }

    @ParameterizedTest
    @CsvSource({"probation, flawed in service", "hang, hung"})
    void tripOnWhichTheNewcomerFailsIsTakenByTheOldVersion(String flaw, String reason) throws Exception {
        device.console("config:set", "io.hotbay.swap.probationMs", 60_000);
        long trips = trips();
        String version = device.console("ied:get", SHOWN).replaceFirst(".* ", "");
        CompletableFuture<Shell.Result> swap = swapping(TestBundles.application(folder, "6.6.6", flaw));
        device.awaitValue(SHOWN, trips + " trips by 6.6.6");
        trip();
        assertThat(swap.join().err()).contains(version + " stays", reason);
        device.awaitValue(SHOWN, trips + 1 + " trips by " + version);
    }

    @Test
    void newcomerThatHangsAsItTakesOverIsRefusedLikeAnyOther() throws Exception {
        long trips = trips();
        String version = device.console("ied:get", SHOWN).replaceFirst(".* ", "");
        assertThat(device.tryConsole("hotbay:swap", TestBundles.application(folder, "6.6.7", "hangOnTakeOver"))
                        .err())
                .contains(version + " stays", "hung");
        assertThat(device.console("hotbay:history")).contains("6.6.7");
        trip();
        device.awaitValue(SHOWN, trips + 1 + " trips by " + version);
    }

    @Test
    void commandUnderWayIsEndedByTheVersionThatBeganIt() throws Exception {
        CompletableFuture<Shell.Result> command = inBackground("ied:operate", "Q1CTRL/GGIO1.SPCSO1", "on");
        device.awaitValue("Q1CTRL/GGIO1.SPCSO1.origin.orCat", "bay-control");
        CompletableFuture<Shell.Result> swap = swapping(TestBundles.application(folder, "7.0.0", ""));
        Await.until(() -> device.console("lb", "-s"), list -> list.matches("(?s).*Active[^\n]*counting \\(7.*"));
        assertThat(device.console("ied:get", SHOWN)).as("the handover waits").doesNotContain("7.0.0");

        device.console("ied:set", "Q1CTRL/GGIO1.Ind1", "true");
        assertThat(command.join().out()).isEqualTo("done\n");
        assertThat(swap.join().status()).isZero();
        assertThat(device.console("ied:get", "Q1CTRL/GGIO1.SPCSO1")).contains("stVal=true, q=good");
    }

    private static long trips() {
        return Long.parseLong(device.console("ied:get", SHOWN).replaceFirst(" .*", ""));
    }

    private static void trip() {
        device.console("ied:set", TRIP, "true");
        device.console("ied:set", TRIP, "false");
    }

    private static CompletableFuture<Shell.Result> swapping(Path jar) {
        return inBackground("hotbay:swap", jar);
    }

    private static CompletableFuture<Shell.Result> inBackground(Object... command) {
        return CompletableFuture.supplyAsync(() -> device.tryConsole(command), work -> new Thread(work).start());
    }
}
