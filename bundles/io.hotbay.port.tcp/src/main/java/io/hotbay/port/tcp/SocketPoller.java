package io.hotbay.port.tcp;

import io.hotbay.spi.port.Poller;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * Lets a protocol's thread wait for its plain connections and read them, so that a request wakes one thread and costs
 * three system calls. If that thread is held up, the port's reads in its place: a command's age counts from when it was
 * read, and one that lay in the socket through a hang would pass for fresh.
 */
final class SocketPoller implements Poller {
    /** A look costs a system call, so a thread that is busy with short jobs does not take one before each. */
    private static final long LOOK_INTERVAL_NS = 200_000;

    private static final long STAND_IN_MS = 20;
    private static final int BUFFER_SIZE = 64 * 1024;

    /** Enough to take all that a receiver holds before it stops the reading. */
    private static final int STAND_IN_READS = 8;

    /** Reads one socket once. */
    interface Reader {
        void read(ByteBuffer scratch);
    }

    private final ScheduledExecutorService portThread;
    private final Selector selector = Selector.open();
    private final ByteBuffer scratch = ByteBuffer.allocateDirect(BUFFER_SIZE);
    private final Consumer<SelectionKey> read = this::read;

    /** Held by whoever selects and reads. */
    private final ReentrantLock turn = new ReentrantLock();

    /** Guarded by {@link #turn}. */
    private boolean standingIn;

    private volatile long lookedNs = System.nanoTime();

    /** The selector forgets a wake-up at any look, even one that does not wait. */
    private volatile boolean woken;

    private volatile boolean closed;

    /** For the port's thread. */
    private boolean standingBy;

    SocketPoller(ScheduledExecutorService portThread) throws IOException {
        this.portThread = portThread;
    }

    /** Takes on a socket, which is not read until its key asks for that. For the port's thread. */
    SelectionKey add(SocketChannel socket, Reader reader) throws ClosedChannelException {
        SelectionKey key = socket.register(selector, 0, reader);
        if (!standingBy) {
            standBy();
        }
        return key;
    }

    @Override
    public void poll() {
        if (System.nanoTime() - lookedNs >= LOOK_INTERVAL_NS) {
            await(0, false);
        }
    }

    @Override
    public boolean await(long timeoutNs) {
        // The selector counts in milliseconds, and a deadline must not be met early.
        await(TimeUnit.NANOSECONDS.toMillis(timeoutNs + 999_999), true);
        return !closed;
    }

    private void await(long timeoutMs, boolean mayWait) {
        turn.lock();
        try {
            look(woken ? 0 : timeoutMs);
            if (mayWait) {
                woken = false;
            }
        } finally {
            turn.unlock();
        }
    }

    /** Reads each socket that has input, and returns whether any had. */
    private boolean look(long timeoutMs) {
        try {
            return !closed && (timeoutMs > 0 ? selector.select(read, timeoutMs) : selector.selectNow(read)) > 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            lookedNs = System.nanoTime();
        }
    }

    private void read(SelectionKey key) {
        ((Reader) key.attachment()).read(scratch);
    }

    @Override
    public void wake() {
        // Whoever is reading has stopped waiting already; but the port's thread reads for one that may be about to.
        if (!turn.isHeldByCurrentThread() || standingIn) {
            woken = true;
            selector.wakeup();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the thread, or with the last connection.
    private void standBy() {
        standingBy = !closed && !selector.keys().isEmpty();
        if (standingBy) {
            portThread.schedule(this::standIn, STAND_IN_MS, TimeUnit.MILLISECONDS);
        }
    }

    private void standIn() {
        standBy();
        if (System.nanoTime() - lookedNs >= TimeUnit.MILLISECONDS.toNanos(STAND_IN_MS) / 2 && turn.tryLock()) {
            standingIn = true;
            try {
                int reads = 1;
                while (look(0) && reads < STAND_IN_READS) {
                    reads++;
                }
            } finally {
                standingIn = false;
                turn.unlock();
            }
        }
    }

    /** Lets go of the sockets, which the system closes only then. */
    void close() throws IOException {
        closed = true;
        wake();
        turn.lock();
        try {
            selector.close();
        } finally {
            turn.unlock();
        }
    }
}
