package io.hotbay.itests.benchmark;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;

/** A connection that carries whole COTP messages, and decodes nothing above them. For one thread. */
final class Tpkt implements AutoCloseable {
    private static final int HEADER = 4;
    private static final int DATA = 0xf0;
    private static final int LAST_PART = 0x80;

    /** A request, and how long its answer is when it succeeds. */
    record Exchange(byte[] request, int answerLength) {}

    private final Socket socket;
    private final DataInputStream in;
    private final OutputStream out;
    private final byte[] message = new byte[1 << 18];

    Tpkt(InetSocketAddress server) throws IOException {
        this(new Socket(server.getAddress(), server.getPort()));
    }

    Tpkt(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16));
        out = socket.getOutputStream();
    }

    byte[] next() throws IOException {
        return Arrays.copyOf(message, receive());
    }

    void send(byte[] octets) throws IOException {
        out.write(octets);
    }

    void play(List<Exchange> exchanges) throws IOException {
        for (Exchange exchange : exchanges) {
            out.write(exchange.request);
            int length = receive();
            if (length != exchange.answerLength) {
                throw new IOException("an answer has " + length + " octets, and at first had " + exchange.answerLength);
            }
        }
    }

    private int receive() throws IOException {
        for (int start = 0; ; ) {
            in.readFully(message, start, HEADER);
            int length = (message[start + 2] & 0xff) << 8 | message[start + 3] & 0xff;
            in.readFully(message, start + HEADER, length - HEADER);
            if ((message[start + HEADER + 1] & 0xff) != DATA || (message[start + HEADER + 2] & LAST_PART) != 0) {
                return start + length;
            }
            start += length;
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
