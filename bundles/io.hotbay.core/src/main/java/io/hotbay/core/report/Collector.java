package io.hotbay.core.report;

import io.hotbay.core.lane.Job;
import io.hotbay.core.store.Leaves;
import io.hotbay.spi.device.Report;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Trigger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns the changes of a data set into the entries of one block, by its triggers, buffer time and integrity period
 * (IEC 61850-7-2 §17.2.2). Guarded by the service's lock.
 */
final class Collector {
    private static final Comparator<Report.Item> MEMBER_ORDER = Comparator.comparingInt(Report.Item::member);
    private static final long NEVER = Long.MAX_VALUE;

    private final ReportService service;
    private final Fields fields;
    private final ReportControl control;
    private final List<Report.Item> pending = new ArrayList<>();
    private final BitSet pendingMembers = new BitSet(0);
    private final Job timer;
    private @Nullable Source source;
    private long pendingSinceMs;
    private boolean followsLoss;

    /** Whether entries from before a restart may be missing, which the next one will say. */
    boolean owesOverflow;

    private long lastId;
    private long flushNs = NEVER;
    private long integrityNs = NEVER;

    Collector(ReportService service, Fields fields, ReportControl control) {
        this.service = service;
        this.fields = fields;
        this.control = control;
        timer = service.job(this::keepTime);
    }

    /** Forgets what is pending, and collects from this data set from now on, or from none. */
    void follow(@Nullable DataSet dataSet) {
        Source old = source;
        source = dataSet == null ? null : service.sources().attach(dataSet, this);
        if (old != null) {
            service.sources().detach(old, this);
        }
        forgetPending();
        integrityNs = NEVER;
        owesOverflow = false;
        schedule();
    }

    /** Starts the integrity period afresh. */
    void startIntegrity() {
        boolean wanted = source != null && isTriggeredBy(Report.INTEGRITY) && periodNs() > 0;
        integrityNs = wanted ? service.clock().nowNs() + periodNs() : NEVER;
        schedule();
    }

    /** Takes the members that one commit has triggered. They stay together in one entry. */
    void onCommit(List<Report.Item> items, long timeMs, boolean lost) {
        int triggers = (int) fields.number(Fields.TRIGGERS);
        for (Report.Item item : items) {
            if ((item.reasons() & triggers) != 0 && pendingMembers.get(item.member())) {
                flush();
            }
        }
        boolean first = pending.isEmpty();
        for (Report.Item item : items) {
            int reasons = item.reasons() & triggers;
            if (reasons != 0) {
                pendingMembers.set(item.member());
                pending.add(
                        reasons == item.reasons()
                                ? item
                                : new Report.Item(item.member(), item.variable(), reasons, item.values(), 0));
                followsLoss |= lost;
            }
        }
        if (first && !pending.isEmpty()) {
            pendingSinceMs = timeMs;
            long bufferNs = TimeUnit.MILLISECONDS.toNanos(fields.number(Fields.BUFFER_TIME));
            if (bufferNs == 0) {
                flush();
            } else {
                flushNs = service.clock().nowNs() + bufferNs;
                schedule();
            }
        }
    }

    /**
     * Reports the members that no longer are as these entries of an earlier run left them, so that a client does not take
     * the last of those for the present.
     */
    void reportDifferences(List<Entry> entries) {
        if (source == null || entries.isEmpty()) {
            return;
        }
        Map<Integer, Report.Item> last = new HashMap<>();
        entries.forEach(entry -> entry.items().forEach(item -> last.put(item.member(), item)));
        List<Report.Item> items = new ArrayList<>();
        for (Report.Item now : source.snapshot(service.store(), 0)) {
            Report.Item before = last.get(now.member());
            int reasons = before == null ? 0 : reasonsBetween(before, now);
            if (reasons != 0) {
                items.add(new Report.Item(
                        now.member(),
                        now.variable(),
                        reasons,
                        now.values().slice(now.offset(), now.variable().leafCount()),
                        0));
            }
        }
        onCommit(items, TimeUnit.NANOSECONDS.toMillis(service.clock().epochNs()), false);
    }

    private static int reasonsBetween(Report.Item before, Report.Item now) {
        int[] reasons = {0};
        Leaves.forEach(now.variable().type(), 0, (leaf, index) -> {
            if (!now.values().matches(now.offset() + index, before.values(), before.offset() + index, 1)) {
                reasons[0] |= leaf.triggers();
            }
        });
        return reasons[0] & (Trigger.DATA_CHANGE | Trigger.QUALITY_CHANGE);
    }

    /** Returns the shape of its data set, or 0 without one. */
    long shape() {
        return source == null ? 0 : source.shape();
    }

    boolean isTriggeredBy(int reason) {
        return (fields.number(Fields.TRIGGERS) & reason) != 0;
    }

    /** Makes an entry of every member, after one of whatever is pending. */
    void reportAll(int reason) {
        if (source == null) {
            return;
        }
        List<Report.Item> items = source.snapshot(service.store(), reason);
        flush();
        int values =
                items.stream().mapToInt(item -> item.variable().leafCount()).sum();
        if (reason == Report.INTEGRITY && !control.hasRoomToSpare(values)) {
            service.count("reports.dropped.integrity", 1);
        } else {
            add(items, TimeUnit.NANOSECONDS.toMillis(service.clock().epochNs()), false);
        }
    }

    private void keepTime() {
        service.sources().drain();
        long nowNs = service.clock().nowNs();
        if (nowNs >= flushNs) {
            flush();
        }
        if (nowNs >= integrityNs) {
            // The period does not drift, and periods that were missed are not made up for.
            long periodNs = Math.max(periodNs(), 1);
            integrityNs += ((nowNs - integrityNs) / periodNs + 1) * periodNs;
            reportAll(Report.INTEGRITY);
        }
        schedule();
    }

    void flush() {
        if (!pending.isEmpty()) {
            pending.sort(MEMBER_ORDER);
            add(pending, pendingSinceMs, followsLoss);
        }
        forgetPending();
    }

    private void add(List<Report.Item> items, long timeMs, boolean lost) {
        Entry entry =
                service.sources().entry(Objects.requireNonNull(source), items, timeMs, lost || owesOverflow, lastId);
        owesOverflow = false;
        lastId = entry.id();
        control.onEntry(entry);
    }

    private void forgetPending() {
        pending.clear();
        pendingMembers.clear();
        followsLoss = false;
        flushNs = NEVER;
    }

    private long periodNs() {
        return TimeUnit.MILLISECONDS.toNanos(fields.number(Fields.PERIOD));
    }

    private void schedule() {
        timer.wakeAt(Math.min(flushNs, integrityNs));
    }
}
