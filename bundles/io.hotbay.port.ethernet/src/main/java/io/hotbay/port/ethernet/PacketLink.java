package io.hotbay.port.ethernet;

import io.hotbay.spi.port.EthernetPort.Link;
import io.hotbay.spi.port.EthernetPort.Receiver;
import io.hotbay.spi.port.Poller;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One interface through a {@link PacketSocket}, for as long as the device wants it. Whoever uses the poller receives.
 * The link's own thread stands in while that one is held up, so that the ring does not overflow, and follows the
 * interface when it is made anew.
 */
final class PacketLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(PacketLink.class);
    private static final long STAND_IN_NS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long FOLLOW_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long CLOSE_TIMEOUT_MS = 2000;
    private static final int GET_FLAGS = 0x8913;
    private static final int GET_INDEX = 0x8933;
    private static final int FLAG_UP = 1;

    private final Adapter adapter;
    private final Receiver receiver;
    private final PacketPoller poller;
    private final Consumer<Link> onClose;
    private final PacketSocket socket;
    private final byte[] request;
    private final ByteBuffer answer;
    private final Thread thread;
    private volatile boolean bound;
    private volatile boolean closed;
    private boolean up;

    PacketLink(Adapter adapter, Receiver receiver, PacketPoller poller, Consumer<Link> onClose) throws Libc.Failure {
        this.adapter = adapter;
        this.receiver = receiver;
        this.poller = poller;
        this.onClose = onClose;
        request = Libc.request(adapter.name()).array();
        answer = ByteBuffer.wrap(request).order(ByteOrder.nativeOrder());
        socket = new PacketSocket(adapter);
        try {
            bind();
        } catch (Libc.Failure e) {
            socket.close();
            throw e;
        }
        up = isUp();
        if (!up) {
            LOG.warn("{} is down, and is used as soon as it is up: ip link set {} up", adapter.name(), adapter.name());
        }
        thread = new Thread(this::run, "hotbay-ethernet-" + adapter.name());
        thread.setDaemon(true);
    }

    void start() {
        poller.add(this);
        thread.start();
    }

    private void run() {
        try {
            PollSet own = new PollSet(socket.descriptor());
            long followedNs = System.nanoTime();
            long turns = poller.turns();
            while (!closed) {
                long before = turns;
                turns = poller.turns();
                if (turns == before) {
                    drain();
                }
                if (turns != before || poller.isWaiting()) {
                    LockSupport.parkNanos(STAND_IN_NS);
                } else if (own.await(STAND_IN_NS) && own.hasFailed(0)) {
                    clearError();
                }
                if (System.nanoTime() - followedNs >= FOLLOW_NS) {
                    followedNs = System.nanoTime();
                    follow();
                }
            }
        } finally {
            poller.remove(this);
            socket.close();
        }
    }

    /** The kernel keeps the socket bound while the interface is down, but not once it has been removed. */
    private void follow() {
        try {
            // Asked for an interface that is absent, the kernel would search for a module each time.
            if (bound || Interfaces.names().contains(adapter.name())) {
                bind();
            }
        } catch (Libc.Failure e) {
            bound = false;
        }
        boolean before = up;
        up = bound && isUp();
        if (up && !before) {
            LOG.info("{} is up", adapter.name());
        } else if (before && !up) {
            LOG.warn("{} is out of use until it is up again", adapter.name());
        }
    }

    private void bind() throws Libc.Failure {
        Libc.check(Libc.ioctl(socket.descriptor(), GET_INDEX, request));
        int index = answer.getInt(Libc.NAME_SIZE);
        if (index != socket.boundIndex()) {
            socket.bind(index);
        }
        bound = true;
    }

    private boolean isUp() {
        return Libc.ioctl(socket.descriptor(), GET_FLAGS, request) == 0
                && (answer.getShort(Libc.NAME_SIZE) & FLAG_UP) != 0;
    }

    int descriptor() {
        return socket.descriptor();
    }

    void drain() {
        socket.drain(receiver);
    }

    void clearError() {
        socket.clearError();
    }

    @Override
    public String backEnd() {
        return Tuning.PACKET;
    }

    @Override
    public Poller poller() {
        return poller;
    }

    @Override
    public long macAddress() {
        return adapter.mac();
    }

    @Override
    public boolean send(byte[] frame, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, frame.length);
        return bound && socket.send(frame, offset, length);
    }

    @Override
    public long kernelDrops() {
        return socket.drops();
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_TIMEOUT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (thread.isAlive()) {
            LOG.warn("{} is still being read, and is released when that ends", adapter.name());
        }
        onClose.accept(this);
    }
}
