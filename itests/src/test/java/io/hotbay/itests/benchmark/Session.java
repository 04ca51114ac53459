package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.itests.lab.Shell;
import io.hotbay.itests.lab.Veth;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** What one row has to work with. Closing it ends all that the row has started. */
final class Session implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("hotbay.root"));
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    static final InetSocketAddress MMS = loopback(102);

    final Results results;
    final int rounds;
    final double seconds;
    final int idleSeconds;
    final Path station;
    final Path folder = Files.createTempDirectory("hotbay-benchmark");

    private final Bench open = new Bench();

    Session(Results results, int rounds, double seconds, int idleSeconds, Path station) throws IOException {
        this.results = results;
        this.rounds = rounds;
        this.seconds = seconds;
        this.idleSeconds = idleSeconds;
        this.station = station;
        open.add(() -> Shell.output("rm", "-r", folder.toString()));
    }

    static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    <T extends AutoCloseable> T add(T resource) {
        return open.add(resource);
    }

    Veth cable(String name) {
        return add(Veth.create(name));
    }

    Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "model", ".scd"), text);
    }

    Path newHome() throws IOException {
        return Files.createTempDirectory(folder, "home");
    }

    /** Starts the device under test with its application, and a model with that many measuring nodes. */
    Hotbay device(int meters, Object... options) throws IOException {
        return device(List.of(), meters, options);
    }

    Hotbay device(List<String> launcher, int meters, Object... options) throws IOException {
        Path home = Jars.preinstall(newHome(), Models.APPLICATION, Repeater.class, Models.COMPONENT);
        Stream<Object> run = Stream.of("run", file(Models.station(meters)), "--ied", "DUT");
        return add(Hotbay.startThrough(
                launcher, home, Stream.concat(run, Arrays.stream(options)).toArray()));
    }

    /** Returns the binary of one of the programs of itests/src/test/c. */
    Path compile(String name) {
        Path binary = folder.resolve(name);
        if (!Files.exists(binary)) {
            Path source = ROOT.resolve("itests/src/test/c/" + name + ".c");
            Shell.output("gcc", "-O2", "-Wall", "-pthread", "-o", binary.toString(), source.toString());
        }
        return binary;
    }

    /** Starts such a program, and waits until it is ready. */
    Program program(String name, Object... arguments) throws IOException {
        return add(new Program(Stream.concat(Stream.of(compile(name)), Arrays.stream(arguments))
                .map(Object::toString)
                .toList()));
    }

    /**
     * Runs the contenders in turn, round after round, and returns the rounds of each. Who goes first rotates, so that a
     * drift favours none. One more round comes before those, to warm up.
     */
    <T> List<List<T>> interleave(List<Callable<T>> contenders) throws Exception {
        for (Callable<T> contender : contenders) {
            contender.call();
        }
        return interleaveCold(contenders);
    }

    <T> List<List<T>> interleaveCold(List<Callable<T>> contenders) throws Exception {
        List<List<T>> outcomes =
                contenders.stream().<List<T>>map(each -> new ArrayList<>()).toList();
        for (int round = 0; round < rounds; round++) {
            for (int turn = 0; turn < contenders.size(); turn++) {
                int next = (round + turn) % contenders.size();
                outcomes.get(next).add(contenders.get(next).call());
            }
        }
        return outcomes;
    }

    static void pause(double seconds) throws InterruptedException {
        Thread.sleep(Math.round(seconds * 1000));
    }

    /** Runs work on a thread of its own. */
    static <T> Future<T> soon(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    @Override
    public void close() throws Exception {
        open.close();
    }
}
