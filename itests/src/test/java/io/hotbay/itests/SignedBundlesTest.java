package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.flawed.SettingsProbe;
import io.hotbay.itests.flawed.TestBundles;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.Shell;
import io.hotbay.testing.Authority;
import io.hotbay.testing.SignedJars;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every route by which a bundle gets in. Each jar that must not run is a version 6 of the probe, which notes its starts. */
class SignedBundlesTest {
    private static final String TRUST = "io.hotbay.signing.trust";

    @TempDir
    static Path folder;

    private static Authority authority;
    private static Path first;
    private static Path second;
    private static Path unsigned;
    private static Path tampered;
    private static Path extension;

    private Hotbay device;

    @BeforeAll
    static void sign() throws Exception {
        authority = new Authority(folder, "vendor");
        Path keys = authority.keyStore(authority.issue("release", "code"));
        first = SignedJars.sign(TestBundles.probe(folder, "1.0.0"), keys);
        second = SignedJars.sign(TestBundles.probe(folder, "2.0.0"), keys);
        unsigned = TestBundles.probe(folder, "6.0.0");
        tampered = SignedJars.with(SignedJars.sign(TestBundles.probe(folder, "6.1.0"), keys), "more.txt", "added");
        extension = TestBundles.extension(folder);
    }

    private String starts() throws Exception {
        return Files.readString(device.home().resolve("probe.txt"))
                .replace("started ", "")
                .replace('\n', ' ');
    }

    private String warnings() {
        return device.status().get("warnings").toString();
    }

    private String tryAll(Object... words) {
        Shell.Result result = device.tryConsole(words);
        return result.out() + result.err();
    }

    private Hotbay start(Path home, String framework) throws Exception {
        device = Hotbay.start(home, "run", Hotbay.BAY, "--mms-port", Hotbay.MMS_PORT, "--framework", framework);
        return device;
    }

    @ParameterizedTest
    @ValueSource(strings = {"felix", "equinox"})
    void onlySignedBundlesAndTheDistributionsOwnRun(String framework) throws Exception {
        Path home = folder.resolve(framework);
        Path deploy = Files.createDirectories(home.resolve("deploy"));
        Files.copy(first, deploy.resolve("probe.jar"));
        Path otherGoose = Jars.version(folder, "io.hotbay.goose", "6.0.0");
        Path otherPort = Jars.version(folder, "io.hotbay.port.tcp", "6.0.0");
        try (Hotbay running = start(home, framework)) {
            running.console("config:set", "io.hotbay.swap.probationMs", 0);
            running.console("hotbay:swap", otherGoose);
            running.console("hotbay:swap", Jars.version(folder, "io.hotbay.sv", "6.0.0"));
            running.console("hotbay:swap", "--stage", otherPort);

            running.console("config:set", TRUST, authority.certificate());

            assertThat(warnings()).contains("io.hotbay.goose will be refused at the next start: it is not signed");
            checkHotbaysRoutes(deploy, otherPort);
            checkOsgisRoutes();
            assertThat(starts()).doesNotContain("6.");
        }
        try (Stream<Path> stored = Files.list(home.resolve("bundles"))) {
            for (Path jar : stored.filter(each -> each.toString().contains(SettingsProbe.NAME))
                    .toList()) {
                SignedJars.edit(jar, Map.of("more.txt", "added"));
            }
        }
        String before = starts();
        try (Hotbay running = start(home, framework)) {
            assertThat(running.output())
                    .contains("only partly signed", "staged bundles do not start", "it is not signed");
            assertThat(running.console("lb")).doesNotContain("6.0.0");
            assertThat(starts()).isEqualTo(before);
            new MmsClient(Hotbay.MMS_PORT).close();
        }
    }

    private void checkHotbaysRoutes(Path deploy, Path otherPort) throws Exception {
        assertThat(device.tryConsole("hotbay:swap", unsigned).err()).contains("1.0.0 stays: it is not signed");
        assertThat(device.tryConsole("hotbay:swap", "--dry-run", tampered).err())
                .contains("covers more.txt");
        assertThat(device.tryConsole("hotbay:swap", "--stage", otherPort).err()).contains("it is not signed");
        Files.copy(tampered, deploy.resolve("tampered.jar"));
        Await.until(this::warnings, text -> text.contains("only partly signed"));
        Files.delete(deploy.resolve("tampered.jar"));

        device.console("hotbay:swap", second);
        device.console("hotbay:rollback", SettingsProbe.NAME);
        assertThat(starts()).isEqualTo("1.0.0 2.0.0 1.0.0 ");
        device.console("hotbay:rollback", "io.hotbay.goose");
        assertThat(device.tryConsole("hotbay:rollback", "io.hotbay.goose").err())
                .contains("it is not signed");
        device.console("hotbay:swap", Jars.shipped("io.hotbay.goose"));
        device.console("config:set", "io.hotbay.iec104.port", 12_404);
    }

    private void checkOsgisRoutes() throws Exception {
        Map<String, Long> before = device.bundles();
        assertThat(tryAll("install", unsigned.toUri())).contains("6.0.0 was refused: it is not signed");
        assertThat(device.tryConsole("start", tampered.toUri()).status()).isOne();
        assertThat(warnings()).contains("6.1.0 was refused: it is only partly signed");
        assertThat(tryAll("install", "reference:" + second.toUri().toURL())).contains("by reference");
        assertThat(tryAll("install", extension.toUri())).containsAnyOf("not signed", "xtension");
        String disguise = Jars.shipped("io.hotbay.iec101").toUri().toString();
        assertThat(device.tryConsole("probe:stream", disguise, unsigned).status())
                .isOne();
        assertThat(device.bundles()).isEqualTo(before);

        String startsBefore = starts();
        device.tryConsole("update", before.get(SettingsProbe.NAME), unsigned.toUri());
        assertThat(warnings()).contains("example.probe 6.0.0 was refused: it is not signed");
        Await.until(this::starts, (startsBefore + "1.0.0 ")::equals);
        try (MmsClient client = new MmsClient(Hotbay.MMS_PORT)) {
            Path otherMms = Jars.version(folder, "io.hotbay.mms", "6.0.0");
            device.tryConsole("update", before.get("io.hotbay.mms"), otherMms.toUri());
            assertThat(warnings()).contains("io.hotbay.mms 6.0.0 was refused: it is not signed");
            assertThat(client.readAll()).as("the association is held meanwhile").isPositive();
        }
        device.console("update", before.get(SettingsProbe.NAME), second.toUri());
        device.console("probe:stream", "inputstream:probe", first);
        assertThat(starts()).isEqualTo(startsBefore + "1.0.0 2.0.0 1.0.0 ");
    }
}
