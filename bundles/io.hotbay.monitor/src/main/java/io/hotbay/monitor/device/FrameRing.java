package io.hotbay.monitor.device;

import io.hotbay.host.manage.Traffic;
import io.hotbay.monitor.file.Frame;
import io.hotbay.monitor.file.LinkType;
import io.hotbay.spi.device.Clock;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Carries frames from the trip path to one reader. All its memory is taken at the start, and the writer only copies: it
 * takes no lock and wakes nobody, so the reader polls. When it is full, the new frame is dropped and counted.
 */
final class FrameRing implements Traffic.Listener {
    static final int FRAMES = 1 << 15;
    static final int OCTETS = 1 << 23;

    private static final int LONGEST_FRAME = 1 << 16;
    private static final long POLL_NS = 5_000_000L;

    /** A frame, whose array is valid until the next is taken. */
    record Entry(String port, boolean sent, Frame frame) {}

    private final Clock clock;
    private final long epochOffsetNs;
    private final byte[] octets = new byte[OCTETS];
    private final String[] ports = new String[FRAMES];
    private final boolean[] directions = new boolean[FRAMES];
    private final int[] lengths = new int[FRAMES];
    private final long[] timesNs = new long[FRAMES];
    private final byte[] taken = new byte[LONGEST_FRAME];
    private final AtomicLong framesIn = new AtomicLong();
    private final AtomicLong framesOut = new AtomicLong();
    private final AtomicLong octetsOut = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private long octetsIn;

    FrameRing(Clock clock) {
        this.clock = clock;
        epochOffsetNs = clock.epochNs() - clock.nowNs();
        Arrays.fill(ports, "");
    }

    @Override
    public void onFrame(String port, boolean sent, byte[] frame, int offset, int length, long atNs) {
        long position = framesIn.get();
        if (position - framesOut.get() >= FRAMES
                || length > LONGEST_FRAME
                || octetsIn + length - octetsOut.get() > OCTETS) {
            dropped.incrementAndGet();
            return;
        }
        int at = (int) (octetsIn % OCTETS);
        int first = Math.min(length, OCTETS - at);
        System.arraycopy(frame, offset, octets, at, first);
        System.arraycopy(frame, offset + first, octets, 0, length - first);
        octetsIn += length;
        int index = (int) (position % FRAMES);
        ports[index] = port;
        directions[index] = sent;
        lengths[index] = length;
        timesNs[index] = atNs;
        framesIn.lazySet(position + 1);
    }

    /** Returns the oldest frame, or null if there is none. */
    @Nullable
    Entry take() {
        long position = framesOut.get();
        if (position == framesIn.get()) {
            return null;
        }
        int index = (int) (position % FRAMES);
        int length = lengths[index];
        int at = (int) (octetsOut.get() % OCTETS);
        int first = Math.min(length, OCTETS - at);
        System.arraycopy(octets, at, taken, 0, first);
        System.arraycopy(octets, 0, taken, first, length - first);
        Frame frame = new Frame(LinkType.ETHERNET, timesNs[index] + epochOffsetNs, taken, length, length);
        Entry entry = new Entry(ports[index], directions[index], frame);
        octetsOut.addAndGet(length);
        framesOut.set(position + 1);
        return entry;
    }

    /** Lets the reader rest while there is nothing to take. */
    static void pause() {
        LockSupport.parkNanos(POLL_NS);
    }

    /** Returns the time on the frames' scale: the time of day at the start, running on without a step. */
    long epochNs() {
        return clock.nowNs() + epochOffsetNs;
    }

    long dropped() {
        return dropped.get();
    }
}
