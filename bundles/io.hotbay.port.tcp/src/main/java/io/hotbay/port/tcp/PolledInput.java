package io.hotbay.port.tcp;

import io.netty.channel.Channel;
import io.netty.channel.nio.AbstractNioChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The input of a plain connection that a {@link SocketPoller} reads in Netty's place. The end of the input and any
 * failure go back to Netty, so that connections end in one way. Any thread may call it.
 */
final class PolledInput implements SocketPoller.Reader {
    private final Channel channel;
    private final SocketChannel socket;
    private final SocketPoller poller;
    private final SelectionKey key;

    /** The receiver calls {@link #setReading} under a lock of its own, so that must not wait for a read. */
    private final Object interest = new Object();

    // Guarded by interest.
    private boolean begun;
    private boolean reading = true;

    /** Guarded by this, which is held from a read until its octets are delivered. */
    private @Nullable Consumer<byte[]> sink;

    /** Takes the reading from Netty, which must not have begun it. For the port's thread. */
    PolledInput(Channel channel, SocketPoller poller) throws ClosedChannelException {
        this.channel = channel;
        this.poller = poller;
        socket = (SocketChannel) ((AbstractNioChannel.NioUnsafe) channel.unsafe()).ch();
        key = poller.add(socket, this);
        channel.config().setAutoRead(false);
    }

    void begin(Consumer<byte[]> receiver) {
        synchronized (this) {
            sink = receiver;
        }
        synchronized (interest) {
            begun = true;
            setReading(reading);
        }
    }

    void setReading(boolean wanted) {
        synchronized (interest) {
            reading = wanted;
            try {
                key.interestOps(begun && reading ? SelectionKey.OP_READ : 0);
            } catch (CancelledKeyException e) {
                return;
            }
        }
        poller.wake();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The receiver hears of it.
    public synchronized void read(ByteBuffer scratch) {
        Consumer<byte[]> receiver = sink;
        if (receiver == null) {
            return;
        }
        try {
            int count = socket.read(scratch.clear());
            if (count > 0) {
                byte[] data = new byte[count];
                scratch.get(0, data);
                receiver.accept(data);
            } else if (count < 0) {
                end();
                channel.close();
            }
        } catch (ClosedChannelException e) {
            // Whoever closed it knows why.
            end();
        } catch (IOException | RuntimeException e) {
            end();
            channel.pipeline().fireExceptionCaught(e);
        }
    }

    /** Stops for good. Nothing is delivered once it has returned. */
    synchronized void end() {
        sink = null;
        key.cancel();
        // The system closes a socket only when each selector has let go of it.
        poller.wake();
    }
}
