package io.hotbay.runtime.systemd;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The service manager that started this process; see sd_notify(3). Its watchdog is fed only while the device's lanes
 * run, since a thread that merely wakes up proves nothing. Without a manager it does nothing. Any thread may call it.
 */
public final class Supervisor {
    private static final long LONGEST_BEAT_US = 1_000_000;
    private static final int BEATS_PER_TIMEOUT = 4;
    private static final String SERVING = "STATUS=Serving";

    /** Where the messages go. */
    interface Channel {
        void send(String message) throws IOException;
    }

    private final @Nullable Channel channel;
    private final long beatUs;
    private final Consumer<String> warn;
    private List<String> stalledBefore = List.of();
    private boolean unreachable;
    private boolean stopping;

    Supervisor(@Nullable Channel channel, long beatUs, Consumer<String> warn) {
        this.channel = channel;
        this.beatUs = beatUs;
        this.warn = warn;
    }

    /** Returns the one that the environment names; {@code warn} hears when it cannot be reached. */
    public static Supervisor ofProcess(Consumer<String> warn) {
        String socket = System.getenv().getOrDefault("NOTIFY_SOCKET", "");
        return socket.isEmpty()
                ? new Supervisor(null, 0, warn)
                : new Supervisor(
                        new NotifySocket(socket),
                        beatUs(System.getenv(), ProcessHandle.current().pid()),
                        warn);
    }

    /** Returns the time between two beats, or 0 if no watchdog waits for this process. */
    static long beatUs(Map<String, String> environment, long pid) {
        String timeoutUs = environment.getOrDefault("WATCHDOG_USEC", "");
        String own = Long.toString(pid);
        return timeoutUs.matches("\\d{1,18}")
                        && environment.getOrDefault("WATCHDOG_PID", own).equals(own)
                ? Math.min(Long.parseLong(timeoutUs) / BEATS_PER_TIMEOUT, LONGEST_BEAT_US)
                : 0;
    }

    /** Says that all is serving; {@code stalled} names the threads that have run nothing since it was last asked. */
    public synchronized void ready(Supplier<List<String>> stalled) {
        if (stopping) {
            return;
        }
        send("READY=1\n" + SERVING);
        if (beatUs > 0) {
            Thread thread = new Thread(() -> keepBeating(stalled), "hotbay-systemd");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The pause follows each beat, so that after a halt of the whole process the lanes still get their time. */
    private void keepBeating(Supplier<List<String>> stalled) {
        try {
            while (true) {
                try {
                    beat(stalled.get());
                } catch (RuntimeException | OutOfMemoryError e) {
                    log().error("systemd's watchdog was not fed", e);
                }
                TimeUnit.MICROSECONDS.sleep(beatUs);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void beat(List<String> stalled) {
        if (stopping) {
            return;
        }
        if (stalled.isEmpty()) {
            send(stalledBefore.isEmpty() ? "WATCHDOG=1" : "WATCHDOG=1\n" + SERVING);
        } else if (!stalled.equals(stalledBefore)) {
            send("STATUS=Stalled: " + String.join(", ", stalled));
            logWhere(stalled);
        }
        stalledBefore = stalled;
    }

    /** The kill that may follow leaves no other trace. */
    private static void logWhere(List<String> stalled) {
        Thread.getAllStackTraces().forEach((thread, trace) -> {
            if (stalled.contains(thread.getName())) {
                log().warn("systemd's watchdog is not fed while {} is at {}", thread.getName(), Arrays.toString(trace));
            }
        });
    }

    /** Says that the device stops, after which the manager's limit for stopping holds instead of its watchdog. */
    public synchronized void stopping() {
        stopping = true;
        send("STOPPING=1\nSTATUS=Stopping");
    }

    /** Not a field: the first logger fixes where the log goes, and this object is made before the home is known. */
    private static Logger log() {
        return LoggerFactory.getLogger(Supervisor.class);
    }

    private void send(String message) {
        if (channel == null) {
            return;
        }
        try {
            channel.send(message);
            unreachable = false;
        } catch (IOException e) {
            if (!unreachable) {
                warn.accept("systemd cannot be notified through NOTIFY_SOCKET: " + e.getMessage());
            }
            unreachable = true;
        }
    }
}
