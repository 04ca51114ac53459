package io.hotbay.console;

import io.hotbay.console.session.Shells;
import io.hotbay.console.wire.ConsoleSocket;
import io.hotbay.host.manage.Access;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts the local console's connections, once the device runs. */
@Component(service = {})
public final class ConsoleServer {
    private static final Logger LOG = LoggerFactory.getLogger(ConsoleServer.class);

    private final Path home;
    private final Shells shells;
    private final Access access;
    private final ServerSocketChannel server;
    private final Set<ConsoleSession> sessions = ConcurrentHashMap.newKeySet();

    @Activate
    public ConsoleServer(BundleContext context, @Reference Shells shells, @Reference Access access) throws IOException {
        this.shells = shells;
        this.access = access;
        home = Path.of(context.getProperty("hotbay.home"));
        server = ConsoleSocket.listen(home);
        startThread(this::accept);
    }

    static void startThread(Runnable work) {
        Thread thread = new Thread(work, "hotbay-console");
        thread.setDaemon(true);
        thread.start();
    }

    private void accept() {
        try {
            while (server.isOpen()) {
                ConsoleSession session =
                        new ConsoleSession(server.accept(), shells, access.asOwner(System.getProperty("user.name")));
                sessions.add(session);
                startThread(() -> {
                    session.serve();
                    sessions.remove(session);
                });
            }
        } catch (IOException e) {
            if (server.isOpen()) {
                LOG.error("The console has stopped listening: {}", e.toString());
            }
        }
    }

    @Deactivate
    void stop() throws IOException {
        server.close();
        sessions.forEach(ConsoleSession::close);
        Files.deleteIfExists(ConsoleSocket.pathIn(home));
    }
}
