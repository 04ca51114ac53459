package io.hotbay.monitor.device;

import io.hotbay.host.manage.Traffic;
import io.hotbay.monitor.Monitor;
import io.hotbay.monitor.Summary;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A monitor on the device's ports, with a thread of its own. Any thread may call it. */
final class Watch {
    private static final Logger LOG = LoggerFactory.getLogger(Watch.class);

    /** How long a frame that has its time may still wait in its port's queue. */
    private static final long LAG_NS = 500_000_000L;

    private final Monitor monitor;
    private final FrameRing ring;
    private final Runnable leave;
    private volatile boolean closed;

    Watch(Traffic traffic) {
        monitor = new Monitor(traffic.streams(), warning -> LOG.warn("{}", warning));
        ring = new FrameRing(traffic.clock());
        leave = traffic.listen(ring);
        Thread thread = new Thread(this::run, "hotbay-monitor");
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        while (!closed) {
            long nowNs = ring.epochNs();
            FrameRing.Entry entry = ring.take();
            monitor.setDropped(ring.dropped());
            if (entry == null) {
                monitor.advance(nowNs - LAG_NS);
                FrameRing.pause();
            } else {
                monitor.accept(entry.frame());
            }
        }
    }

    Summary summary() {
        return monitor.summary();
    }

    void close() {
        leave.run();
        closed = true;
    }
}
