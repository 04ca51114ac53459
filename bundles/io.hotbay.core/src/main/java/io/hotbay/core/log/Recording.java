package io.hotbay.core.log;

import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.store.RingFeed;
import io.hotbay.core.store.Store;
import io.hotbay.spi.device.LogEntry;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.LogBlock;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What one log control block records from being enabled until it is disabled. It starts to collect when it is made, on
 * any thread; from then on it is for the storage lane, but for {@link #stop}.
 */
final class Recording {
    /** The feed's size in values. It bridges a slow sync: some 2700 changes of a single point. */
    private static final int FEED_VALUES = 16_384;

    private static final int ENTRY_OVERHEAD = 3;
    private static final int CHANGES = Trigger.DATA_CHANGE | Trigger.QUALITY_CHANGE | Trigger.DATA_UPDATE;

    private final ServiceContext context;
    private final LogBlock block;
    private final Journal journal;
    private final List<Variable> members;
    private final RingFeed feed;
    private final long periodNs;
    private long integrityNs;
    private long lossesCounted;

    /**
     * Starts to collect changes.
     *
     * @param periodMs 0 for no integrity entries
     */
    Recording(
            ServiceContext context,
            LogBlock block,
            Journal journal,
            DataSet dataSet,
            int triggers,
            long periodMs,
            Runnable wake) {
        this.context = context;
        this.block = block;
        this.journal = journal;
        members = dataSet.variables();
        int largest = members.stream().mapToInt(Variable::leafCount).max().orElse(0) + ENTRY_OVERHEAD;
        Store store = context.image().store();
        feed = store.feed(members, triggers & CHANGES, Math.max(16, FEED_VALUES / largest), wake);
        periodNs = TimeUnit.MILLISECONDS.toNanos(periodMs);
        integrityNs = periodMs == 0 ? Long.MAX_VALUE : store.clock().nowNs() + periodNs;
    }

    /** Stops collecting; what has been collected can still be written. Any thread may call it. */
    void stop() {
        feed.close();
    }

    /** Returns the commit of the oldest change that waits, or {@link Long#MAX_VALUE}. */
    long nextCommit() {
        return feed.hasEntry() ? feed.commit() : Long.MAX_VALUE;
    }

    void writeNext(long maxSize) {
        if (feed.followsLoss()) {
            long losses = feed.lostCount();
            context.counter("logs.lost.overflow").add(losses - lossesCounted);
            lossesCounted = losses;
            journal.noteLoss();
        }
        Variable member = members.get(feed.member());
        Values values = new Values(member.leafCount());
        feed.copyTo(values, 0);
        append(UtcTime.epochNs(feed.timestamp()), member, values, feed.triggers(), maxSize);
        feed.remove();
    }

    long integrityNs() {
        return integrityNs;
    }

    /** Writes every member as of one commit, after the changes that led up to it. */
    void writeIntegrity(long maxSize) {
        Store store = context.image().store();
        Values all = new Values(members.stream().mapToInt(Variable::leafCount).sum());
        long epochNs = store.clock().epochNs();
        long commit = store.read(members, all);
        while (nextCommit() <= commit) {
            writeNext(maxSize);
        }
        int index = 0;
        for (Variable member : members) {
            append(epochNs, member, all.slice(index, member.leafCount()), LogEntry.INTEGRITY, maxSize);
            index += member.leafCount();
        }
        // Periods that were missed are not made up for.
        integrityNs += periodNs * (1 + (store.clock().nowNs() - integrityNs) / periodNs);
    }

    private void append(long epochNs, Variable member, Values values, int reasons, long maxSize) {
        journal.append(
                TimeUnit.NANOSECONDS.toMillis(epochNs), member, values, block.reasonCode() ? reasons : 0, maxSize);
    }
}
