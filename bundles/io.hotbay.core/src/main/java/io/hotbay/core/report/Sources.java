package io.hotbay.core.report;

import io.hotbay.core.service.ServiceContext;
import io.hotbay.spi.device.Report;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Values;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** The data sets that an IED's report blocks watch, and the entries made of them. Guarded by the service's lock. */
final class Sources {
    private static final Values NO_VALUES = new Values(0);
    private static final SecureRandom RANDOM = new SecureRandom();

    private final ServiceContext context;
    private final Runnable onEntry;
    private final List<Watch> watches = new ArrayList<>();
    private final IdentityHashMap<DataSet, Source> byDataSet = new IdentityHashMap<>();

    /** It starts at a random place among 2^62 ids, so that those from before a loss of the home are unknown. */
    private long lastId = RANDOM.nextLong(1L << 56, 1L << 62);

    Sources(ServiceContext context, Runnable onEntry) {
        this.context = context;
        this.onEntry = onEntry;
    }

    /** Goes on from the ids of an earlier run, if any, leaping those that it may have sent and never stored. */
    void continueAfter(long storedId) {
        if (storedId > 0) {
            lastId = storedId + RANDOM.nextLong(1L << 32, 1L << 40);
        }
    }

    long lastId() {
        return lastId;
    }

    /** Watches data sets through one feed, which takes far less memory than one each. */
    Watch watch(List<DataSet> dataSets) {
        Watch watch = new Watch(dataSets, context, onEntry);
        watches.add(watch);
        watch.sources().forEach(source -> byDataSet.put(source.dataSet, source));
        return watch;
    }

    Source attach(DataSet dataSet, Collector collector) {
        Source source = byDataSet.get(dataSet);
        if (source == null) {
            source = watch(List.of(dataSet)).sources().get(0);
        }
        source.collectors.add(collector);
        source.lastEntry = null;
        return source;
    }

    void detach(Source source, Collector collector) {
        source.collectors.remove(collector);
        if (!source.watch.isUsed()) {
            source.watch.close();
            watches.remove(source.watch);
            source.watch.sources().forEach(each -> byDataSet.remove(each.dataSet));
        }
    }

    /** Hands every change so far to the blocks. Later ones wait for the next call, so that it ends under any load. */
    void drain() {
        long commit = context.image().store().read(List.of(), NO_VALUES);
        for (Watch watch : watches) {
            watch.drain(commit);
        }
    }

    /** Returns an entry of these items whose id is above {@code afterId}. */
    Entry entry(Source source, List<Report.Item> items, long timeMs, boolean followsLoss, long afterId) {
        Entry entry = source.lastEntry;
        if (entry == null
                || entry.id() <= afterId
                || entry.timeMs() != timeMs
                || entry.followsLoss() != followsLoss
                || !entry.items().equals(items)) {
            int values =
                    items.stream().mapToInt(item -> item.variable().leafCount()).sum();
            entry = new Entry(++lastId, timeMs, List.copyOf(items), followsLoss, values);
            source.lastEntry = entry;
        }
        return entry;
    }
}
