package io.hotbay.core.ledger;

import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.ledger.LedgerFiles.Position;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Keeps on the disk what its owner holds in memory. The owner only says that something has changed; shortly afterwards
 * it is asked what, on its own lane, and other lanes write and sync that. At most one record is on its way, so a slow,
 * full or read-only disk costs the owner neither time nor memory, and all is written once the disk works again.
 */
public final class Ledger {
    /** What a ledger keeps. It is called on the owner's lane. */
    public interface Content {
        /** Returns whether anything has changed since the last {@link #write}. */
        boolean hasChanged();

        /** Writes one record, of everything or of what has changed. It follows each {@link #hasChanged} that is true. */
        void write(DataOutput out, boolean everything) throws IOException;
    }

    /** Takes the stored records, the oldest first. */
    public interface Reader {
        void read(DataInput record) throws IOException;
    }

    /** Changes within this time share one write. It leaves most of the promised 100 ms to the lanes. */
    private static final long GATHERING_NS = TimeUnit.MILLISECONDS.toNanos(30);

    private static final long RETRY_NS = TimeUnit.SECONDS.toNanos(1);

    private record Pending(ByteArrayOutputStream body, boolean everything, boolean urgent) {}

    private final Ledgers ledgers;
    private final String name;
    private final LedgerFiles files;
    private final Lane owner;
    private final Content content;
    private final Job collecting;
    private final Job writing;
    private final Job syncing;
    private final AtomicBoolean collectionPlanned = new AtomicBoolean();
    private final AtomicBoolean syncPlanned = new AtomicBoolean();
    private final AtomicBoolean urgent = new AtomicBoolean();
    private volatile @Nullable Pending pending;
    private volatile boolean needsEverything = true;
    private volatile boolean failing;
    private volatile boolean sealed;
    private volatile long retryNs;

    /** Whether a record has been written in this run. For the writing lane. */
    private boolean written;

    Ledger(Ledgers ledgers, String name, LedgerFiles files, Lane owner, Content content) {
        this.ledgers = ledgers;
        this.name = name;
        this.files = files;
        this.owner = owner;
        this.content = content;
        collecting = owner.job(this::collectIfFree);
        writing = ledgers.writer().job(this::write);
        syncing = ledgers.syncer().job(this::sync);
    }

    /** Reads what is stored, once and before any change; returns whether something may be missing from it. */
    public boolean recover(Reader reader) {
        if (!ledgers.isStoring()) {
            return false;
        }
        try {
            Position atStop = ledgers.positionAtStop(name);
            for (byte[] record : files.load(atStop, problem -> ledgers.warn(name + " file", problem))) {
                reader.read(new DataInputStream(new ByteArrayInputStream(record)));
            }
            return !files.position().equals(atStop);
        } catch (IOException e) {
            ledgers.warn(name + " file", "state/" + name + " cannot be read to its end: " + Ledgers.reasonOf(e));
            return true;
        }
    }

    /** Says that something may have changed. Any thread may call it; it neither waits nor allocates. */
    public void changed() {
        sealed = false;
        if (ledgers.isStoring() && !collectionPlanned.get() && collectionPlanned.compareAndSet(false, true)) {
            collecting.wakeAt(owner.clock().nowNs() + GATHERING_NS);
        }
    }

    /** The same for a change that is to be written and synced at once. */
    public void changedUrgently() {
        sealed = false;
        if (ledgers.isStoring()) {
            urgent.set(true);
            collecting.wake();
        }
    }

    /** Tells the user what no longer fits, and keeps a copy of the file that held it. */
    public void setAside(String what) {
        ledgers.warn(name, what + "; the old file is kept as state/" + files.asideName());
        ledgers.writer().execute(() -> {
            try {
                files.keepCopy();
            } catch (IOException e) {
                ledgers.warn(name, what + "; the old file could not be kept: " + Ledgers.reasonOf(e));
            }
        });
    }

    /** Hands over the last changes, and vouches that nothing is missing. Call it on the owner's lane; it may wait. */
    public void seal() {
        if (ledgers.isStoring()) {
            ledgers.writer().await(this::write);
            collect();
            sealed = true;
        }
    }

    /** Takes back what {@link #seal} has vouched for. */
    public void unseal() {
        sealed = false;
    }

    private void collectIfFree() {
        long nowNs = owner.clock().nowNs();
        if (pending != null || (failing && nowNs < retryNs)) {
            collectionPlanned.set(true);
            collecting.wakeAt(nowNs + GATHERING_NS);
        } else {
            collectionPlanned.set(false);
            collect();
        }
    }

    private void collect() {
        boolean atOnce = urgent.getAndSet(false);
        if (content.hasChanged() || failing) {
            boolean everything = needsEverything || failing;
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            // Should this be cut short, changes have been taken that no record has.
            needsEverything = true;
            try {
                content.write(new DataOutputStream(body), everything);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            pending = new Pending(body, everything, atOnce);
            writing.wake();
        }
    }

    private void write() {
        Pending next = pending;
        if (next == null) {
            return;
        }
        try {
            if (next.everything) {
                files.begin(next.body.toByteArray());
            } else {
                files.append(next.body.toByteArray());
            }
            written = true;
            if (failing && next.everything) {
                files.sync();
                failing = false;
                ledgers.clearFault(name);
            }
            needsEverything = files.isWorthRewriting();
            planSync(next.urgent);
        } catch (IOException e) {
            fail(e);
        } finally {
            pending = null;
        }
    }

    private void planSync(boolean atOnce) {
        if (atOnce) {
            syncing.wake();
        } else if (syncPlanned.compareAndSet(false, true)) {
            syncing.wakeAt(ledgers.syncer().clock().nowNs() + ledgers.syncIntervalNs());
        }
    }

    private void sync() {
        syncPlanned.set(false);
        try {
            files.sync();
        } catch (IOException e) {
            ledgers.writer().execute(() -> fail(e));
        }
    }

    private void fail(IOException cause) {
        retryNs = owner.clock().nowNs() + RETRY_NS;
        failing = true;
        ledgers.noteFault(name, cause);
        collecting.wakeAt(retryNs);
    }

    /** Writes and syncs what is left, and returns how far it is known to be complete. For the writing lane. */
    Position finish() {
        write();
        try {
            if (written) {
                files.sync();
            }
        } catch (IOException e) {
            fail(e);
        }
        return sealed && !failing ? files.position() : Position.UNKNOWN;
    }
}
