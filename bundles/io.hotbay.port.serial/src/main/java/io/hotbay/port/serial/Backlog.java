package io.hotbay.port.serial;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The output that waits for a line. When it is full it keeps what it has and drops what comes. Any thread may call it.
 */
final class Backlog {
    static final int CONGESTED_OCTETS = 4096;
    static final int MAX_OCTETS = 65_536;

    private final Deque<byte[]> waiting = new ArrayDeque<>();

    /** Includes what is being written. */
    private int octets;

    private boolean ended;

    /** Returns whether there was room. */
    synchronized boolean offer(byte[] data) {
        if (ended || octets + data.length > MAX_OCTETS) {
            return false;
        }
        waiting.add(data);
        octets += data.length;
        notifyAll();
        return true;
    }

    /** Waits for the next piece, which counts until {@link #done}; returns null once it has ended. */
    synchronized byte @Nullable [] take() throws InterruptedException {
        while (waiting.isEmpty() && !ended) {
            wait();
        }
        return ended ? null : waiting.remove();
    }

    /** Returns whether that has ended a congestion. */
    synchronized boolean done(byte[] data) {
        boolean congested = isCongested();
        octets -= data.length;
        notifyAll();
        return congested && !isCongested();
    }

    synchronized boolean isCongested() {
        return !ended && octets > CONGESTED_OCTETS;
    }

    /** Waits until everything has been written, or at most until a time of {@link System#nanoTime}. */
    synchronized void awaitEmpty(long deadlineNs) throws InterruptedException {
        while (octets > 0 && deadlineNs - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNs - System.nanoTime());
        }
    }

    /** Takes no more, and returns how many octets will never be written. */
    synchronized int end() {
        ended = true;
        notifyAll();
        return octets;
    }
}
