package io.hotbay.port.tcp;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.TcpPort;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.SocketOption;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.LoggerFactory;

/**
 * TCP on Netty, with one thread for every listener and connection; the users of plain connections may read and write
 * them on their own. Any thread may call it.
 */
@Component(immediate = true)
public final class NettyTcpPort implements TcpPort, Configurable {
    private static final WriteBufferWaterMark WATER_MARKS = new WriteBufferWaterMark(32 * 1024, 128 * 1024);
    private static final long WAIT_SECONDS = 5;
    private static final long WATCH_SECONDS = 5;

    /**
     * Finds a vanished peer in 35 s, where the system would take over two hours. The options are looked up by name, as
     * not every system has them.
     */
    private static final Map<String, Integer> KEEP_ALIVE =
            Map.of("TCP_KEEPIDLE", 20, "TCP_KEEPINTERVAL", 5, "TCP_KEEPCOUNT", 3);

    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("hotbay-tcp", true), NioIoHandler.newFactory());
    private final EventLoop loop = group.next();
    private final SocketPollers pollers = new SocketPollers(loop);

    /** For the port's thread only. */
    private final Set<TcpConnection> open = new HashSet<>();

    private final Tls tls;

    @Activate
    public NettyTcpPort(BundleContext context) {
        this(new Tls(Path.of(context.getProperty("hotbay.home")), InstantSource.system()));
    }

    /** Starts the thread now, so that it inherits nothing from a bundle that may be swapped. */
    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the thread.
    NettyTcpPort(Tls tls) {
        this.tls = tls;
        loop.scheduleWithFixedDelay(this::dropSilentPeers, WATCH_SECONDS, WATCH_SECONDS, TimeUnit.SECONDS);
        awaitTurn();
    }

    /** Closes every listener and connection, and ends the thread. */
    @Deactivate
    public void close() {
        group.shutdownGracefully(0, WAIT_SECONDS, TimeUnit.SECONDS)
                .awaitUninterruptibly(WAIT_SECONDS, TimeUnit.SECONDS);
        pollers.close();
        tls.close();
    }

    @Override
    public String pid() {
        return TlsSettings.PID;
    }

    @Override
    public List<Setting<?>> settings() {
        return TlsSettings.DECLARED;
    }

    @Override
    public void configure(Settings settings) {
        tls.configure(settings);
    }

    @Override
    public Listening listenWithTls(
            String address, int port, Function<Connection, Connection.Receiver> accept, Refusals refusals) {
        tls.acquire();
        Listening socket;
        try {
            socket = listen(address, port, accept, refusals);
        } catch (RuntimeException e) {
            tls.release();
            throw e;
        }
        AtomicBoolean closed = new AtomicBoolean();
        return new Listening() {
            @Override
            public void close() {
                if (!closed.getAndSet(true)) {
                    socket.close();
                    tls.release();
                }
            }

            @Override
            public List<String> warnings() {
                return tls.warnings();
            }
        };
    }

    @Override
    public Listening listen(String address, int port, Function<Connection, Connection.Receiver> accept) {
        return listen(address, port, accept, null);
    }

    private Listening listen(
            String address, int port, Function<Connection, Connection.Receiver> accept, @Nullable Refusals ofTls) {
        ServerSocketChannel socket = ServerSockets.bind(address, port);
        ChannelFactory<NioServerSocketChannel> factory = () -> new NioServerSocketChannel(socket);
        ServerBootstrap bootstrap = new ServerBootstrap()
                .group(group)
                .channelFactory(factory)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, WATER_MARKS)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        TcpConnection connection = new TcpConnection(channel, ofTls == null, pollers, accept);
                        open.add(connection);
                        channel.closeFuture().addListener(closed -> open.remove(connection));
                        if (ofTls == null) {
                            channel.pipeline().addLast(connection);
                        } else {
                            TlsGuard.install(tls, channel, connection, ofTls);
                        }
                    }
                });
        tuneKeepAlive(bootstrap);
        ChannelFuture registered = bootstrap.register();
        if (!loop.inEventLoop() && !registered.awaitUninterruptibly().isSuccess()) {
            throw new IllegalStateException("the TCP port has stopped", registered.cause());
        }
        return () -> stop(registered.channel(), socket);
    }

    private void stop(Channel channel, ServerSocketChannel socket) {
        if (loop.isShuttingDown()) {
            return;
        }
        ChannelFuture closed = channel.close();
        if (!loop.inEventLoop()) {
            closed.awaitUninterruptibly(WAIT_SECONDS, TimeUnit.SECONDS);
            // The JDK frees the port only when the selector next runs, and the caller may want it again at once.
            long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(WAIT_SECONDS);
            while (socket.isRegistered() && System.nanoTime() - deadlineNs < 0) {
                awaitTurn();
            }
            awaitTurn();
        }
    }

    private void dropSilentPeers() {
        try {
            Set<SilentPeers.Ends> silent = open.isEmpty() ? Set.of() : SilentPeers.find();
            if (!silent.isEmpty()) {
                List.copyOf(open).forEach(connection -> connection.dropIfAmong(silent));
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(NettyTcpPort.class).debug("cannot look for silent peers: {}", e.toString());
        }
    }

    private void awaitTurn() {
        loop.submit(() -> {}).awaitUninterruptibly(WAIT_SECONDS, TimeUnit.SECONDS);
    }

    @SuppressWarnings("unchecked") // The type of each option is checked before the cast.
    private static void tuneKeepAlive(ServerBootstrap bootstrap) {
        try (java.nio.channels.SocketChannel probe = java.nio.channels.SocketChannel.open()) {
            for (SocketOption<?> option : probe.supportedOptions()) {
                Integer value = KEEP_ALIVE.get(option.name());
                if (value != null && option.type() == Integer.class) {
                    bootstrap.childOption(NioChannelOption.of((SocketOption<Integer>) option), value);
                }
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(NettyTcpPort.class)
                    .warn("TCP keep-alive keeps the system's times: {}", e.toString());
        }
    }
}
