package io.hotbay.host.slot;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.port.Connection;
import io.hotbay.spi.protocol.Octets;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A slot's end of a connection or line. It holds what arrives, with its time, until the slot takes it; past a bound it
 * stops the port reading, so nothing is dropped here.
 */
final class StreamEnd implements Outlet, Connection.Receiver {
    private static final int MOST_HELD = 256 * 1024;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Chunk(byte[] data, long receivedNs) {}

    private final Queue<Chunk> chunks = new ArrayDeque<>();
    private final Clock clock;
    private final HostSlot slot;
    private volatile @Nullable Connection connection;
    private volatile @Nullable String ended;
    private int held;
    private boolean paused;

    StreamEnd(HostSlot slot, Clock clock) {
        this.slot = slot;
        this.clock = clock;
    }

    void attach(Connection opened) {
        connection = opened;
    }

    Connection connection() {
        return Objects.requireNonNull(connection);
    }

    @Override
    public void onData(byte[] data) {
        synchronized (this) {
            chunks.add(new Chunk(data, clock.nowNs()));
            held += data.length;
            regulate();
        }
        slot.wake();
    }

    @Override
    public void onDrained() {
        slot.wake();
    }

    @Override
    public void onClosed(String reason) {
        ended = reason;
        slot.wake();
    }

    /** Returns why the connection has ended, or null. */
    @Nullable
    String ended() {
        return ended;
    }

    /** Returns whether {@link #moveNext} has something to move. Input waits here, with its age, while output cannot leave. */
    synchronized boolean hasNext(Octets input) {
        return !chunks.isEmpty() && input.length() < MOST_HELD && !isCongested();
    }

    /** Appends the oldest chunk to {@code input}, and returns when it arrived. */
    synchronized long moveNext(Octets input) {
        Chunk chunk = chunks.remove();
        input.append(chunk.data, 0, chunk.data.length);
        held -= chunk.data.length;
        regulate();
        return chunk.receivedNs;
    }

    private void regulate() {
        Connection open = connection;
        if (open != null && paused != (held > MOST_HELD)) {
            paused = !paused;
            open.setReading(!paused);
        }
    }

    @Override
    public String peer() {
        return connection().peer();
    }

    @Override
    public @Nullable String certifiedName() {
        return connection().certifiedName();
    }

    @Override
    public void send(int side, byte[] data, int offset, int length) {
        connection().send(data, offset, length);
    }

    @Override
    public boolean isCongested() {
        return connection().isCongested();
    }
}
