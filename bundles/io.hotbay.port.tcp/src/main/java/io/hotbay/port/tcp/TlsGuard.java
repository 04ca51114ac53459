package io.hotbay.port.tcp;

import io.hotbay.spi.port.TcpPort;
import io.hotbay.spi.security.UntrustedException;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.PendingWriteQueue;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/**
 * Stands between TLS and one connection (IEC 62351-3). It lets the connection begin once the client is known, renews
 * its keys, and ends it when its certificate no longer holds. For the port's thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // However an operation fails, the channel closes.
final class TlsGuard extends ChannelDuplexHandler {
    private static final int MOST_HANDSHAKES = 256;

    /** So that one stranger cannot take them all. */
    private static final int MOST_HANDSHAKES_OF_ADDRESS = 32;

    private final Tls tls;
    private final SocketChannel channel;
    private final InetAddress address;
    private final TcpConnection connection;
    private final TcpPort.Refusals refusals;
    private final SslHandler ssl;
    private List<X509Certificate> chain = List.of();
    private long keyedNs;
    private @Nullable Future<?> renewal;

    /** Output during a renewal. Many clients take data in the middle of a handshake for an error. */
    private @Nullable PendingWriteQueue held;

    private TlsGuard(Tls tls, SocketChannel channel, TcpConnection connection, TcpPort.Refusals refusals) {
        this.tls = tls;
        this.channel = channel;
        this.connection = connection;
        this.refusals = refusals;
        address = channel.remoteAddress().getAddress();
        Credentials credentials = tls.credentials();
        ssl = new SslHandler(credentials.newEngine(), tls.worker());
        ssl.setHandshakeTimeoutMillis(credentials.settings.handshake().toMillis());
    }

    /** Starts the handshake on a new socket. */
    static void install(Tls tls, SocketChannel channel, TcpConnection connection, TcpPort.Refusals refusals) {
        InetAddress from = channel.remoteAddress().getAddress();
        List<TlsGuard> pending =
                tls.guards.stream().filter(each -> each.chain.isEmpty()).toList();
        if (pending.size() >= MOST_HANDSHAKES
                || pending.stream().filter(each -> each.address.equals(from)).count() >= MOST_HANDSHAKES_OF_ADDRESS) {
            refusals.note(connection.peer(), "refused.tls.busy", "too many handshakes are under way");
            channel.close();
            return;
        }
        TlsGuard guard = new TlsGuard(tls, channel, connection, refusals);
        tls.guards.add(guard);
        channel.closeFuture().addListener(closed -> guard.forget());
        guard.ssl.handshakeFuture().addListener(done -> guard.onHandshake(done.cause()));
        channel.pipeline().addLast(guard.ssl, guard, connection);
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        // The connection begins with the end of the handshake instead.
    }

    private void onHandshake(@Nullable Throwable failure) {
        if (failure != null) {
            refuse(TlsFailure.of(failure));
            return;
        }
        try {
            List<X509Certificate> presented = Stream.of(
                            ssl.engine().getSession().getPeerCertificates())
                    .map(X509Certificate.class::cast)
                    .toList();
            // A resumed session has not passed the trust manager, and the files may have changed meanwhile.
            tls.credentials().check(presented);
            chain = presented;
        } catch (SSLPeerUnverifiedException | UntrustedException e) {
            refuse(TlsFailure.of(e));
            channel.close();
            return;
        }
        keyedNs = System.nanoTime();
        planRenewal();
        connection.begin(commonName(chain.get(0)));
    }

    private void refuse(TlsFailure failure) {
        refusals.note(connection.peer(), "refused.tls." + failure.kind(), failure.reason());
    }

    /** Returns the most specific common name of the subject, or nothing. */
    private static String commonName(X509Certificate certificate) {
        try {
            return new LdapName(certificate.getSubjectX500Principal().getName())
                    .getRdns().stream()
                            .filter(part -> part.getType().equalsIgnoreCase("CN"))
                            .map(part -> part.getValue() instanceof String name ? name : "")
                            .reduce("", (general, specific) -> specific);
        } catch (InvalidNameException e) {
            return "";
        }
    }

    /** Has the client's certificate checked again. Any thread may call it. */
    void credentialsChanged() {
        channel.eventLoop().execute(() -> {
            if (!chain.isEmpty() && holds() && held == null) {
                planRenewal();
            }
        });
    }

    private boolean holds() {
        try {
            tls.credentials().check(chain);
            return channel.isActive();
        } catch (UntrustedException e) {
            end(TlsFailure.of(e));
            return false;
        }
    }

    private void end(TlsFailure failure) {
        if (connection.abort(failure.reason())) {
            refusals.note(connection.peer(), "closed.tls." + failure.kind(), failure.reason());
        }
    }

    private void planRenewal() {
        cancelRenewal();
        Duration interval = tls.credentials().settings.renewal();
        if (!interval.isZero()) {
            renewal = channel.eventLoop()
                    .schedule(this::renew, keyedNs + interval.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
    }

    /** Renegotiates in TLS 1.2, and updates the keys in 1.3. */
    private void renew() {
        if (!holds()) {
            return;
        }
        PendingWriteQueue queue = new PendingWriteQueue(channel.pipeline().context(this));
        held = queue;
        ssl.setHandshakeTimeoutMillis(tls.credentials().settings.handshake().toMillis());
        ssl.renegotiate().addListener(done -> {
            held = null;
            if (done.isSuccess()) {
                queue.removeAndWriteAll();
                channel.flush();
                keyedNs = System.nanoTime();
                planRenewal();
            } else {
                end(new TlsFailure(
                        "renewal",
                        "the session was not renewed: "
                                + TlsFailure.of(done.cause()).reason()));
                queue.removeAndFailAll(done.cause());
            }
        });
    }

    private void cancelRenewal() {
        if (renewal != null) {
            renewal.cancel(false);
        }
    }

    private void forget() {
        tls.guards.remove(this);
        cancelRenewal();
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (held != null) {
            held.add(message, promise.unvoid());
        } else {
            context.write(message, promise.unvoid());
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslCloseCompletionEvent) {
            context.close();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (chain.isEmpty()) {
            context.close();
        } else if (TlsFailure.isOfTls(failure)) {
            end(TlsFailure.of(failure));
        } else {
            context.fireExceptionCaught(failure);
        }
    }
}
