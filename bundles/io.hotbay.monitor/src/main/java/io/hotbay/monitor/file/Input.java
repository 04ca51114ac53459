package io.hotbay.monitor.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The octets of a capture, in pieces of bounded size. A piece is valid until the next. */
final class Input {
    /** Wireshark's own limit for Ethernet. */
    static final int LONGEST_FRAME = 262_144;

    private final InputStream in;
    private final ByteBuffer piece = ByteBuffer.allocate(LONGEST_FRAME);
    private final byte[] frame = new byte[LONGEST_FRAME];

    /** Reads a stream that supports marks. */
    Input(InputStream in) {
        this.in = in;
    }

    void order(ByteOrder order) {
        piece.order(order);
    }

    boolean isAtEnd() throws IOException {
        in.mark(1);
        boolean end = in.read() < 0;
        in.reset();
        return end;
    }

    ByteBuffer piece(int length) throws IOException {
        fill(piece.array(), length);
        return piece.clear().limit(length);
    }

    Frame frame(LinkType link, long epochNs, long length, int wireLength) throws IOException {
        if (length > LONGEST_FRAME) {
            throw new Damage("a frame claims " + length + " octets");
        }
        fill(frame, (int) length);
        return new Frame(link, epochNs, frame, (int) length, wireLength);
    }

    /** Reads rather than seeks, which would not notice the end and fails on a pipe. */
    void skip(long count) throws IOException {
        for (long left = count; left > 0; left -= LONGEST_FRAME) {
            fill(piece.array(), (int) Math.min(left, LONGEST_FRAME));
        }
    }

    private void fill(byte[] into, int length) throws IOException {
        if (in.readNBytes(into, 0, length) < length) {
            throw new EOFException();
        }
    }
}
