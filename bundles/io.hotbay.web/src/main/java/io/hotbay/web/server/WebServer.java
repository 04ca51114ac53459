package io.hotbay.web.server;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens as the settings of {@code io.hotbay.web} say. Any thread may call it. */
@Component(
        service = {Configurable.class, WebServer.class},
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE)
public final class WebServer implements Configurable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final long ANSWER_MS = 500;

    /** What takes a new listener when it changes. */
    private record Wanted(InetSocketAddress address, String certificate, String key) {}

    private final Jetty jetty;
    private final Identity identity;
    private volatile Duration idleLimit = Duration.ZERO;
    private @Nullable Wanted wanted;
    private byte[] keyStore = {};
    private @Nullable InetSocketAddress listening;

    @Activate
    public WebServer(
            BundleContext context,
            @Reference(target = "(service.pid=org.apache.felix.http)") ManagedServiceFactory factory) {
        jetty = new Jetty(context, factory);
        identity = new Identity(Path.of(context.getProperty("hotbay.home")));
    }

    @Override
    public String pid() {
        return WebSettings.PID;
    }

    @Override
    public List<Setting<?>> settings() {
        return WebSettings.ALL;
    }

    /** Returns how long a login lasts without use. */
    public Duration idleLimit() {
        return idleLimit;
    }

    /** Returns where it listens, as in {@code https://127.0.0.1:8443}. */
    public synchronized Optional<String> origin() {
        return Optional.ofNullable(listening).map(address -> {
            String host = address.getAddress().getHostAddress();
            return "https://" + (host.contains(":") ? '[' + host + ']' : host) + ':' + address.getPort();
        });
    }

    @Override
    public synchronized void configure(Settings settings) {
        int port = settings.get(WebSettings.PORT);
        Wanted next = port == 0
                ? null
                : new Wanted(
                        new InetSocketAddress(addressOf(settings.get(WebSettings.BIND)), port),
                        settings.get(WebSettings.CERTIFICATE),
                        settings.get(WebSettings.KEY));
        if (next == null ? wanted != null : !next.equals(wanted)) {
            change(next);
        }
        idleLimit = Duration.ofMinutes(settings.get(WebSettings.IDLE_MINUTES));
    }

    private void change(@Nullable Wanted next) {
        if (next != null) {
            probe(next.address);
            keyStore = identity.load(next.certificate, next.key, next.address.getAddress());
        }
        if (listening == null) {
            listen(next);
        } else {
            // The change may have come through this very server, which has yet to answer.
            CompletableFuture.delayedExecutor(ANSWER_MS, TimeUnit.MILLISECONDS).execute(this::move);
        }
        wanted = next;
    }

    private synchronized void move() {
        try {
            listen(wanted);
        } catch (ConfigurationException e) {
            wanted = null;
            LOG.error("The web console has stopped: {}", e.getMessage());
        }
    }

    private void listen(@Nullable Wanted next) {
        jetty.stop();
        listening = null;
        if (next != null) {
            Path file = identity.storeFile();
            DurableFiles.write(file, keyStore);
            try {
                jetty.start(next.address, file);
                listening = next.address;
            } finally {
                delete(file);
            }
        }
    }

    private static void delete(Path file) {
        try {
            Files.delete(file);
        } catch (IOException e) {
            LOG.warn("Cannot delete {}: {}", file, e.toString());
        }
    }

    /** Finds out what Jetty would only log, and before the listener that serves is given up. */
    private void probe(InetSocketAddress address) {
        boolean own = listening != null && listening.getPort() == address.getPort();
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(own ? new InetSocketAddress(address.getAddress(), 0) : address);
        } catch (IOException e) {
            throw new ConfigurationException(
                    "the web console cannot listen on " + address.getAddress().getHostAddress() + ':'
                            + address.getPort() + ": " + e.getMessage() + "; choose another --web-port or --bind",
                    e);
        }
    }

    private static InetAddress addressOf(String bind) {
        try {
            return InetAddress.getByName(bind);
        } catch (UnknownHostException e) {
            throw new ConfigurationException(
                    WebSettings.PID + ".bind is '" + bind + "': expected an address of this host", e);
        }
    }

    @Deactivate
    synchronized void close() {
        wanted = null;
        listen(null);
    }
}
