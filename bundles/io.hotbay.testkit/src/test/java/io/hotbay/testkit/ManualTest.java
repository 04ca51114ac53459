package io.hotbay.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the code of the pages for vendors. */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("hotbay.root"));

    private static final String FRAGMENTS = """
            import io.hotbay.api.*;
            import java.io.*;
            import java.time.*;
            import java.util.List;

            class Fragments {
                interface Board {
                    interface Edges extends Closeable {
                        Position position();
                        Instant await() throws IOException, InterruptedException;
                    }
                    boolean readKey() throws IOException;
                    Edges openEdges() throws IOException;
                    void setTripCoil(boolean energised) throws IOException;
                }
                void all(LogicalNode node, Board board) { %s }
            }
            """;

    @TempDir
    Path folder;

    private static List<String> codeOf(String page) throws IOException {
        return Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private void compile(Map<String, String> sources) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path")));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            arguments.add(Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue())
                    .toString());
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }

    @Test
    void theSmallestApplicationHasAtMost25LinesAndPassesItsTestOnTheDemosFile() throws Exception {
        String application = codeOf("applications.md").get(0);
        assertThat(application.lines()).hasSizeLessThanOrEqualTo(25);
        String file = ROOT.resolve("runtime/src/dist/demo/bay.scd").toString();
        compile(Map.of(
                "Feeder", application, "FeederTest", codeOf("testing.md").get(0).replace("bay.scd", file)));

        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Constructor<?> test = loader.loadClass("example.FeederTest").getDeclaredConstructor();
            Method scenario = test.getDeclaringClass().getDeclaredMethod("aTripOpensTheBreaker");
            test.setAccessible(true);
            scenario.setAccessible(true);
            scenario.invoke(test.newInstance());
        }
    }

    @Test
    void everyFragmentCompiles() throws IOException {
        List<String> fragments = Stream.concat(
                        codeOf("applications.md").stream().skip(1), codeOf("handles.md").stream())
                .map(fragment -> "{\n" + fragment + "}")
                .toList();
        assertThat(fragments).isNotEmpty();
        compile(Map.of("Fragments", FRAGMENTS.formatted(String.join("\n", fragments))));
    }
}
