package io.hotbay.port.ethernet;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import io.hotbay.port.ethernet.InterfaceControl.Property;
import io.hotbay.spi.port.EthernetPort.Link;
import io.hotbay.spi.port.EthernetPort.Receiver;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A TAP device, through which the host's own stack sends and receives. It offers no offload, so each frame is whole
 * and has its checksums. One that is created here goes when it is closed, or with the process. Its thread receives.
 */
final class TapLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(TapLink.class);
    private static final String CLONE_DEVICE = "/dev/net/tun";
    private static final int READ_WRITE_WITHOUT_WAITING =
            2 | (Platform.isMIPS() ? 0x80 : Platform.isSPARC() ? 0x4000 : 0x800);
    /** These processors give the direction of a request in other bits. */
    private static final int SET_INTERFACE =
            Platform.isPPC() || Platform.isMIPS() || Platform.isSPARC() ? 0x800454ca : 0x400454ca;

    private static final short TAP_WITHOUT_HEADER = 0x1002;
    private static final short READABLE = 1;
    private static final int POLL_MS = 100;
    private static final long CLOSE_TIMEOUT_MS = 2000;
    private static final int MAX_FRAME = 1 << 16;

    private final String name;
    private final long mac;
    private final Receiver receiver;
    private final Consumer<Link> onClose;
    private final Memory outgoing = new Memory(MAX_FRAME);
    private final int descriptor;
    private final Changes changes;
    private final Thread thread;
    private volatile boolean closed;

    /** Opens the device and brings it up, or throws {@link ConfigurationException}. */
    TapLink(String name, long mac, int mtu, Receiver receiver, Consumer<Link> onClose) {
        this.name = name;
        this.mac = mac;
        this.receiver = receiver;
        this.onClose = onClose;
        descriptor = attach(name);
        try {
            changes = configure(name, mac, mtu);
        } catch (IOException e) {
            Libc.close(descriptor);
            throw new ConfigurationException("cannot set up the TAP device '" + name + "': " + e.getMessage(), e);
        }
        thread = new Thread(this::run, "hotbay-tap-" + name);
        thread.setDaemon(true);
    }

    private static int attach(String name) {
        int opened;
        try {
            opened = Libc.check(Libc.open(CLONE_DEVICE, READ_WRITE_WITHOUT_WAITING | Libc.CLOSE_ON_EXEC));
        } catch (Libc.Failure e) {
            throw new ConfigurationException(
                    "a TAP device needs " + CLONE_DEVICE + " (" + e.getMessage()
                            + "); load the module tun, and allow access to it",
                    e);
        }
        try {
            Libc.check(Libc.ioctl(
                    opened,
                    SET_INTERFACE,
                    Libc.request(name).putShort(TAP_WITHOUT_HEADER).array()));
            return opened;
        } catch (Libc.Failure e) {
            Libc.close(opened);
            String cause = switch (e.errno()) {
                case Libc.EPERM -> "that needs the capability CAP_NET_ADMIN; run as root, or grant it";
                case Libc.EBUSY -> "another program has it open; choose another name";
                case Libc.EINVAL -> "an interface of another kind has that name; choose another";
                default -> e.getMessage();
            };
            throw new ConfigurationException("cannot open the TAP device '" + name + "': " + cause, e);
        }
    }

    private static Changes configure(String name, long mac, int mtu) throws IOException {
        Changes made = new Changes(name);
        try {
            made.set(Property.MAC, mac);
            made.set(Property.MTU, Math.min(mtu, made.original(Property.MTU)));
            made.set(Property.UP, 1);
            return made;
        } catch (IOException e) {
            made.undo();
            throw e;
        }
    }

    void start() {
        thread.start();
    }

    private void run() {
        byte[] frame = new byte[MAX_FRAME];
        try (Memory incoming = new Memory(MAX_FRAME);
                Memory wanted = new Memory(Long.BYTES)) {
            wanted.setInt(0, descriptor);
            wanted.setShort(Integer.BYTES, READABLE);
            while (!closed) {
                int length = Libc.read(descriptor, incoming, MAX_FRAME);
                int errno = length < 0 ? Native.getLastError() : 0;
                if (length >= 0) {
                    incoming.read(0, frame, 0, length);
                    receiver.onFrame(frame, length);
                } else if (errno == Libc.EAGAIN || errno == Libc.EINTR) {
                    Libc.poll(wanted, 1, POLL_MS);
                } else {
                    LOG.error(
                            "The TAP device {} is gone, and stays out of use: {}",
                            name,
                            new Libc.Failure(errno).getMessage());
                    return;
                }
            }
        }
    }

    @Override
    public long macAddress() {
        return mac;
    }

    @Override
    public boolean send(byte[] frame, int offset, int length) {
        // The lock keeps the descriptor from being closed, and its number reused, under a write.
        synchronized (outgoing) {
            if (closed || length > MAX_FRAME) {
                return false;
            }
            outgoing.write(0, frame, offset, length);
            return Libc.write(descriptor, outgoing, length) == length;
        }
    }

    @Override
    public long kernelDrops() {
        return Interfaces.transmitDrops(name);
    }

    @Override
    public synchronized void close() {
        synchronized (outgoing) {
            if (closed) {
                return;
            }
            closed = true;
        }
        try {
            thread.join(CLOSE_TIMEOUT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        changes.undo();
        Libc.close(descriptor);
        onClose.accept(this);
    }
}
