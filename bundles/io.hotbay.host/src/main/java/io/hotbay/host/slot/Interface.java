package io.hotbay.host.slot;

import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.host.manage.Status;
import io.hotbay.spi.port.EthernetPort;
import io.hotbay.spi.port.Poller;
import io.hotbay.spi.protocol.Counter;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * An open network interface, whose frames are passed to the process lane a few a turn, so that a trip can cut in. GOOSE
 * has a queue of its own, so that it waits behind no backlog of samples.
 */
final class Interface {
    /** As many as a publisher of samples sends in a turn, so that on a busy lane sending does not starve reception. */
    static final int FRAMES_PER_TURN = 4;

    private static final int BACKLOG = 4096;
    /** Eight streams of samples fill these in 16 ms. All buffers would take 6 MB a queue. */
    private static final int SPARE_BUFFERS = 512;

    private static final int TYPE_OFFSET = 12;
    private static final int GOOSE = 0x88b8;
    private static final int VLAN = 0x8100;
    private static final int VLAN_TAG_LENGTH = 4;
    private static final int HSR = 0x892f;
    private static final int HSR_TAG_LENGTH = 6;

    private final FrameQueue goose = new FrameQueue(BACKLOG, SPARE_BUFFERS);
    private final FrameQueue others = new FrameQueue(BACKLOG, SPARE_BUFFERS);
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
    private boolean othersAreDue;
    private volatile BooleanSupplier needsOrder = () -> false;
    /** The receiver's own. */
    private boolean inOrder;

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
            boolean queued = queueFor(frame, length)
                    .offer(0, frame, 0, length, process.clock().nowNs());
            (queued ? received : overflowed).increment();
            job.wake();
        });
        Poller poller = link.poller();
        if (poller != null) {
            process.pollWith(poller);
        }
    }

    /** Lets nothing overtake while {@code condition} holds. */
    void keepOrderWhile(BooleanSupplier condition) {
        needsOrder = condition;
    }

    private FrameQueue queueFor(byte[] frame, int length) {
        // The rule changes only while nothing waits, or one stream would stand in both queues.
        if (goose.isEmpty() && others.isEmpty()) {
            inOrder = needsOrder.getAsBoolean();
        }
        return !inOrder && isGoose(frame, length) ? goose : others;
    }

    private static boolean isGoose(byte[] frame, int length) {
        int at = TYPE_OFFSET;
        at += Network.typeAt(frame, 0, length, at) == VLAN ? VLAN_TAG_LENGTH : 0;
        at += Network.typeAt(frame, 0, length, at) == HSR ? HSR_TAG_LENGTH : 0;
        return Network.typeAt(frame, 0, length, at) == GOOSE;
    }

    /** The queues take turns while both have frames, so that a storm of GOOSE does not starve the samples. */
    private void deliver() {
        boolean urgent = !goose.isEmpty() && !othersAreDue;
        FrameQueue queue = urgent ? goose : others;
        for (int count = 0; count < FRAMES_PER_TURN; count++) {
            FrameQueue.Entry entry = queue.peek();
            if (entry == null) {
                break;
            }
            wiretap.received(name, entry.data, entry.length, entry.receivedNs);
            sink.accept(entry.data, 0, entry.length, entry.receivedNs);
            queue.remove();
        }
        othersAreDue = urgent && !others.isEmpty();
        if (!goose.isEmpty() || !others.isEmpty()) {
            job.wake();
        }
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
        return new Status.Port(
                "ethernet", name, link.backEnd().isEmpty() ? "open" : "open (" + link.backEnd() + ")", counts);
    }

    void close() {
        link.close();
    }
}
