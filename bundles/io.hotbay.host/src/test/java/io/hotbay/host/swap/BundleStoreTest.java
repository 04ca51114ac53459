package io.hotbay.host.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.core.lane.ManualTime;
import io.hotbay.host.manage.Swaps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored formats. The texts here are what format 1 wrote: later releases must read them as they stand. */
class BundleStoreTest {
    private static final String INDEX = """
            adds.example.relay=example.relay-1.jar
            deployed.my\\ relay.jar=example.relay 00ff
            format=1
            previous.example.relay=example.relay-0.jar
            previous.io.hotbay.mms=
            replaces.io.hotbay.mms=io.hotbay.mms-1.jar
            staged.io.hotbay.core=io.hotbay.core-1.jar
            """;

    @TempDir
    Path home;

    private Path folder;

    @BeforeEach
    void writeIndex() throws IOException {
        folder = Files.createDirectory(home.resolve("bundles"));
        Files.writeString(folder.resolve("index.properties"), INDEX);
    }

    @Test
    void formatOneOpensWhole() throws IOException {
        BundleStore store = new BundleStore(home);
        assertThat(store.deployed()).isEqualTo(Map.of("my relay.jar", "example.relay 00ff"));
        assertThat(store.previous("example.relay")).contains(folder.resolve("example.relay-0.jar"));
        Path api = bundle("io.hotbay.api");
        assertThat(store.withStaged(List.of(api, bundle("io.hotbay.core"))))
                .containsExactly(api, folder.resolve("io.hotbay.core-1.jar"));
        store.noteDeployed("absent.jar", null);
        assertThat(folder.resolve("index.properties")).hasContent(INDEX);
    }

    @Test
    void whatAPowerCutLeftBehindIsDeletedAndTheRestKept() throws IOException {
        List<String> named =
                List.of("example.relay-0.jar", "example.relay-1.jar", "io.hotbay.core-1.jar", "io.hotbay.mms-1.jar");
        for (String name : Stream.concat(
                        named.stream(),
                        Stream.of("io.hotbay.mms-2.jar", "io.hotbay.mms-3.jar.part", "index.properties.part"))
                .toList()) {
            Files.createFile(folder.resolve(name));
        }
        new BundleStore(home).deleteUnnamed();
        assertThat(folder.toFile().list())
                .containsAll(named)
                .contains("index.properties")
                .hasSize(5);
    }

    @Test
    void laterFormatIsRefusedAndLeftAlone() throws IOException {
        Files.writeString(folder.resolve("index.properties"), "format=2\n");
        assertThatThrownBy(() -> new BundleStore(home)).hasMessageContaining("later release");
    }

    @Test
    void historyOfFormatOneOpensAndTextStaysOnItsLine() throws IOException {
        Path file = Files.writeString(
                folder.resolve("history.tsv"), "format\t1\n1000\tswap\tio.hotbay.mms\t0.1.0\t0.1.1\tdone\t2 slots\n");
        new History(file, new ManualTime())
                .add("deploy", "example.relay", "1.0.0", "2.0.0", false, "two\nlines\tand a tab");
        assertThat(new History(file, new ManualTime()).events())
                .containsExactly(
                        new Swaps.Event(
                                Instant.ofEpochSecond(1), "swap", "io.hotbay.mms", "0.1.0", "0.1.1", true, "2 slots"),
                        new Swaps.Event(
                                ManualTime.START,
                                "deploy",
                                "example.relay",
                                "1.0.0",
                                "2.0.0",
                                false,
                                "two lines and a tab"));
    }

    private Path bundle(String symbolicName) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Bundle-SymbolicName", symbolicName);
        Path jar = home.resolve(symbolicName + ".jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }
}
