package io.hotbay.itests.lab;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import javax.net.SocketFactory;

/**
 * The socket of one j60870 master. It counts itself as started only some time after STARTDT is confirmed, and hangs up on
 * data that come sooner; so it is given nothing beyond the confirmation until {@link #readOn}.
 */
public final class MasterSockets extends SocketFactory {
    private static final int CONFIRMATION_LENGTH = 6;

    private final CountDownLatch started = new CountDownLatch(1);
    private int beforeStart = CONFIRMATION_LENGTH;

    /** Follows {@code startDataTransfer}. */
    public void readOn() {
        started.countDown();
    }

    @Override
    public Socket createSocket() throws IOException {
        Socket socket = new Socket() {
            @Override
            public InputStream getInputStream() throws IOException {
                return gated(super.getInputStream());
            }
        };
        // With Nagle's algorithm, each request that follows an acknowledgement would wait for 40 ms.
        socket.setTcpNoDelay(true);
        return socket;
    }

    private InputStream gated(InputStream wire) {
        return new FilterInputStream(wire) {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (beforeStart > 0) {
                    int count = wire.read(into, offset, Math.min(length, beforeStart));
                    beforeStart -= Math.max(count, 0);
                    return count;
                }
                try {
                    started.await();
                } catch (InterruptedException e) {
                    throw new InterruptedIOException();
                }
                return wire.read(into, offset, length);
            }

            @Override
            public int available() throws IOException {
                return started.getCount() == 0 ? wire.available() : 0;
            }
        };
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
    }
}
