package io.hotbay.itests.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;

/** What a test of link redundancy has set up, taken down in reverse order. */
public final class Bench implements AutoCloseable {
    private static final Path STATION =
            Path.of(System.getProperty("hotbay.root"), "itests/src/test/resources/redundancy.scd");

    private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();

    public <T extends AutoCloseable> T add(T resource) {
        open.push(resource);
        return resource;
    }

    /** Starts one IED of the station; {@code options} are separated by spaces. */
    public Hotbay start(List<String> launcher, Path home, String ied, String options) {
        Object[] arguments = Stream.concat(
                        Stream.of("run", STATION, "--simulate", "--ied", ied), Stream.of(options.split(" ")))
                .toArray();
        try {
            return add(Hotbay.startThrough(launcher, home, arguments));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts one on a thread of its own, so that several can start at once. */
    public CompletableFuture<Hotbay> startSoon(List<String> launcher, Path home, String ied, String options) {
        return CompletableFuture.supplyAsync(
                () -> start(launcher, home, ied, options), work -> new Thread(work).start());
    }

    /** Returns a line's value in {@code redundancy:status}. */
    public static String status(Hotbay device, String name) {
        return device.console("redundancy:status")
                .lines()
                .filter(line -> line.startsWith(name + ' '))
                .map(line -> line.substring(name.length()).strip())
                .findFirst()
                .orElseThrow();
    }

    /** Waits until a device receives something new on a port. */
    public static void awaitTraffic(Hotbay device, char port) {
        String before = status(device, "lreCntRx" + port);
        Await.until(() -> status(device, "lreCntRx" + port), now -> !now.equals(before));
    }

    @Override
    public void close() throws Exception {
        if (!open.isEmpty()) {
            try {
                open.pop().close();
            } finally {
                close();
            }
        }
    }
}
