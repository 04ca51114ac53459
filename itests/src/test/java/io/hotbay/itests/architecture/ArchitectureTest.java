package io.hotbay.itests.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Snippet;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the jars that are shipped to each {@link Rule}, and shows that each rule can fail. */
class ArchitectureTest {
    /** A bundle, by the end of its name, with one member in its one class and one header. */
    private record Offender(String bundle, String member, String header) {}

    @TempDir
    private Path folder;

    static List<Path> shipped() throws IOException {
        try (Stream<Path> jars = Files.list(Hotbay.DISTRIBUTION.resolve("bundles"))) {
            return jars.filter(jar -> jar.getFileName().toString().startsWith("io.hotbay."))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("shipped")
    void aShippedBundleKeepsEveryRule(Path jar) throws IOException {
        BuiltBundle bundle = BuiltBundle.read(jar);
        assertThat(bundle.classes()).isNotEmpty();
        SoftAssertions.assertSoftly(softly -> Stream.of(Rule.values())
                .forEach(rule -> softly.assertThat(rule.breachesIn(bundle))
                        .as("%s %s", bundle, rule)
                        .isEmpty()));
    }

    @ParameterizedTest
    @EnumSource
    void aRuleFindsThoseThatBreakIt(Rule rule) throws IOException {
        for (Offender offender : offendersAgainst(rule)) {
            assertThat(rule.breachesIn(build(offender, rule)))
                    .as("%s", offender)
                    .isNotEmpty();
        }
    }

    private static List<Offender> offendersAgainst(Rule rule) {
        return switch (rule) {
            case IMPORTS_ONLY_WHAT_LIES_BELOW ->
                List.of(
                        header("api", "Import-Package: org.slf4j"),
                        header("example.relay", "Import-Package: io.hotbay.spi.device"),
                        header("mms", "Import-Package: io.hotbay.core"),
                        header("port.tcp", "Import-Package: io.hotbay.core"),
                        header("core", "Import-Package: io.hotbay.host.manage"));
            case EMBEDS_ONLY_SHARED_CODE -> List.of(code("mms", ""));
            case EXPORTS_NOTHING -> List.of(header("mms", "Export-Package: io.hotbay.mms"));
            case IS_WIRED_BY_PLAIN_IMPORTS ->
                List.of(
                        header("mms", "Bundle-SymbolicName: io.hotbay.mms;singleton:=true"),
                        header("mms", "Import-Package: io.hotbay.api;resolution:=optional"),
                        header("mms", "DynamicImport-Package: *"));
            case STARTS_NO_THREAD ->
                List.of(
                        code("mms", "Object o = new Thread();"),
                        code("mms", "Object o = java.util.concurrent.CompletableFuture.runAsync(null);"));
            case HAS_NO_THREAD_LOCAL -> List.of(code("sv", "ThreadLocal<String> local;"));
            case OPENS_NO_SOCKET -> List.of(code("core", "Object o = new java.net.Socket();"));
            case OPENS_NO_FILE -> List.of(code("mms", "boolean b = java.nio.file.Files.exists(null);"));
            case IS_HANDED_THE_TIME ->
                List.of(
                        code("sv", "java.util.function.LongSupplier s = System::nanoTime;"),
                        code("sv", "Object o = java.time.Instant.now();"));
            case ENTERS_NO_REGISTRY_OF_THE_JVM ->
                List.of(code("mms", "{ Runtime.getRuntime().addShutdownHook(null); }"));
            case STORES_NO_THROWABLE -> List.of(code("host", "java.util.List<RuntimeException> failures;"));
            case LEAVES_JNA_AND_NETTY_TO_THE_PORTS -> List.of(code("host", "com.sun.jna.Structure structure;"));
            case NEVER_FORCES_A_COLLECTION -> List.of(code("host", "{ System.gc(); }"));
            case RUNS_IN_ANY_FRAMEWORK -> List.of(header("host", "Import-Package: org.eclipse.osgi.container"));
            case FOLLOWS_A_SWAPPED_SERVICE -> List.of(code("host", ""));
            case SAYS_WHO_IMPLEMENTS_AN_INTERFACE -> List.of(code("spi", "public interface Unmarked {}"));
            case VERSIONS_ITS_PACKAGES_FROM_ONE -> List.of(header("api", "Export-Package: io.hotbay.api;version=0.9"));
        };
    }

    private static Offender header(String bundle, String header) {
        return new Offender(bundle, "", header);
    }

    private static Offender code(String bundle, String member) {
        return new Offender(bundle, member, "Bundle-Version: 1");
    }

    private BuiltBundle build(Offender offender, Rule rule) throws IOException {
        String name = "io.hotbay." + offender.bundle;
        Map<String, String> headers = new HashMap<>(Map.of("Bundle-SymbolicName", name));
        String[] header = offender.header.split(": ", 2);
        headers.put(header[0], header[1]);
        String source = "package %s; class Offender { %s }"
                .formatted(rule == Rule.EMBEDS_ONLY_SHARED_CODE ? "io.hotbay.goose" : name, offender.member);
        Path jar = Snippet.bundle(folder, "Offender", source, headers);
        if (rule == Rule.FOLLOWS_A_SWAPPED_SERVICE) {
            try (FileSystem inside = FileSystems.newFileSystem(jar)) {
                Files.writeString(
                        Files.createDirectories(inside.getPath("OSGI-INF")).resolve("component.xml"),
                        "<reference name=\"p\" policy=\"dynamic\" interface=\"io.hotbay.spi.protocol.Protocol\"/>");
            }
        }
        return BuiltBundle.read(jar);
    }
}
