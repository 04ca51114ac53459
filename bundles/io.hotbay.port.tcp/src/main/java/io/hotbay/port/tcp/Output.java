package io.hotbay.port.tcp;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.nio.AbstractNioChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a connection sends. Waking the port's thread costs more than the write itself, so plain octets go from the
 * caller's thread straight into the socket, which never blocks. What it does not take is queued in Netty, and so is all
 * that follows until that has left. Any thread may call it.
 */
final class Output {
    /** The JDK keeps a native buffer as large as a thread's largest write. */
    private static final int MOST_AT_ONCE = 128 * 1024;

    private final Channel channel;
    private final boolean isPlain;
    private final AtomicInteger queued = new AtomicInteger();

    Output(Channel channel, boolean isPlain) {
        this.channel = channel;
        this.isPlain = isPlain;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The listener hears of it.
    synchronized void send(byte[] data, int offset, int length) {
        int taken = queued.get() == 0 ? writeAtOnce(data, offset, Math.min(length, MOST_AT_ONCE)) : 0;
        if (taken < length) {
            queued.incrementAndGet();
            channel.writeAndFlush(Unpooled.copiedBuffer(data, offset + taken, length - taken))
                    .addListener(written -> {
                        queued.decrementAndGet();
                        if (!written.isSuccess() && channel.isRegistered()) {
                            channel.pipeline().fireExceptionCaught(written.cause());
                        }
                    });
        }
    }

    private int writeAtOnce(byte[] data, int offset, int length) {
        if (isPlain
                && channel.unsafe() instanceof AbstractNioChannel.NioUnsafe nio
                && nio.ch() instanceof SocketChannel socket) {
            try {
                return socket.write(ByteBuffer.wrap(data, offset, length));
            } catch (IOException e) {
                // Netty meets the failure too, and ends the connection.
                return 0;
            }
        }
        return 0;
    }
}
