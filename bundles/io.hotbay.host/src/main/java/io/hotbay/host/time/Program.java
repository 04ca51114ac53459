package io.hotbay.host.time;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A daemon's own client program, whose output is a few lines. */
interface Program {
    long WAIT_SECONDS = 2;

    /** Runs it without a shell, and returns what it printed. */
    String run(List<String> arguments) throws IOException;

    /** Returns the program of this name on the PATH or among the system's. */
    static Optional<Path> find(String name) {
        String folders = Objects.requireNonNullElse(System.getenv("PATH"), "") + ":/usr/sbin:/sbin";
        return Stream.of(folders.split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(file -> file.isAbsolute() && Files.isExecutable(file))
                .findFirst();
    }

    static Program named(String name) {
        return arguments -> {
            List<String> command = new ArrayList<>(arguments);
            command.add(
                    0,
                    find(name)
                            .orElseThrow(() -> new IOException(name + " is not installed"))
                            .toString());
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            try (InputStream output = process.getInputStream()) {
                process.getOutputStream().close();
                if (!process.waitFor(WAIT_SECONDS, TimeUnit.SECONDS)) {
                    throw new IOException(name + " did not answer within " + WAIT_SECONDS + " s");
                }
                return new String(output.readAllBytes(), StandardCharsets.UTF_8);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("the device is stopping");
            } finally {
                process.destroyForcibly();
            }
        };
    }
}
