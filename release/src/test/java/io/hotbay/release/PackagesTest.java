package io.hotbay.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cyclonedx.Version;
import org.cyclonedx.model.Component;
import org.cyclonedx.parsers.JsonParser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks both packages outside the checkout, and uses them. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PackagesTest {
    private static final String VERSION = System.getProperty("hotbay.version");
    private static final Path TARGET = Path.of(System.getProperty("hotbay.root"), "release/target");
    private static final Path DEB = TARGET.resolve("hotbay_" + VERSION + "_all.deb");

    @TempDir
    private static Path folder;

    private static Path unpacked;
    private static Path root;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectory(folder.resolve("a folder with spaces"));
        output("tar", "xzf", TARGET.resolve("hotbay-" + VERSION + ".tar.gz"), "-C", place);
        unpacked = place.resolve("hotbay-" + VERSION);
        root = folder.resolve("root");
        output("dpkg-deb", "--extract", DEB, root);
    }

    /** A test that has timed out never reaches its own stop. */
    @AfterAll
    static void endWhatIsLeft() {
        ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }

    @Test
    void theArchiveRunsTheDemoAndWritesOnlyToTheHome() throws Exception {
        String before = output("find", unpacked, "-printf", "%p %T@\\n");
        Path hotbay = unpacked.resolve("bin/hotbay");
        Path home = folder.resolve("demo");
        Process device = start(Map.of(), hotbay, "demo", "--home", home);
        try {
            awaitText(device, "hotbay: ready");
            assertThat(output(hotbay, "console", "--home", home, "hotbay:status"))
                    .contains("Q1", "io.hotbay.example.overcurrent");
        } finally {
            stop(device);
        }
        assertThat(device.exitValue()).isZero();
        assertThat(output("find", unpacked, "-printf", "%p %T@\\n")).isEqualTo(before);
        assertThat(home.resolve("logs/hotbay.log")).content().contains("Stopped");
    }

    @Test
    void theUnitsCommandReportsReadinessFeedsTheWatchdogAndSaysThatItStops() throws Exception {
        Path socket = folder.resolve("notify");
        Process manager = start(Map.of(), "socat", "-d", "-d", "-u", "UNIX-RECV:" + socket, "STDOUT");
        try {
            awaitText(manager, "starting data transfer loop");
            String command = Files.readAllLines(root.resolve("lib/systemd/system/hotbay.service")).stream()
                    .filter(line -> line.startsWith("ExecStart="))
                    .findFirst()
                    .orElseThrow()
                    .replace("ExecStart=", "exec " + root);
            Process device = start(
                    Map.of(
                            "HOTBAY_HOME",
                            folder + "/service",
                            "HOTBAY_SCL",
                            root + "/usr/share/hotbay/tutorial/feeder.icd",
                            "HOTBAY_OPTIONS",
                            "--simulate --interface lo",
                            "NOTIFY_SOCKET",
                            socket.toString(),
                            "WATCHDOG_USEC",
                            "400000"),
                    "sh",
                    "-c",
                    command);
            try {
                awaitText(device, "hotbay: ready");
                awaitText(manager, "READY=1");
                // Only from the second on does a beat depend on the lanes' answers.
                for (int beat = 0; beat < 3; beat++) {
                    awaitText(manager, "WATCHDOG=1");
                }
            } finally {
                stop(device);
            }
            assertThat(device.exitValue()).isZero();
            awaitText(manager, "STOPPING=1");
        } finally {
            stop(manager);
        }
    }

    @Test
    void thePackageGivesItsVersionAndOnlyRootMayChangeIt() throws Exception {
        assertThat(output(root.resolve("usr/bin/hotbay"), "--version")).isEqualTo("hotbay " + VERSION + "\n");
        assertThat(output("dpkg-deb", "--field", DEB, "Version", "Architecture"))
                .isEqualTo("Version: " + VERSION + "\nArchitecture: all\n");
        assertThat(output("zcat", root.resolve("usr/share/doc/hotbay/changelog.gz")))
                .startsWith("hotbay (" + VERSION + ")");
        assertThat(output("dpkg-deb", "--contents", DEB).lines())
                .isNotEmpty()
                .allMatch(line -> line.matches("(drwxr-xr-x|-rw-r--r--|-rwxr-xr-x|l\\S+) root/root .*"));
    }

    @Test
    void bashCompletesCommandsOptionsAndValues() throws Exception {
        assertThat(complete("ch")).containsExactly("check");
        assertThat(complete("run --mms")).containsExactly("--mms-port");
        assertThat(complete("demo --framework e")).containsExactly("equinox");
    }

    private static List<String> complete(String words) throws Exception {
        String script = """
                source "$0"; COMP_LINE="hotbay $1"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                compopt() { :; } # The real one works only at a prompt.
                _complete_hotbay; printf '%s\\n' "${COMPREPLY[@]}"
                """;
        return output("bash", "-c", script, root.resolve("usr/share/bash-completion/completions/hotbay"), words)
                .lines()
                .toList();
    }

    @Test
    void theSbomIsValidAndNamesEachJarAndWhatItEmbeds() throws Exception {
        Path sbom = unpacked.resolve("sbom.cdx.json");
        assertThat(new JsonParser().validate(sbom.toFile(), Version.VERSION_16)).isEmpty();
        List<Component> jars = new JsonParser().parse(sbom.toFile()).getComponents();
        assertThat(jars.stream().map(Component::getBomRef))
                .containsExactlyInAnyOrderElementsOf(output("find", unpacked, "-name", "*.jar", "-printf", "%P\\n")
                        .lines()
                        .toList());
        for (Component jar : jars) {
            assertThat(output("sha256sum", root.resolve("usr/share/hotbay").resolve(jar.getBomRef())))
                    .startsWith(jar.getHashes().get(0).getValue() + ' ');
        }
        assertThat(jars.stream()
                        .flatMap(jar -> Objects.requireNonNullElse(jar.getComponents(), List.<Component>of()).stream()
                                .filter(library -> library.getVersion() != null)
                                .map(library -> library.getName() + " in " + jar.getName())))
                .contains(
                        "jna in io.hotbay.port.ethernet",
                        "pcap4j-core in io.hotbay.port.ethernet",
                        "fastcsv in io.hotbay.iec104",
                        "jline-reader in io.hotbay.console",
                        "uplot in io.hotbay.web",
                        "io.hotbay.ber in io.hotbay.mms",
                        "jetty-server in org.apache.felix.http.jetty12",
                        "jquery in org.apache.felix.webconsole",
                        "jctools-core in netty-common");
    }

    @Test
    void whateverHasNativeCodeForX86HasItForArmToo() throws Exception {
        List<String> withNativeCode = new ArrayList<>();
        for (String jar : output("find", unpacked, "-name", "*.jar").lines().toList()) {
            try (ZipFile zip = new ZipFile(jar)) {
                List<String> libraries = zip.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.matches("(?i).*linux.*\\.so"))
                        .toList();
                if (!libraries.isEmpty()) {
                    withNativeCode.add(jar);
                    assertThat(libraries)
                            .as(jar)
                            .anyMatch(name -> name.matches(".*(aarch_?64|armv8_64).*"))
                            .anyMatch(name -> name.matches(".*(-arm|armv7hf)/.*"));
                }
            }
        }
        assertThat(withNativeCode).isNotEmpty();
    }

    private static Process start(Map<String, String> environment, Object... command) throws IOException {
        assertThat(System.getenv("HOTBAY_ISOLATED"))
                .as("devices run only in the namespace that isolated/bin/java makes")
                .isNotNull();
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static String output(Object... command) throws Exception {
        Process process = start(Map.of(), command);
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        return text;
    }

    private static void awaitText(Process process, String text) throws IOException {
        StringBuilder seen = new StringBuilder();
        while (seen.indexOf(text) < 0) {
            int next = process.getInputStream().read();
            assertThat(next).as("'%s' should have followed: %s", text, seen).isNotNegative();
            seen.append((char) next);
        }
    }

    /** Through the handle, which leaves the pipes open. */
    private static void stop(Process process) throws InterruptedException {
        process.toHandle().destroy();
        process.waitFor();
    }
}
