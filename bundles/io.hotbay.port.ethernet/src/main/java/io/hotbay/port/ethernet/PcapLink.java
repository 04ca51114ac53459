package io.hotbay.port.ethernet;

import io.hotbay.spi.port.EthernetPort.Link;
import io.hotbay.spi.port.EthernetPort.Receiver;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapNativeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One interface through libpcap, for as long as the device wants it. Its thread receives, and opens the interface again whenever it has
 * been down or away. Sending takes no lock that this thread holds.
 */
final class PcapLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(PcapLink.class);
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long CLOSE_TIMEOUT_MS = 2000;

    // Results of pcap_activate.
    static final int PERMISSION_DENIED = -8;
    static final int NOT_UP = -9;
    static final int PROMISCUOUS_DENIED = -11;

    private final Adapter adapter;
    private final Receiver receiver;
    private final Consumer<PcapLink> onClose;
    private final Thread thread;
    private final byte[] outgoing = new byte[Capture.MAX_FRAME];
    private volatile @Nullable Capture capture;
    private volatile boolean closed;
    private long earlierDrops;
    private String lastFailure = "";

    /** Opens the interface if it is up, and throws {@link ConfigurationException} if waiting would not help. */
    PcapLink(Adapter adapter, Receiver receiver, Consumer<PcapLink> onClose) {
        this.adapter = adapter;
        this.receiver = receiver;
        this.onClose = onClose;
        try {
            capture = Capture.open(adapter);
        } catch (PcapNativeException e) {
            int code = Objects.requireNonNullElse(e.getReturnCode(), 0);
            if (code == PERMISSION_DENIED || code == PROMISCUOUS_DENIED) {
                throw new ConfigurationException(Interfaces.missingPrivilege(adapter.name()), e);
            }
            if (code != NOT_UP) {
                throw new ConfigurationException(
                        "cannot open the network interface '" + adapter.name() + "': " + e.getMessage(), e);
            }
            LOG.warn("{} is down, and is used as soon as it is up: ip link set {} up", adapter.name(), adapter.name());
        }
        thread = new Thread(this::run, "hotbay-ethernet-" + adapter.name());
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    private void run() {
        // A capture that is set is always closed here, however early the link is closed.
        while (capture != null || !closed) {
            Capture current = capture;
            if (current == null) {
                LockSupport.parkNanos(RETRY_NS);
                reopen();
            } else {
                receive(current);
            }
        }
    }

    private void receive(Capture current) {
        try {
            if (!closed) {
                current.receive(receiver);
            }
        } catch (PcapNativeException | NotOpenException e) {
            warn(e);
        } catch (InterruptedException e) {
            // This is how pcap4j reports the break that close() asked for.
        } finally {
            synchronized (this) {
                earlierDrops += current.drops();
                capture = null;
            }
            current.close();
        }
    }

    private void reopen() {
        try {
            // Ask first: pcap4j leaks a handle with each attempt that fails.
            if (!closed && Interfaces.isUp(adapter.name())) {
                capture = Capture.open(adapter);
                lastFailure = "";
                LOG.info("{} is up", adapter.name());
            }
        } catch (PcapNativeException e) {
            warn(e);
        }
    }

    private void warn(Exception failure) {
        String text = String.valueOf(failure.getMessage());
        if (!text.equals(lastFailure)) {
            lastFailure = text;
            LOG.warn("{} is out of use until it can be opened again: {}", adapter.name(), text);
        }
    }

    @Override
    public String backEnd() {
        return Tuning.PCAP;
    }

    @Override
    public long macAddress() {
        return adapter.mac();
    }

    @Override
    public boolean send(byte[] frame, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, frame.length);
        Capture current = capture;
        if (current == null || length > outgoing.length) {
            return false;
        }
        // pcap4j takes no offset, and JNA may copy the whole of the array that it is given.
        System.arraycopy(frame, offset, outgoing, 0, length);
        return current.send(outgoing, length);
    }

    @Override
    public synchronized long kernelDrops() {
        Capture current = capture;
        return earlierDrops + (current == null ? 0 : current.drops());
    }

    @Override
    public void close() {
        closed = true;
        Capture current = capture;
        if (current != null) {
            current.interrupt();
        }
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
