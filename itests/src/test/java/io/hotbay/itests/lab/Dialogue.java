package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that a test types at, and whose output it waits for. */
public final class Dialogue implements AutoCloseable {
    private final Path output;
    private final Process process;
    private int seen;

    public Dialogue(Path folder, List<String> command) throws IOException {
        output = Files.createTempFile(folder, "dialogue", ".txt");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    public Dialogue type(String keys) throws IOException {
        process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    /** Waits for text that follows what was last waited for. */
    public Dialogue expect(String text) {
        seen = Await.until(this::output, all -> all.indexOf(text, seen) >= 0).indexOf(text, seen) + text.length();
        return this;
    }

    public String output() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }

    public Dialogue endInput() throws IOException {
        process.getOutputStream().close();
        return this;
    }

    public int awaitStatus() throws InterruptedException, IOException {
        assertThat(process.waitFor(Await.LIMIT.toSeconds(), TimeUnit.SECONDS))
                .as(output())
                .isTrue();
        return process.exitValue();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
