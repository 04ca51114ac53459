package io.hotbay.console.wire;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/**
 * One message on the console's socket: a kind of one octet, a length of four, and the content.
 *
 * <p>The client sends {@link Kind#DIRECTORY}, then commands one at a time. Each is answered with any output, and then
 * {@link Kind#DONE} or {@link Kind#FAILED}.
 */
public final class Message {
    private static final int LONGEST = 16 << 20;
    private static final int HEADER = 5;

    /** What a message is. */
    public enum Kind {
        DIRECTORY('d'),
        /** A line of Gogo. */
        COMMAND('c'),
        /** A command and its arguments, each ended by a zero, which are taken as they stand. */
        WORDS('w'),
        /** Run the lines of the input, until its end. */
        CONVERSE('s'),
        /** Before any command: the client is a terminal of this type in raw mode, and sends its input unasked. */
        TERMINAL('t'),
        /** The terminal's rows and columns, as {@code stty size} prints them. */
        SIZE('z'),
        INTERRUPT('i'),
        /** Asks the client for more of its standard input. */
        READ('r'),
        /** Asks the client to show this prompt and read a line without echo. */
        SECRET('p'),
        /** Answers either; it is empty at the end of the input, or without a terminal to ask at. */
        INPUT('n'),
        OUTPUT('o'),
        ERROR('e'),
        DONE('0'),
        FAILED('1');

        private final byte code;

        Kind(char code) {
            this.code = (byte) code;
        }
    }

    private final Kind kind;
    private final byte[] content;

    public Message(Kind kind, byte[] content) {
        this.kind = kind;
        this.content = content;
    }

    public Message(Kind kind, String text) {
        this(kind, text.getBytes(StandardCharsets.UTF_8));
    }

    public Kind kind() {
        return kind;
    }

    public byte[] content() {
        return content;
    }

    public String text() {
        return new String(content, StandardCharsets.UTF_8);
    }

    /** Reads the next message, or throws {@link EOFException} at the end. */
    public static Message readFrom(SocketChannel channel) throws IOException {
        ByteBuffer header = fill(channel, HEADER);
        Optional<Kind> kind = Arrays.stream(Kind.values())
                .filter(each -> each.code == header.get(0))
                .findFirst();
        int length = header.getInt(1);
        if (kind.isEmpty() || length < 0 || length > LONGEST) {
            throw new IOException("the other end does not speak Hotbay's console protocol");
        }
        return new Message(kind.get(), fill(channel, length).array());
    }

    private static ByteBuffer fill(SocketChannel channel, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException("the connection has ended");
            }
        }
        return buffer;
    }

    /** Writes it whole; one thread writes to a channel at a time. */
    public void writeTo(SocketChannel channel) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(HEADER + content.length)
                .put(kind.code)
                .putInt(content.length)
                .put(content)
                .flip();
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }
}
