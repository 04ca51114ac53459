package io.hotbay.core.log;

import io.hotbay.core.lane.Job;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.LogBlock;
import io.hotbay.spi.model.LogModel;
import io.hotbay.spi.model.Values;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Moves the changes that an IED's recordings have collected to its journals, in the order of their commits, and shows each
 * journal's status in its control blocks. For the storage lane only, but for {@link #wake}.
 */
final class LogWriter {
    private static final int ENTRIES_PER_TURN = 256;

    /** More than the feeds hold, so that only a process that outruns the disk reaches it. */
    private static final int ENTRIES_TO_CATCH_UP = 100_000;

    private final ServiceContext context;
    private final Map<LogModel, Journal> journals;
    private final List<Recording> recordings = new ArrayList<>();
    private final Job writing;
    private final Job syncing;
    private boolean syncPlanned;

    LogWriter(ServiceContext context, Map<LogModel, Journal> journals) {
        this.context = context;
        this.journals = journals;
        writing = context.storage().job(() -> write(ENTRIES_PER_TURN));
        syncing = context.storage().job(() -> {
            syncPlanned = false;
            journals.values().forEach(Journal::sync);
        });
    }

    void wake() {
        writing.wake();
    }

    /** Puts one recording in the place of another that has been stopped; either may be missing. */
    void replace(@Nullable Recording stopped, @Nullable Recording started) {
        if (stopped != null) {
            catchUp();
            recordings.remove(stopped);
        }
        if (started != null) {
            recordings.add(started);
        }
        wake();
    }

    /** Writes all that has been committed so far. */
    void catchUp() {
        write(ENTRIES_TO_CATCH_UP);
    }

    private void write(int most) {
        long maxSize = 1024L * context.setting(ServiceSettings.LOG_SIZE_KIB);
        int written = 0;
        for (Recording next = earliest(); next != null; next = earliest()) {
            if (written++ == most) {
                wake();
                break;
            }
            next.writeNext(maxSize);
        }
        long nowNs = context.storage().clock().nowNs();
        long deadlineNs = Long.MAX_VALUE;
        for (Recording recording : recordings) {
            if (recording.integrityNs() <= nowNs) {
                recording.writeIntegrity(maxSize);
                written++;
            }
            deadlineNs = Math.min(deadlineNs, recording.integrityNs());
        }
        writing.wakeAt(deadlineNs);
        if (written > 0) {
            showStatus();
            if (!syncPlanned) {
                syncPlanned = true;
                syncing.wakeAt(nowNs + TimeUnit.MILLISECONDS.toNanos(context.setting(ServiceSettings.SYNC_MS)));
            }
        }
    }

    private @Nullable Recording earliest() {
        Recording earliest = null;
        long commit = Long.MAX_VALUE;
        for (Recording recording : recordings) {
            long next = recording.nextCommit();
            if (next < commit) {
                earliest = recording;
                commit = next;
            }
        }
        return earliest;
    }

    void showStatus() {
        Transaction.atomically(() -> {
            for (LogBlock block : context.image().model().logBlocks()) {
                Journal journal = block.log() == null ? null : journals.get(block.log());
                Segment oldest = journal == null ? null : journal.oldest();
                Segment newest = journal == null ? null : journal.newest();
                if (oldest != null && newest != null) {
                    show(block, "OldEnt", oldest.firstId, oldest.firstMs);
                    show(block, "NewEnt", newest.lastId, newest.lastMs);
                }
            }
        });
    }

    private void show(LogBlock block, String field, long id, long timeMs) {
        Values octets = new Values(1);
        octets.setOctets(0, ByteBuffer.allocate(Long.BYTES).putLong(id).array());
        context.image().put(Objects.requireNonNull(block.variable().child(field)), octets);
        context.image().putIfPresent(block.variable().child(field + "rTm"), timeMs);
    }

    /** Writes and syncs what is left. */
    void close() {
        recordings.forEach(Recording::stop);
        catchUp();
        recordings.clear();
        journals.values().forEach(Journal::close);
    }
}
