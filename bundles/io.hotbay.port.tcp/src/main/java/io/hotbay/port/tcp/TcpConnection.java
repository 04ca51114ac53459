package io.hotbay.port.tcp;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.Poller;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One accepted socket. Any thread may call it as a {@link Connection}. Its receiver is called on the port's thread, and
 * with input also on the one that polls.
 */
@SuppressWarnings("FutureReturnValueIgnored") // However an operation fails, the channel closes and the receiver hears.
final class TcpConnection extends SimpleChannelInboundHandler<ByteBuf> implements Connection {
    private static final Logger LOG = LoggerFactory.getLogger(TcpConnection.class);
    private static final long LINGER_SECONDS = 2;

    private final SocketChannel channel;
    private final Output output;
    private final Function<Connection, Receiver> accept;
    private final String peer;
    private final boolean isPlain;
    private final SocketPollers pollers;
    private volatile boolean closing;
    private volatile @Nullable String certifiedName;

    /** Null before the connection is active and once the receiver has heard of its end. */
    private volatile @Nullable Receiver receiver;

    /** Null while Netty does the reading. */
    private volatile @Nullable PolledInput polled;

    TcpConnection(
            SocketChannel channel, boolean isPlain, SocketPollers pollers, Function<Connection, Receiver> accept) {
        this.channel = channel;
        this.isPlain = isPlain;
        this.pollers = pollers;
        output = new Output(channel, isPlain);
        this.accept = accept;
        InetSocketAddress remote = channel.remoteAddress();
        peer = remote == null ? "unknown" : NetUtil.toSocketAddressString(remote);
    }

    @Override
    public String peer() {
        return peer;
    }

    @Override
    public @Nullable String certifiedName() {
        return certifiedName;
    }

    @Override
    public @Nullable Poller readThrough(String thread) {
        if (!isPlain) {
            return null;
        }
        try {
            SocketPoller poller = pollers.of(thread);
            polled = new PolledInput(channel, poller);
            return poller;
        } catch (IOException e) {
            LOG.warn("{} is read by the port's own thread: {}", peer, e.toString());
            return null;
        }
    }

    @Override
    public void send(byte[] data, int offset, int length) {
        if (!closing && channel.isActive()) {
            output.send(data, offset, length);
        }
    }

    @Override
    public boolean isCongested() {
        return !channel.isWritable();
    }

    @Override
    public void setReading(boolean reading) {
        PolledInput input = polled;
        if (input != null) {
            input.setReading(reading);
        } else if (!closing && channel.isActive()) {
            channel.config().setAutoRead(reading);
        }
    }

    @Override
    public void close() {
        if (closing || !channel.isOpen()) {
            return;
        }
        closing = true;
        try {
            channel.eventLoop().execute(this::linger);
        } catch (RejectedExecutionException e) {
            LOG.debug("{} was closed with the port", peer);
        }
    }

    /** Resets the connection if it is one of these. For the port's thread. */
    void dropIfAmong(Set<SilentPeers.Ends> silent) {
        if (channel.isActive()
                && silent.contains(new SilentPeers.Ends(channel.localAddress(), channel.remoteAddress()))) {
            end("the peer no longer acknowledges");
            channel.config().setSoLinger(0);
            channel.close();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        begin(null);
    }

    /** Hands the connection to its receiver. For the port's thread. */
    void begin(@Nullable String name) {
        certifiedName = name;
        receiver = accept.apply(this);
        PolledInput input = polled;
        if (input != null) {
            input.begin(this::deliver);
        }
    }

    /** Closes it at once, and returns whether it was still in use. For the port's thread. */
    boolean abort(String reason) {
        boolean inUse = receiver != null;
        end(reason);
        channel.close();
        return inUse;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf data) {
        deliver(ByteBufUtil.getBytes(data));
    }

    private void deliver(byte[] data) {
        Receiver present = receiver;
        if (present != null && !closing) {
            present.onData(data);
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (receiver != null && channel.isWritable()) {
            receiver.onDrained();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        end(channel.eventLoop().isShuttingDown() ? "the TCP port has stopped" : "the peer closed the connection");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (!(failure instanceof IOException)) {
            LOG.warn("closing the connection from {}: {}", peer, failure.toString());
        }
        channel.close();
        end("the connection failed: " + Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
    }

    /**
     * Ends our half and discards input until the peer ends its own. Closing over unread input would reset the
     * connection, and the peer could lose our last message.
     */
    private void linger() {
        Future<?> timeLimit = channel.eventLoop().schedule(() -> channel.close(), LINGER_SECONDS, TimeUnit.SECONDS);
        channel.closeFuture().addListener(closed -> timeLimit.cancel(false));
        stopPolling();
        channel.config().setAutoRead(true);
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(flushed -> {
            SslHandler ssl = channel.pipeline().get(SslHandler.class);
            if (ssl == null) {
                channel.shutdownOutput();
            } else {
                ssl.closeOutbound().addListener(notified -> channel.shutdownOutput());
            }
        });
        end("the device closed the connection");
    }

    private void stopPolling() {
        PolledInput input = polled;
        if (input != null) {
            input.end();
        }
    }

    private void end(String reason) {
        stopPolling();
        Receiver last = receiver;
        receiver = null;
        if (last != null) {
            last.onClosed(reason);
        }
    }
}
