package io.hotbay.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A generator, floor or peer. It prints a number on each line, the first when it is ready, and ends with its input. */
final class Program implements AutoCloseable {
    private final String name;
    private final Process process;
    private final long greeting;

    Program(List<String> command) throws IOException {
        name = Path.of(command.get(0)).getFileName().toString();
        process = new ProcessBuilder(command).start();
        greeting = next();
    }

    long greeting() {
        return greeting;
    }

    long pid() {
        return process.pid();
    }

    long next() throws IOException {
        String line = process.inputReader().readLine();
        if (line == null) {
            throw new IOException(
                    name + " has ended: " + process.errorReader().lines().collect(Collectors.joining(" ")));
        }
        return Long.parseLong(line);
    }

    long ask() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        return next();
    }

    /** Fails if it has ended, since what was measured then lacked its load. */
    void requireRunning() {
        assertThat(process.isAlive()).as("%s still runs", name).isTrue();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
