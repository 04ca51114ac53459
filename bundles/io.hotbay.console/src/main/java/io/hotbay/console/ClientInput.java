package io.hotbay.console;

import io.hotbay.console.wire.Message;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** The local client's standard input. It is fetched only when read, so that a command in a shell's loop leaves it alone. */
final class ClientInput extends InputStream {
    private static final ByteBuffer END = ByteBuffer.allocate(0);

    private final Consumer<Message> toClient;
    private final BlockingQueue<ByteBuffer> arrived = new LinkedBlockingQueue<>();
    private ByteBuffer current = END;
    private boolean ended;
    private volatile boolean asking = true;
    private volatile boolean broken;

    ClientInput(Consumer<Message> toClient) {
        this.toClient = toClient;
    }

    /** From now on the client sends each key as it is pressed. */
    void stopAsking() {
        asking = false;
    }

    /** Adds what the client has sent; nothing means the end. */
    void add(byte[] content) {
        arrived.add(ByteBuffer.wrap(content));
    }

    void breakOff() {
        broken = true;
        arrived.add(END);
    }

    /** Has the client ask its user. */
    Optional<String> askSecret(String prompt) {
        toClient.accept(new Message(Message.Kind.SECRET, prompt));
        try {
            return Optional.of(StandardCharsets.UTF_8.decode(next()).toString()).filter(text -> !text.isEmpty());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] data, int offset, int length) throws IOException {
        if (!current.hasRemaining() && !ended) {
            if (asking) {
                toClient.accept(new Message(Message.Kind.READ, ""));
            }
            current = next();
            ended = !current.hasRemaining();
        }
        int count = Math.min(length, current.remaining());
        current.get(data, offset, count);
        return ended ? -1 : count;
    }

    private ByteBuffer next() throws IOException {
        try {
            ByteBuffer next = broken ? END : arrived.take();
            if (broken) {
                throw new IOException("the console has left");
            }
            return next;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
