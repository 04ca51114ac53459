package io.hotbay.port.ethernet;

import io.hotbay.spi.port.EthernetPort.Receiver;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.pcap4j.core.BpfProgram.BpfCompileMode;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapHandle.BlockingMode;
import org.pcap4j.core.PcapHandle.PcapDirection;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface.PromiscuousMode;
import org.pcap4j.core.RawPacketListener;

/**
 * The libpcap handles of an interface that is up: reading blocks and sending must not, and one handle cannot do
 * both. Where frames are relayed, a third has the few, large cells for those that were never cut to size. One thread receives and then closes; any other may send, count and interrupt.
 */
final class Capture {
    /** It sets the size of a cell in the kernel's ring, so libpcap's default would leave room for few frames. */
    static final int MAX_FRAME = 2048;

    private static final int LONGEST_FRAME = 65_600;
    private static final int RECEIVE_BUFFER = 8 << 20;
    private static final int UNUSED_BUFFER = 64 << 10;
    /** Before version 1.10, libpcap notices an interruption only when a read times out. */
    private static final int READ_TIMEOUT_MS = 100;

    private static final String NO_FRAME = "less 1";

    private final PcapHandle reader;
    private final PcapHandle writer;
    private final @Nullable PcapHandle longReader;
    private final Offloads offloads = new Offloads();
    private final AtomicLong tooLong = new AtomicLong();
    private long drops;

    private Capture(PcapHandle reader, PcapHandle writer, @Nullable PcapHandle longReader) {
        this.reader = reader;
        this.writer = writer;
        this.longReader = longReader;
    }

    static Capture open(Adapter adapter) throws PcapNativeException {
        // Promiscuous, because libpcap has no other way to join every multicast group.
        PcapHandle reader = builder(adapter, RECEIVE_BUFFER)
                .promiscuousMode(PromiscuousMode.PROMISCUOUS)
                .direction(PcapDirection.IN)
                .build();
        PcapHandle writer = null;
        try {
            // The filter names no EtherType: Linux takes the VLAN tag off before it runs.
            reader.setFilter(adapter.filter(), BpfCompileMode.OPTIMIZE);
            writer = builder(adapter, UNUSED_BUFFER).build();
            writer.setFilter(NO_FRAME, BpfCompileMode.OPTIMIZE);
            writer.setBlockingMode(BlockingMode.NONBLOCKING);
            return new Capture(reader, writer, adapter.relays() ? openLongReader(adapter) : null);
        } catch (PcapNativeException | NotOpenException e) {
            reader.close();
            if (writer != null) {
                writer.close();
            }
            throw e instanceof PcapNativeException failure ? failure : new PcapNativeException(e);
        }
    }

    /** Linux serves the newest socket first, so this one has a frame by the time that the reader has its start. */
    private static PcapHandle openLongReader(Adapter adapter) throws PcapNativeException, NotOpenException {
        PcapHandle handle = builder(adapter, RECEIVE_BUFFER)
                .snaplen(LONGEST_FRAME)
                .direction(PcapDirection.IN)
                .build();
        try {
            handle.setFilter("greater " + MAX_FRAME, BpfCompileMode.OPTIMIZE);
            handle.setBlockingMode(BlockingMode.NONBLOCKING);
            return handle;
        } catch (PcapNativeException | NotOpenException e) {
            handle.close();
            throw e;
        }
    }

    private static PcapHandle.Builder builder(Adapter adapter, int bufferSize) {
        return new PcapHandle.Builder(adapter.name())
                .snaplen(MAX_FRAME)
                .bufferSize(bufferSize)
                .timeoutMillis(READ_TIMEOUT_MS)
                .immediateMode(true);
    }

    /** Passes on frames until {@link #interrupt}, or throws when the interface is gone. */
    void receive(Receiver receiver) throws PcapNativeException, NotOpenException, InterruptedException {
        RawPacketListener listener = frame -> {
            if (longReader == null) {
                receiver.onFrame(frame, frame.length);
                return;
            }
            byte[] whole = frame.length < MAX_FRAME ? frame : wholeOf(frame, longReader);
            if (whole == null || !offloads.finish(whole, whole.length, receiver)) {
                tooLong.incrementAndGet();
            }
        };
        reader.loop(-1, listener);
    }

    /** Returns the frame of which the reader has only the start, or null if there was no room for it. */
    private static byte @Nullable [] wholeOf(byte[] start, PcapHandle longReader) {
        try {
            byte[] whole;
            do {
                whole = longReader.getNextRawPacket();
            } while (whole != null
                    && !Arrays.equals(start, 0, start.length, whole, 0, Math.min(start.length, whole.length)));
            return whole;
        } catch (NotOpenException e) {
            return null;
        }
    }

    boolean send(byte[] frame, int length) {
        if (trySend(frame, length)) {
            return true;
        }
        // The socket keeps the error of a past outage, and reports it once in place of sending.
        return trySend(frame, length);
    }

    private boolean trySend(byte[] frame, int length) {
        try {
            writer.sendPacket(frame, length);
            return true;
        } catch (PcapNativeException | NotOpenException e) {
            return false;
        }
    }

    /** Returns how many frames found the kernel's ring full, or were too long for it; once closed, the last count. */
    synchronized long drops() {
        try {
            drops = reader.getStats().getNumPacketsDropped() + tooLong.get();
            return drops;
        } catch (PcapNativeException | NotOpenException e) {
            return drops;
        }
    }

    /** Ends {@link #receive}, now or as soon as it begins. */
    synchronized void interrupt() {
        try {
            reader.breakLoop();
        } catch (NotOpenException e) {
            // It has ended already.
        }
    }

    /** Closes the handles. pcap4j would wait for a read, so this is for the thread that receives. */
    synchronized void close() {
        writer.close();
        reader.close();
        if (longReader != null) {
            longReader.close();
        }
    }
}
