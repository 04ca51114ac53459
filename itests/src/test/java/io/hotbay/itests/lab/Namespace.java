package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** A further network namespace, with a stack of its own. It ends with this object, or with the JVM. */
public final class Namespace implements AutoCloseable {
    private final Process holder;

    public Namespace() throws IOException {
        holder = new ProcessBuilder("unshare", "--net", "sh", "-c", "ip link set lo up && echo made && exec cat")
                .start();
        assertThat(holder.inputReader().readLine()).isEqualTo("made");
    }

    /** Returns the words that run a program in it. */
    public List<String> launcher() {
        return List.of("nsenter", "--target", Long.toString(holder.pid()), "--net");
    }

    /** Returns the output of a shell command that must succeed in it. */
    public String run(String command) {
        return Shell.output(Stream.concat(launcher().stream(), Stream.of("sh", "-ec", command))
                .toArray(String[]::new));
    }

    /** Moves an interface into it, and brings it up. */
    public void take(String interfaceName) {
        Shell.output("ip", "link", "set", interfaceName, "netns", Long.toString(holder.pid()));
        run("ip link set " + interfaceName + " up");
    }

    @Override
    public void close() {
        holder.destroy();
        holder.onExit().join();
    }
}
