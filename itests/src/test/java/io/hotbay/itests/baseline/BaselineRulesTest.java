package io.hotbay.itests.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Snippet;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Makes each kind of change to a small API, to show which fail the build. */
class BaselineRulesTest {
    private static final String API = """
            package sample;
            import org.osgi.annotation.versioning.*;
            public final class Api {
                public static final int LIMIT = 8;
                public static final String ODD = " -a\\\\b\\n";
                @ProviderType public interface Breaker { boolean isOpen(); }
                @ConsumerType public interface Handler { void operate(int value); }
                public enum Position { ON, OFF }
                public record Sample(int value) {}
                public static class Base { public void reset() {} }
            }
            """;

    @TempDir
    private static Path folder;

    private static Baseline released;

    @BeforeAll
    static void release() throws Exception {
        released = Baseline.parse(build(API, "1.0.0", "1.1.0").text());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "boolean isOpen(); | '' | removed: .*isOpen.*",
                "boolean isOpen | int isOpen | .*isOpen.*",
                "operate(int | operate(long | removed: .*operate.*",
                "void operate | void cancel(); void operate | added: .*cancel.*",
                "@ConsumerType | @ProviderType | removed: .*ConsumerType",
                "ON, OFF | ON | removed: .*OFF",
                "Sample(int value) | Sample(int value, long time) | removed: .*<init>.*",
                "LIMIT = 8 | LIMIT = 9 | removed: .*LIMIT > constant 8",
                "public void reset | void reset | removed: .*reset.*",
                "static class Base | static final class Base | added: .*Base > access final",
                "public enum | enum | removed: .*Position"
            })
    void aBreakIsFoundAndNeedsAMajorVersion(String before, String after, String finding) throws Exception {
        Baseline changed = build(API.replace(before, after), "1.1.0", "1.2.0");
        assertThat(changed.breaksSince(released)).anyMatch(each -> each.matches(finding));
        assertThat(changed.understatedSince(released)).containsExactly("sample needs @Version(\"2.0.0\")");
    }

    @Test
    void additionsPassAndNeedAMinorVersionOnceTheNextReleaseHasBegun() throws Exception {
        String grown = API.replace("boolean isOpen();", "boolean isOpen(); void trip();")
                .replace("void operate", "default void cancel() {} void operate")
                .replace("ON, OFF }", "ON, OFF, BAD } public interface Meter { int read(); }");
        Baseline sameRelease = build(grown, "1.0.0", "1.1.0");
        assertThat(sameRelease.breaksSince(released)).isEmpty();
        assertThat(sameRelease.understatedSince(released)).isEmpty();
        assertThat(new Baseline("1.1.0", sameRelease.api()).understatedSince(released))
                .containsExactly("sample needs @Version(\"1.2.0\")");
        assertThat(build(grown, "1.1.0", "1.2.0").understatedSince(released)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2.0.0", "1.0.0"})
    void aVersionOutsideAVendorsImportRangeIsABreak(String version) throws Exception {
        assertThat(build(API, "1.0.0", version).breaksSince(released))
                .singleElement()
                .asString()
                .contains("outside the range");
    }

    private static Baseline build(String source, String release, String packageVersion) throws Exception {
        return Baseline.of(Snippet.bundle(
                folder,
                "Api",
                source,
                Map.of(
                        "Bundle-ManifestVersion",
                        "2",
                        "Bundle-SymbolicName",
                        "sample",
                        "Bundle-Version",
                        release,
                        "Export-Package",
                        "sample;version=" + packageVersion)));
    }
}
