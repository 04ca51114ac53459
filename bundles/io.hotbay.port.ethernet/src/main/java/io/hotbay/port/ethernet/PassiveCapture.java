package io.hotbay.port.ethernet;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface.PromiscuousMode;
import org.pcap4j.packet.namednumber.DataLinkType;

/** Listens to both directions of an interface, and cannot send. It never blocks. For one thread. */
public final class PassiveCapture implements AutoCloseable {
    /** The kernel passes frames on in batches, each at most this old. */
    public static final int BATCH_MS = 50;

    private static final int LONGEST_FRAME = 262_144;
    private static final int BUFFER = 32 << 20;

    /** Takes a frame with the kernel's time stamp. */
    public interface Receiver {
        void onFrame(long epochNs, byte[] frame, int wireLength);
    }

    private final PcapHandle handle;

    private PassiveCapture(PcapHandle handle) {
        this.handle = handle;
    }

    /** Opens an interface, or throws {@link ConfigurationException} with the cause and the remedy. */
    public static PassiveCapture open(String name) {
        Interfaces.requireExisting(name);
        NativeCode.requireLibpcap();
        try {
            PcapHandle handle = new PcapHandle.Builder(name)
                    .snaplen(LONGEST_FRAME)
                    .bufferSize(BUFFER)
                    .timeoutMillis(BATCH_MS)
                    .promiscuousMode(PromiscuousMode.PROMISCUOUS)
                    .build();
            DataLinkType link = handle.getDlt();
            if (!link.equals(DataLinkType.EN10MB)) {
                handle.close();
                throw new ConfigurationException(
                        "'" + name + "' has link type " + link + "; name an Ethernet interface");
            }
            handle.setBlockingMode(PcapHandle.BlockingMode.NONBLOCKING);
            return new PassiveCapture(handle);
        } catch (PcapNativeException e) {
            throw new ConfigurationException(reasonOf(name, e), e);
        } catch (NotOpenException e) {
            throw new IllegalStateException("it has just been opened", e);
        }
    }

    private static String reasonOf(String name, PcapNativeException failure) {
        return switch (Objects.requireNonNullElse(failure.getReturnCode(), 0)) {
            case PcapLink.PERMISSION_DENIED, PcapLink.PROMISCUOUS_DENIED -> Interfaces.missingPrivilege(name);
            case PcapLink.NOT_UP -> "the network interface '" + name + "' is down: ip link set " + name + " up";
            default -> "cannot open the network interface '" + name + "': " + failure.getMessage();
        };
    }

    /**
     * Passes on one frame, and returns whether there was one.
     *
     * @throws IOException if the interface is gone
     */
    public boolean next(Receiver receiver) throws IOException {
        try {
            byte[] frame = handle.getNextRawPacketEx();
            Instant at = handle.getTimestamp().toInstant();
            receiver.onFrame(at.getEpochSecond() * 1_000_000_000L + at.getNano(), frame, handle.getOriginalLength());
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (PcapNativeException | NotOpenException | EOFException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Returns how many frames found the kernel's buffer full. */
    public long drops() throws IOException {
        try {
            return handle.getStats().getNumPacketsDropped();
        } catch (PcapNativeException | NotOpenException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        handle.close();
    }
}
