package io.hotbay.port.ethernet;

import io.hotbay.spi.port.Poller;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lets one thread wait for all packet links at once, and for an event descriptor by which others wake it. */
final class PacketPoller implements Poller {
    private static final int WITHOUT_WAITING = 0x800;

    /** ppoll may overrun by a 200th of its time-out, so a longer wait than this ends early and is taken up again. */
    private static final long EXACT_WAIT_NS = 5_000_000;

    private static final int EARLY_DIVISOR = 128;

    /** The links, and their descriptors followed by the bell's. */
    private static final class Watched {
        private final PacketLink[] links;
        private final PollSet descriptors;

        Watched(Stream<PacketLink> members, int bell) {
            links = members.toArray(PacketLink[]::new);
            descriptors = new PollSet(
                    IntStream.concat(Arrays.stream(links).mapToInt(PacketLink::descriptor), IntStream.of(bell))
                            .toArray());
        }
    }

    private final TripThread tripThread;
    private final int bell;
    // Each is also the lock that keeps the bell from being closed under its user.
    private final byte[] ringing = Netlink.buffer(Long.BYTES).putLong(1).array();
    private final byte[] heard = new byte[Long.BYTES];
    private final AtomicLong turns = new AtomicLong();
    private volatile Watched watched;
    private volatile boolean waiting;
    private volatile boolean spinning;
    private volatile boolean woken;
    private volatile boolean closed;

    PacketPoller(TripThread tripThread) throws Libc.Failure {
        this.tripThread = tripThread;
        bell = Libc.check(Libc.eventfd(0, WITHOUT_WAITING | Libc.CLOSE_ON_EXEC));
        watched = new Watched(Stream.of(), bell);
    }

    synchronized void add(PacketLink link) {
        watched = new Watched(Stream.concat(Arrays.stream(watched.links), Stream.of(link)), bell);
        wake();
    }

    synchronized void remove(PacketLink link) {
        watched = new Watched(Arrays.stream(watched.links).filter(each -> !each.equals(link)), bell);
        wake();
    }

    /** Returns a number that moves with each poll. */
    long turns() {
        return turns.get();
    }

    boolean isWaiting() {
        return waiting;
    }

    @Override
    public void poll() {
        tripThread.claim();
        turns.lazySet(turns.get() + 1);
        for (PacketLink link : watched.links) {
            link.drain();
        }
    }

    @Override
    public boolean await(long timeoutNs) {
        if (tripThread.isBusyPolling()) {
            spin(timeoutNs);
            return !closed;
        }
        synchronized (heard) {
            if (closed) {
                return false;
            }
            Watched present = watched;
            waiting = true;
            boolean happened = present.descriptors.await(
                    timeoutNs > EXACT_WAIT_NS ? timeoutNs - timeoutNs / EARLY_DIVISOR : Math.max(0, timeoutNs));
            waiting = false;
            if (happened) {
                acknowledge(present);
            }
            return true;
        }
    }

    /** A frame's receiver has work for this thread, and so wakes it. */
    private void spin(long timeoutNs) {
        long startNs = System.nanoTime();
        spinning = true;
        while (!woken && !closed && System.nanoTime() - startNs < timeoutNs) {
            poll();
            Thread.onSpinWait();
        }
        spinning = false;
        woken = false;
    }

    private void acknowledge(Watched present) {
        for (int i = 0; i < present.links.length; i++) {
            if (present.descriptors.hasFailed(i)) {
                present.links[i].clearError();
            }
        }
        if (present.descriptors.isReadable(present.links.length)) {
            Libc.read(bell, heard, heard.length);
        }
    }

    @Override
    public void wake() {
        woken = true;
        if (spinning) {
            return;
        }
        synchronized (ringing) {
            if (!closed) {
                Libc.write(bell, ringing, ringing.length);
            }
        }
    }

    void close() {
        synchronized (ringing) {
            closed = true;
            Libc.write(bell, ringing, ringing.length);
        }
        synchronized (heard) {
            Libc.close(bell);
        }
    }
}
