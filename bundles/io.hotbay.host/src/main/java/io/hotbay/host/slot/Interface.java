package io.hotbay.host.slot;

import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.protocol.Counter;
import java.util.Map;
import java.util.function.Function;

/** An open network interface, whose frames are passed to the process lane a few a turn, so that a trip can cut in. */
final class Interface {
    /** As many as a publisher of samples sends in a turn, so that on a busy lane sending does not starve reception. */
    static final int FRAMES_PER_TURN = 4;

    private static final int BACKLOG = 4096;

    private final FrameQueue arrived = new FrameQueue(BACKLOG);
    private final Counters counters = new Counters();
    private final Counter received = counters.named("received");
    private final Counter sent = counters.named("sent");
    private final Counter overflowed = counters.named("dropped.queueFull");
    private final Counter refused = counters.named("dropped.sendFailed");
    private final String name;
    private final Wiretap wiretap;
    private final FrameSink sink;
    private final Job job;
    private final EthernetPort.Link link;

    Interface(String name, EthernetPort port, Lane process, Wiretap wiretap, FrameSink sink) {
        this(name, process, wiretap, sink, receiver -> port.open(name, receiver));
    }

    Interface(
            String name,
            Lane process,
            Wiretap wiretap,
            FrameSink sink,
            Function<EthernetPort.Receiver, EthernetPort.Link> open) {
        this.name = name;
        this.wiretap = wiretap;
        this.sink = sink;
        job = process.job(this::deliver);
        link = open.apply((frame, length) -> {
            boolean queued = arrived.offer(0, frame, 0, length, process.clock().nowNs());
            (queued ? received : overflowed).increment();
            job.wake();
        });
    }

    private void deliver() {
        for (int count = 0; count < FRAMES_PER_TURN; count++) {
            FrameQueue.Entry entry = arrived.peek();
            if (entry == null) {
                return;
            }
            wiretap.received(name, entry.data, entry.length, entry.receivedNs);
            sink.accept(entry.data, 0, entry.length, entry.receivedNs);
            arrived.remove();
        }
        job.wake();
    }

    long macAddress() {
        return link.macAddress();
    }

    void send(byte[] frame, int offset, int length) {
        if (link.send(frame, offset, length)) {
            sent.increment();
            wiretap.sent(name, frame, offset, length);
        } else {
            refused.increment();
        }
    }

    Status.Port status() {
        Map<String, Long> counts = counters.snapshot();
        counts.put("dropped.kernel", link.kernelDrops());
        return new Status.Port("ethernet", name, "open", counts);
    }

    void close() {
        link.close();
    }
}
