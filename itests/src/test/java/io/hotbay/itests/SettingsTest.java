package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.flawed.SettingsProbe;
import io.hotbay.itests.flawed.TestBundles;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.testing.SignedJars;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Metatype, Configuration Admin as a route, secrets, and export and restore. */
class SettingsTest {
    private static final String SECRET = "hunter2";

    @TempDir
    static Path folder;

    private static Hotbay device;
    private static Path atStart;

    @BeforeAll
    static void start() throws Exception {
        Path home = folder.resolve("home");
        Files.copy(
                TestBundles.probe(folder, "1.0.0"),
                Files.createDirectories(home.resolve("deploy")).resolve("probe.jar"));
        String password = "io.hotbay.mms.readOnlyPassword=" + SECRET;
        device = Hotbay.start(home, "run", Hotbay.BAY, "--mms-port", Hotbay.MMS_PORT, "--set", password);
        device.console("config:set", "io.hotbay.mms.readOnlyAnonymous", true);
        atStart = file(device.console("config:export", "--with-secrets"));
    }

    @AfterAll
    static void stop() throws Exception {
        device.close();
        assertThat(device.output() + read("logs/hotbay.log") + read("audit/changes.tsv"))
                .contains("io.hotbay.mms.readOnlyPassword=********")
                .doesNotContain(SECRET);
    }

    @BeforeEach
    void restore() {
        device.console("config:restore", atStart);
    }

    private static Path file(String text) throws Exception {
        return Files.writeString(Files.createTempFile(folder, "export", ".txt"), text);
    }

    private static String read(String path) throws Exception {
        return Files.readString(device.home().resolve(path));
    }

    private static Path exportWith(String... lines) throws Exception {
        return file(String.join("\n", device.console("config:export"), String.join("\n", lines)));
    }

    @Test
    void everySettingIsDescribedByMetatype() {
        String described = device.console("probe:describe");
        List<String> names = device.console("config:list")
                .lines()
                .skip(1)
                .map(line -> line.replaceFirst("\\s.*", ""))
                .toList();

        assertThat(names).contains("io.hotbay.goose.simulated", "io.hotbay.tls.crl", "example.probe.limit");
        assertThat(names).allSatisfy(name -> assertThat(described).contains(name));
        assertThat(described).contains("io.hotbay.mms.port[102]");
    }

    @Test
    void aChangeInConfigurationAdminIsAppliedKeptAndAuditedOrElseUndone() throws Exception {
        assertThat(device.console("probe:put", "io.hotbay.mms", "port", 10_150)).isEqualTo("10150");
        new MmsClient(10_150).close();
        assertThat(read("settings.properties")).contains("io.hotbay.mms.port=10150");

        assertThat(device.console("probe:put", "io.hotbay.mms", "port", 70_000)).isEqualTo("10150");
        try (ServerSocket taken = new ServerSocket(10_160, 1, InetAddress.getLoopbackAddress())) {
            assertThat(device.console("probe:put", "io.hotbay.mms", "port", taken.getLocalPort()))
                    .isEqualTo("10150");
        }
        assertThat(device.console("probe:put", "io.hotbay.station", "hangMs", 5000))
                .isEqualTo("null");

        new MmsClient(10_150).close();
        assertThat(device.status().get("warnings").toString()).contains("was undone", "the port is in use");
        assertThat(read("audit/changes.tsv"))
                .contains("configuration-admin", "io.hotbay.mms.port=10150", "expected a whole number");
    }

    @Test
    void aVendorsMetatypeIsHonouredByEveryRoute() throws Exception {
        assertThat(device.tryConsole("config:set", "example.probe.limit", 11).err())
                .contains("limit is '11'");
        assertThat(device.tryConsole("config:set", "example.probe.limt", 1).err())
                .contains("no setting", "limit");
        assertThat(device.tryConsole("config:set", "example.probe.bays", "a,b,c,d")
                        .err())
                .contains("3 values");
        device.console("config:set", "example.probe.limit", 7);
        assertThat(device.console("probe:put", "example.probe", "limit", 11)).isEqualTo("7");
        device.console("config:set", "example.probe.pin", SECRET);
        device.console("config:set", "example.probe.bays", "Q1,Q\\,2");
        device.console("probe:make", 12);
        device.console("probe:make", 3);

        Await.until(() -> read("probe.txt"), text -> text.contains("limit 7 bays [Q1, Q,2]"));
        assertThat(read("probe.txt")).doesNotContain("11", "no type");
        assertThat(device.console("config:list") + device.console("config:export"))
                .doesNotContain(SECRET);
        assertThat(read("settings.properties"))
                .containsPattern("example.many~[\\w-]+.limit=3")
                .doesNotContain("limit=12");
    }

    @Test
    void aVersionWhoseMetatypeRejectsTheSettingsIsNotSwappedIn() throws Exception {
        Path narrower = SignedJars.with(
                TestBundles.probe(folder, "2.0.0"),
                "OSGI-INF/metatype/probe.xml",
                SettingsProbe.METATYPE.replace("max=\"10\"", "max=\"6\""));
        device.console("config:set", "example.probe.limit", 7);

        assertThat(device.tryConsole("hotbay:swap", narrower).err()).contains("1.0.0 stays", "limit is '7'");
        assertThat(read("probe.txt")).doesNotContain("2.0.0");
    }

    @Test
    void aRestoreReplacesEverythingAndKeepsAWithheldSecret() throws Exception {
        Path export = exportWith("io.hotbay.iec104.port=12404", "io.hotbay.station.hangMs=3000");
        device.console("config:set", "io.hotbay.mms.maxNesting", 4);

        assertThat(device.console("config:restore", export))
                .contains("io.hotbay.iec104.port=12404", "io.hotbay.mms.maxNesting=16", "next start");

        assertThat(Files.readString(export)).contains("withheld=io.hotbay.mms.readOnlyPassword");
        assertThat(device.console("hotbay:status")).contains("12404");
        assertThat(read("settings.properties"))
                .contains("readOnlyPassword=" + SECRET, "hangMs=3000")
                .doesNotContain("maxNesting");
        device.console("config:reset", "io.hotbay.mms.readOnlyPassword");
        assertThat(device.tryConsole("config:restore", export).err()).contains("withholds the secret");
    }

    @Test
    void aRestoreThatFailsAtItsLastStepChangesNothing() throws Exception {
        String before = device.console("config:export") + read("settings.properties");
        Path export = exportWith("io.hotbay.mms.port=10170", "io.hotbay.signing.trust=absent.pem");

        assertThat(device.tryConsole("config:restore", export).err()).contains("nothing was restored", "absent.pem");

        assertThat(device.console("config:export") + read("settings.properties"))
                .isEqualTo(before);
        new MmsClient(Hotbay.MMS_PORT).close();
        assertThat(device.console("hotbay:status")).doesNotContain("10170");
    }
}
