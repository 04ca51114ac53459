package io.hotbay.core.ledger;

import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.ledger.LedgerFiles.Position;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.MemoryFolder;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ledgers of a station, under {@code state/} in its home. Any thread may call it. */
public final class Ledgers {
    private static final Logger LOG = LoggerFactory.getLogger(Ledgers.class);
    private static final long RETRY_NS = TimeUnit.SECONDS.toNanos(1);
    private static final String MARK = "running";
    private static final int NAMED_AT_MOST = 5;

    private final Folder folder;
    private final Lane writer;
    private final Lane syncer;
    private final boolean storing;
    private final StopMark mark;
    private final Job marking;
    private final Map<String, Ledger> open = new ConcurrentSkipListMap<>();
    private final Map<String, String> warnings = new ConcurrentSkipListMap<>();
    private final NavigableMap<String, String> faults = new ConcurrentSkipListMap<>();
    private volatile @Nullable Map<String, Position> atStop = Map.of();
    private volatile long syncIntervalNs;

    /**
     * Touches nothing before {@link #start}.
     *
     * @param writer hands records to the operating system
     * @param syncer waits for the disk, apart so that no write waits with it
     */
    public Ledgers(Folder home, Lane writer, Lane syncer) {
        this(home, writer, syncer, true);
    }

    private Ledgers(Folder home, Lane writer, Lane syncer, boolean storing) {
        folder = home.within("state");
        this.writer = writer;
        this.syncer = syncer;
        this.storing = storing;
        mark = new StopMark(folder);
        marking = writer.job(this::markRunning);
    }

    /** Returns ledgers that keep nothing, for rehearsals and benches. */
    public static Ledgers none(Lane lane) {
        return new Ledgers(new MemoryFolder(lane.clock()), lane, lane, false);
    }

    /** Finds out how the last run ended, and notes that another has begun. */
    public void start() {
        if (!storing) {
            return;
        }
        try {
            atStop = mark.read().orElse(null);
        } catch (IOException e) {
            atStop = null;
        }
        if (followsCrash()) {
            LOG.warn(
                    "The last run did not stop in order, so its last events may be lost; clients are told of an overflow");
        }
        markRunning();
    }

    private void markRunning() {
        try {
            mark.markRunning();
            clearFault(MARK);
        } catch (IOException e) {
            noteFault(MARK, e);
            marking.wakeAt(writer.clock().nowNs() + RETRY_NS);
        }
    }

    /** Returns whether the last run ended without {@link #close}. */
    public boolean followsCrash() {
        return atStop == null;
    }

    public void syncEvery(Duration interval) {
        syncIntervalNs = interval.toNanos();
    }

    /**
     * Makes the ledger of a name, which is done once.
     *
     * @param name its path below {@code state/}, without an ending
     * @param kind four ASCII letters that name the format of its records
     * @param owner the lane on which {@code content} is called
     */
    public Ledger open(String name, String kind, Lane owner, Ledger.Content content) {
        Ledger ledger = new Ledger(this, name, new LedgerFiles(folder, name, kind), owner, content);
        if (storing && open.putIfAbsent(name, ledger) != null) {
            throw new IllegalStateException("the ledger " + name + " is open already");
        }
        return ledger;
    }

    /** Writes and syncs what is left, and notes the orderly stop. Call it last, while the lanes still run. */
    public void close() {
        if (storing) {
            writer.await(() -> {
                marking.cancel();
                Map<String, Position> positions = new TreeMap<>();
                open.forEach((name, ledger) -> positions.put(name, ledger.finish()));
                try {
                    mark.markStopped(positions);
                } catch (IOException e) {
                    LOG.warn("The stop cannot be noted, so the next start will flag a possible loss: {}", reasonOf(e));
                }
            });
        }
    }

    /** Returns what was found at the start that no longer fits or cannot be read. */
    public List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    /** Returns one line while anything cannot be stored, and otherwise none. */
    public List<String> alarms() {
        Map.Entry<String, String> first = faults.firstEntry();
        int others = faults.size() - 1;
        return first == null
                ? List.of()
                : List.of("events and counters cannot be stored, so a restart would lose them: state/" + first.getKey()
                        + (others > 0 ? " and " + others + " more" : "") + ": " + first.getValue());
    }

    /** Logs a warning, and shows it until the device stops. */
    public void warn(String topic, String message) {
        warnings.put(topic, message);
        LOG.warn("{}", message);
    }

    /** Returns the first few names, and how many more there are. */
    public static String someOf(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), NAMED_AT_MOST)))
                + (names.size() > NAMED_AT_MOST ? " and " + (names.size() - NAMED_AT_MOST) + " more" : "");
    }

    void noteFault(String name, IOException cause) {
        boolean first = faults.isEmpty();
        faults.put(name, reasonOf(cause));
        if (first) {
            alarms().forEach(alarm -> LOG.error("{}", alarm));
        }
    }

    void clearFault(String name) {
        if (faults.remove(name) != null && faults.isEmpty()) {
            LOG.info("Events and counters are stored again");
        }
    }

    static String reasonOf(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission is denied";
        }
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return cause instanceof EOFException ? "it is damaged" : Objects.requireNonNullElse(reason, cause.toString());
    }

    Position positionAtStop(String name) {
        Map<String, Position> positions = atStop;
        return positions == null ? Position.UNKNOWN : positions.getOrDefault(name, Position.EMPTY);
    }

    boolean isStoring() {
        return storing;
    }

    /** Returns the lane that writes, on which an owner without one of its own may collect. */
    public Lane writer() {
        return writer;
    }

    Lane syncer() {
        return syncer;
    }

    long syncIntervalNs() {
        return syncIntervalNs;
    }
}
