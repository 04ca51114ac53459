package io.hotbay.core.report;

import io.hotbay.core.dataset.DataSetService;
import io.hotbay.core.dataset.DataSetSession;
import io.hotbay.core.lane.Job;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.store.Store;
import io.hotbay.core.track.ServiceOutcome;
import io.hotbay.core.track.ServiceType;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.ReportBlock;
import io.hotbay.spi.model.Variable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The report blocks of one IED (IEC 61850-7-2 §17.2). Changes come through feeds and are collected on the report lane;
 * clients write to blocks and fetch reports on their own threads. This object is the lock of them all. The process lane
 * never takes it, and nothing waits for a client or a disk while holding it.
 */
public final class ReportService {
    private final ServiceContext context;
    private final DataSetService dataSets;
    private final Tracking tracking;
    private final Sources sources;
    private final ReportStore stored;
    private final NavigableMap<Integer, ReportBlock> blocksByLeaf = new TreeMap<>();

    /** An unbuffered block gets its control only when a client first writes to it. */
    private final IdentityHashMap<ReportBlock, ReportControl> controls = new IdentityHashMap<>();

    private volatile Bounds bounds;

    /** Starts the buffered blocks collecting, behind what they held at the last stop. */
    public ReportService(ServiceContext context, DataSetService dataSets, Tracking tracking) {
        this.tracking = tracking;
        this.context = context;
        this.dataSets = dataSets;
        bounds = Bounds.of(context);
        sources = new Sources(context, job(() -> sources().drain())::wake);
        stored = new ReportStore(this, context);
        List<ReportBlock> blocks = context.image().model().reportBlocks();
        blocks.forEach(block -> blocksByLeaf.put(block.variable().firstLeaf(), block));
        start(blocks.stream().filter(ReportBlock::isBuffered).toList());
    }

    private synchronized void start(List<ReportBlock> buffered) {
        Map<String, DataSet> watched = new LinkedHashMap<>();
        buffered.stream()
                .map(ReportBlock::dataSet)
                .filter(Objects::nonNull)
                .forEach(dataSet -> watched.put(dataSet.reference(), dataSet));
        if (!watched.isEmpty()) {
            sources.watch(List.copyOf(watched.values()));
        }
        buffered.forEach(block -> controls.put(block, new ReportControl(this, block)));
        stored.restore(buffered.stream()
                .map(block -> Objects.requireNonNull(controls.get(block)))
                .toList());
    }

    /** Stores all that has happened so far, whatever its buffer time, and waits for that. */
    public void close() {
        synchronized (this) {
            sources.drain();
            controls.values().forEach(control -> control.collector.flush());
        }
        stored.close();
    }

    void onChange(ReportControl control) {
        stored.onChange(control);
    }

    /** Opens a client's session; {@code onReport} may be called on any thread, and only wakes the reader. */
    public ReportSession connect(String peer, DataSetSession ownDataSets, Runnable onReport) {
        return new ReportSession(this, peer, ownDataSets, onReport);
    }

    /** Puts the context's present settings in force. */
    public void reconfigure() {
        bounds = Bounds.of(context);
    }

    /** Returns the control of the block that holds a variable, or null. */
    @Nullable
    ReportControl controlOf(Variable variable) {
        Map.Entry<Integer, ReportBlock> found = blocksByLeaf.floorEntry(variable.firstLeaf());
        return found == null || !found.getValue().variable().contains(variable)
                ? null
                : controls.computeIfAbsent(found.getValue(), block -> new ReportControl(this, block));
    }

    /** Counts a refusal, if it is one, and returns what the client is told. */
    @Nullable
    AccessError answer(@Nullable Refusal refusal) {
        if (refusal == null) {
            return null;
        }
        context.countRefusal("reports", refusal);
        return refusal.error;
    }

    /** Returns a job on the report lane that runs under the lock. */
    Job job(Runnable work) {
        return context.reportLane().job(() -> {
            synchronized (this) {
                work.run();
            }
        });
    }

    /** Tracks a change to a block that no client has asked for. */
    void trackInternalChange(ReportBlock block) {
        tracking.block(block.variable(), ServiceType.INTERNAL_CHANGE, ServiceOutcome.NO_ERROR, "");
    }

    void count(String counter, int amount) {
        context.counter(counter).add(amount);
    }

    Sources sources() {
        return sources;
    }

    DataSetService dataSets() {
        return dataSets;
    }

    Store store() {
        return context.image().store();
    }

    Clock clock() {
        return context.process().clock();
    }

    Bounds bounds() {
        return bounds;
    }
}
