package io.hotbay.port.tcp;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The credentials of all TLS ports, kept up with their settings and files while any such port listens. It has a thread
 * for the files and for the handshakes' arithmetic, so that neither holds up a connection. Any thread may call it.
 */
final class Tls {
    private static final Logger LOG = LoggerFactory.getLogger(Tls.class);

    final Set<TlsGuard> guards = ConcurrentHashMap.newKeySet();

    private final Path home;
    private final InstantSource clock;
    private final ScheduledThreadPoolExecutor worker =
            new ScheduledThreadPoolExecutor(1, new DefaultThreadFactory("hotbay-tls", true));
    private TlsSettings settings;
    private int listeners;
    private List<String> stampsRead = List.of();
    private List<String> logged = List.of();
    private volatile @Nullable Credentials credentials;
    private volatile @Nullable String refusedFiles;

    /** Starts the thread now, so that it inherits nothing from a bundle that may be swapped. */
    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the thread.
    Tls(Path home, InstantSource clock) {
        this.home = home;
        this.clock = clock;
        settings = TlsSettings.of(new Settings(TlsSettings.PID, Map.of()), home);
        worker.scheduleWithFixedDelay(this::followFiles, 1, 1, TimeUnit.SECONDS);
    }

    void close() {
        worker.shutdownNow();
    }

    Executor worker() {
        return worker;
    }

    /** Returns those in force, once a port listens. */
    Credentials credentials() {
        return Objects.requireNonNull(credentials);
    }

    synchronized void configure(Settings values) {
        TlsSettings next = TlsSettings.of(values, home);
        if (listeners > 0) {
            load(next);
        }
        settings = next;
    }

    /** Counts a port that is about to listen, or throws {@link ConfigurationException} if the files do not serve. */
    synchronized void acquire() {
        try {
            if (listeners == 0) {
                load(settings);
            }
        } catch (ConfigurationException e) {
            throw new ConfigurationException(
                    e.getMessage() + "; the settings of " + TlsSettings.PID + " name the files", new SSLException(e));
        }
        listeners++;
    }

    synchronized void release() {
        listeners--;
    }

    private void load(TlsSettings next) {
        List<String> stamps = stampsOf(next);
        credentials = new Credentials(next, clock);
        stampsRead = stamps;
        refusedFiles = null;
        guards.forEach(TlsGuard::credentialsChanged);
    }

    /** Takes changed files once they fit together. Until then the earlier ones serve, so they can be copied one by one. */
    synchronized void followFiles() {
        if (listeners == 0) {
            return;
        }
        List<String> stamps = stampsOf(settings);
        if (!stamps.equals(stampsRead)) {
            try {
                load(settings);
                LOG.info("The TLS files have changed, and are in force");
            } catch (RuntimeException e) {
                stampsRead = stamps;
                refusedFiles = "the earlier TLS files stay in force: " + e.getMessage();
            }
        }
        List<String> warnings = warnings();
        warnings.stream().filter(each -> !logged.contains(each)).forEach(each -> LOG.warn("{}", each));
        logged = warnings;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(credentials().warnings());
        String refused = refusedFiles;
        if (refused != null) {
            warnings.add(refused);
        }
        return warnings;
    }

    private static List<String> stampsOf(TlsSettings settings) {
        return settings.files().map(Tls::stampOf).toList();
    }

    private static String stampOf(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return found.fileKey() + " " + found.lastModifiedTime() + ' ' + found.size() + ' ' + Files.isReadable(file);
        } catch (IOException e) {
            return "absent";
        }
    }
}
