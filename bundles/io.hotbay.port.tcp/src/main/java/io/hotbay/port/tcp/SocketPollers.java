package io.hotbay.port.tcp;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.LoggerFactory;

/** One poller for each thread that has asked for one. They last as long as the port. */
final class SocketPollers {
    private final Map<String, SocketPoller> byThread = new ConcurrentHashMap<>();
    private final ScheduledExecutorService portThread;

    SocketPollers(ScheduledExecutorService portThread) {
        this.portThread = portThread;
    }

    /** For the port's thread. */
    SocketPoller of(String thread) throws IOException {
        SocketPoller poller = byThread.get(thread);
        if (poller == null) {
            poller = new SocketPoller(portThread);
            byThread.put(thread, poller);
        }
        return poller;
    }

    /** Call it once the port's thread has ended. */
    void close() {
        for (SocketPoller poller : byThread.values()) {
            try {
                poller.close();
            } catch (IOException e) {
                LoggerFactory.getLogger(SocketPollers.class).warn("cannot close a selector: {}", e.toString());
            }
        }
    }
}
