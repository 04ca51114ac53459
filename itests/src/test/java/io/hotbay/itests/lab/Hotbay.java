package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.hotbay.console.wire.ConsoleSocket;
import io.hotbay.console.wire.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The built distribution, and a device started from it as a process of its own. */
public final class Hotbay implements AutoCloseable {
    public static final Path DISTRIBUTION = Path.of(System.getProperty("hotbay.root"), "runtime/target/hotbay");
    public static final Path BAY = Path.of(System.getProperty("hotbay.root"), "itests/src/test/resources/bay.scd");
    public static final String PROGRAM = DISTRIBUTION.resolve("bin/hotbay").toString();
    public static final int MMS_PORT = 10102;

    private final Path home;
    private final Path output;
    private final Process process;

    private Hotbay(List<String> launcher, Path home, Object... arguments) throws IOException {
        assertThat(System.getenv("HOTBAY_ISOLATED"))
                .as("devices run only in the namespace that isolated/bin/java makes")
                .isNotNull();
        this.home = Files.createDirectories(home);
        output = Files.createTempFile(home.getParent(), "output", ".txt");
        List<String> command = command(arguments);
        command.addAll(0, launcher);
        command.addAll(List.of("--home", home.toString()));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        process.getOutputStream().close();
    }

    /** Starts a device, and waits until it is ready. */
    public static Hotbay start(Path home, Object... arguments) throws IOException {
        return startThrough(List.of(), home, arguments);
    }

    /** Starts a device through a program that execs it, such as nsenter, and waits until it is ready. */
    public static Hotbay startThrough(List<String> launcher, Path home, Object... arguments) throws IOException {
        Hotbay device = new Hotbay(launcher, home, arguments);
        try {
            Await.until(device::output, text -> text.contains("hotbay: ready\n") || !device.process.isAlive());
            assertThat(device.output()).contains("hotbay: ready\n");
            return device;
        } catch (AssertionError e) {
            device.process.destroyForcibly();
            throw e;
        }
    }

    /** Runs the command line to its end. */
    public static Shell.Result run(Object... arguments) {
        return Shell.run(command(arguments));
    }

    private static List<String> command(Object... arguments) {
        return Stream.concat(Stream.of(PROGRAM), Arrays.stream(arguments).map(Object::toString))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns a real file, or skips the test where they are absent. */
    public static Path corpus(String name) {
        Path file = Path.of(System.getProperty("hotbay.corpus")).resolve(name);
        assumeTrue(Files.exists(file), "the corpus of real files is absent");
        return file;
    }

    public Path home() {
        return home;
    }

    public long pid() {
        return process.pid();
    }

    public String output() throws IOException {
        return Files.readString(output);
    }

    /** Runs a console command through the socket itself, which spares a JVM for each. */
    public Shell.Result tryConsole(Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (SocketChannel channel = ConsoleSocket.connect(home)) {
            new Message(
                            Message.Kind.WORDS,
                            Arrays.stream(words).map(word -> word + "\0").collect(Collectors.joining()))
                    .writeTo(channel);
            while (true) {
                Message message = Message.readFrom(channel);
                if (message.kind() == Message.Kind.DONE || message.kind() == Message.Kind.FAILED) {
                    return new Shell.Result(
                            message.kind() == Message.Kind.DONE ? 0 : 1,
                            out.toString(StandardCharsets.UTF_8),
                            message.text());
                }
                out.write(message.content());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the output of a console command that must succeed. */
    public String console(Object... words) {
        Shell.Result result = tryConsole(words);
        assertThat(result.status())
                .as("%s: %s", Arrays.asList(words), result.err())
                .isZero();
        return result.out().strip();
    }

    public void awaitValue(String reference, String value) {
        Await.until(() -> console("ied:get", reference), value::equals);
    }

    public JsonObject status() {
        return JsonParser.parseString(console("hotbay:status", "--json")).getAsJsonObject();
    }

    /** Returns a protocol's part of the status. */
    public JsonObject protocol(String name) {
        return status().getAsJsonArray("protocols").asList().stream()
                .map(each -> each.getAsJsonObject())
                .filter(each -> each.get("name").getAsString().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " does not run"));
    }

    public long counter(String protocol, String name) {
        JsonObject counters = protocol(protocol).getAsJsonObject("counters");
        return counters.has(name) ? counters.get(name).getAsLong() : 0;
    }

    /** Returns the id of each installed bundle, by symbolic name. */
    public Map<String, Long> bundles() {
        return console("lb", "-s")
                .lines()
                .map(line -> line.split("\\s*\\|\\s*"))
                .filter(cells -> cells[0].strip().matches("\\d+"))
                .collect(Collectors.toMap(
                        cells -> cells[3].replaceFirst(" .*", ""), cells -> Long.valueOf(cells[0].strip())));
    }

    /** Ends it as a power cut would. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Sends SIGTERM, unless it has been killed, and expects a clean stop. */
    @Override
    public void close() throws InterruptedException, IOException {
        if (process.isAlive()) {
            process.destroy();
            boolean ended = process.waitFor(Await.LIMIT.toSeconds(), TimeUnit.SECONDS);
            kill();
            assertThat(ended).as("stops on SIGTERM").isTrue();
            assertThat(process.exitValue()).as(output()).isZero();
        }
        assertThat(output()).as("prints no stack trace").doesNotContain("\tat ");
    }
}
