package io.hotbay.port.serial;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A line that outlives its device. One thread reads, and reopens the device with back-off when it has gone. Each opening
 * has a writer and a backlog of its own, so a write that hangs holds up no later opening, and nothing stale is sent to it.
 * Any thread may call it.
 */
final class SerialConnection implements Connection {
    private static final Logger LOG = LoggerFactory.getLogger(SerialConnection.class);

    /** The bound on waiting for output to leave, and again on waiting for the device to close. */
    private static final long CLOSE_STEP_MS = 500;

    /** Closing discards what the far end of a pseudo-terminal or an adapter has not picked up yet. */
    private static final long LINGER_MS = 20;

    private static final long FIRST_RETRY_MS = 100;
    private static final long LAST_RETRY_MS = 5000;
    private static final int MAX_INSTANT_EMPTY_READS = 20;
    private static final long INSTANT_NS = TimeUnit.MILLISECONDS.toNanos(Device.READ_TIMEOUT_MS) / 10;

    private final String name;
    private final Supplier<Device> opener;
    private final Receiver receiver;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicLong droppedOctets = new AtomicLong();
    private final Object receiverTurn = new Object();

    private volatile Backlog backlog = new Backlog();
    private volatile boolean reading = true;
    private volatile @Nullable String fault;
    private long retryMs = FIRST_RETRY_MS;

    private SerialConnection(String name, Supplier<Device> opener, Receiver receiver) {
        this.name = name;
        this.opener = opener;
        this.receiver = receiver;
    }

    /** Opens the device, or throws what {@code opener} does. */
    static SerialConnection open(String name, Supplier<Device> opener, Receiver receiver) {
        Device device = opener.get();
        SerialConnection connection = new SerialConnection(name, opener, receiver);
        connection.start("read", () -> connection.run(device));
        return connection;
    }

    /** Opens a device that may come later, which meanwhile shows as a fault. */
    static SerialConnection openWhenThere(String name, Supplier<Device> opener, Receiver receiver) {
        SerialConnection connection = new SerialConnection(name, opener, receiver);
        connection.fault = "connecting";
        connection.droppedOctets.addAndGet(connection.backlog.end());
        connection.start("read", () -> connection.run(null));
        return connection;
    }

    private Thread start(String job, Runnable work) {
        Thread thread = new Thread(work, "hotbay-serial-" + job + ' ' + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void run(@Nullable Device first) {
        try {
            for (Device device = first != null ? first : reopen(); device != null; device = reopen()) {
                serve(device);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            closing.countDown();
            closed.countDown();
            if (droppedOctets.get() > 0) {
                LOG.warn("{}: {} octets of output were dropped in all", name, droppedOctets.get());
            }
            synchronized (receiverTurn) {
                receiver.onClosed("the line was closed");
            }
        }
    }

    private void serve(Device device) throws InterruptedException {
        Backlog output = backlog;
        AtomicBoolean writeFailed = new AtomicBoolean();
        start("write", () -> write(device, output, writeFailed));
        try {
            read(device, writeFailed);
            if (isClosing()) {
                output.awaitEmpty(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(CLOSE_STEP_MS));
                Thread.sleep(LINGER_MS);
            } else {
                fault = "the serial device " + name + " has gone, and will be reopened when it is back";
                LOG.warn("{}", fault);
            }
        } finally {
            boolean congested = output.isCongested();
            droppedOctets.addAndGet(output.end());
            start("close", device::close).join(CLOSE_STEP_MS);
            if (congested) {
                tellDrained();
            }
        }
    }

    /** Reads until the line is closed or the device has gone. */
    private void read(Device device, AtomicBoolean writeFailed) throws InterruptedException {
        byte[] buffer = new byte[4096];
        int instantEmptyReads = 0;
        // An unplugged adapter may report no error, and only return nothing at once, for ever.
        while (!isClosing() && !writeFailed.get() && instantEmptyReads < MAX_INSTANT_EMPTY_READS) {
            if (!reading) {
                Thread.sleep(LINGER_MS);
                continue;
            }
            long startNs = System.nanoTime();
            int count = device.read(buffer);
            if (count < 0) {
                return;
            }
            boolean sound = count > 0 || System.nanoTime() - startNs >= INSTANT_NS;
            instantEmptyReads = sound ? 0 : instantEmptyReads + 1;
            retryMs = sound ? FIRST_RETRY_MS : retryMs;
            if (count > 0) {
                synchronized (receiverTurn) {
                    receiver.onData(Arrays.copyOf(buffer, count));
                }
            }
        }
    }

    private void write(Device device, Backlog output, AtomicBoolean failed) {
        try {
            for (byte[] data = output.take(); data != null; data = output.take()) {
                if (!device.write(data)) {
                    failed.set(true);
                    return;
                }
                if (output.done(data)) {
                    tellDrained();
                }
            }
        } catch (InterruptedException e) {
            failed.set(true);
        }
    }

    private void tellDrained() {
        synchronized (receiverTurn) {
            if (!isClosing()) {
                receiver.onDrained();
            }
        }
    }

    /** Returns the device once it is back, or null once the line is closed. */
    private @Nullable Device reopen() throws InterruptedException {
        while (!closing.await(retryMs, TimeUnit.MILLISECONDS) && !isClosing()) {
            retryMs = Math.min(2 * retryMs, LAST_RETRY_MS);
            try {
                Device device = opener.get();
                backlog = new Backlog();
                fault = null;
                LOG.info("{} is open again; {} octets of output were dropped so far", name, droppedOctets.get());
                return device;
            } catch (ConfigurationException e) {
                fault = e.getMessage();
            }
        }
        return null;
    }

    boolean isClosing() {
        return closing.getCount() == 0 || NativeLibrary.isUnloading();
    }

    /** Waits, for a bounded time, until a line that is closing has let go of its device. */
    void awaitClosed() {
        try {
            if (!closed.await(4 * CLOSE_STEP_MS, TimeUnit.MILLISECONDS)) {
                LOG.warn("{} does not close, and is left behind", name);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    long droppedOctets() {
        return droppedOctets.get();
    }

    @Override
    public String peer() {
        return name;
    }

    @Override
    public void send(byte[] data, int offset, int length) {
        boolean queued = !isClosing() && backlog.offer(Arrays.copyOfRange(data, offset, offset + length));
        if (!queued) {
            droppedOctets.addAndGet(length);
        }
    }

    @Override
    public boolean isCongested() {
        return backlog.isCongested();
    }

    @Override
    public void setReading(boolean reading) {
        this.reading = reading;
    }

    @Override
    public @Nullable String fault() {
        return fault;
    }

    @Override
    public void close() {
        closing.countDown();
    }
}
