package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A time daemon that lacks the capability to touch the machine's clock, whatever it is told. */
public final class Daemon implements AutoCloseable {
    private static final Path UNPACKED = Path.of(System.getenv("HOME"), ".cache/hotbay/time-daemons");

    /** Runs a program with the daemons and their clients on its PATH. */
    public static final List<String> LAUNCHER =
            List.of("env", "PATH=" + UNPACKED + "/usr/sbin:" + UNPACKED + "/usr/bin:" + System.getenv("PATH"));

    private final Process process;

    public Daemon(Path folder, String... command) throws IOException {
        List<String> line = new ArrayList<>(List.of("setpriv", "--bounding-set=-sys_time", "--inh-caps=-sys_time"));
        assertThat(UNPACKED).as("cnf/time-daemons makes it").exists();
        line.addAll(LAUNCHER);
        line.addAll(List.of(command));
        process = new ProcessBuilder(line)
                .redirectErrorStream(true)
                .redirectOutput(Files.createTempFile(folder, command[0], ".log").toFile())
                .start();
    }

    /** Starts chronyd with its configuration as arguments, and no file or socket outside {@code folder}. */
    public static Daemon chrony(Path folder, String... directives) throws IOException {
        Path pidFile = Files.createTempDirectory(folder, "chrony").resolve("pid");
        List<String> command =
                new ArrayList<>(List.of("chronyd", "-d", "-x", "-u", "root", "bindcmdaddress /", "pidfile " + pidFile));
        command.addAll(List.of(directives));
        return new Daemon(folder, command.toArray(String[]::new));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
