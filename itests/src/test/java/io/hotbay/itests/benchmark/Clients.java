package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Bench;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Connections that each repeat some requests as fast as they are answered, on a thread of their own. */
final class Clients implements AutoCloseable {
    private final Bench connections = new Bench();
    private final List<Future<Long>> repetitions = new ArrayList<>();
    private final long startNs;
    private volatile boolean stopped;

    Clients(int count, Callable<Tpkt> connect, List<Tpkt.Exchange> requests) throws Exception {
        List<Tpkt> all = new ArrayList<>();
        while (all.size() < count) {
            all.add(connections.add(connect.call()));
        }
        startNs = System.nanoTime();
        all.forEach(connection -> repetitions.add(Session.soon(() -> {
            long done = 0;
            for (; !stopped; done++) {
                connection.play(requests);
            }
            return done;
        })));
    }

    /** Returns the repetitions a second of all together, and fails if one of them has. */
    double stop() throws Exception {
        stopped = true;
        long done = 0;
        for (Future<Long> each : repetitions) {
            done += each.get(Await.LIMIT.toSeconds(), TimeUnit.SECONDS);
        }
        return done * 1e9 / (System.nanoTime() - startNs);
    }

    @Override
    public void close() throws Exception {
        connections.close();
    }
}
