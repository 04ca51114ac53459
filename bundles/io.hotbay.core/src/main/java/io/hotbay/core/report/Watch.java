package io.hotbay.core.report;

import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.store.RingFeed;
import io.hotbay.spi.device.Report;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * One feed over some data sets, whose commits it hands to the blocks that collect from each. However many instances
 * there are, a change costs the process lane one copy for each data set. Guarded by the service's lock.
 */
final class Watch {
    private static final int TRIGGERS = Trigger.DATA_CHANGE | Trigger.QUALITY_CHANGE | Trigger.DATA_UPDATE;
    private static final int FEED_HEADER = 3;

    private record Tap(Source source, int member, Variable variable) {}

    private final List<Source> sources = new ArrayList<>();
    private final List<Tap> taps = new ArrayList<>();
    private final RingFeed feed;
    private final ServiceContext context;
    private final Runnable onEntry;
    private long lostSeen;

    Watch(List<DataSet> dataSets, ServiceContext context, Runnable onEntry) {
        this.context = context;
        this.onEntry = onEntry;
        for (DataSet dataSet : dataSets) {
            Source source = new Source(dataSet, this);
            sources.add(source);
            for (int member = 0; member < dataSet.members().size(); member++) {
                Variable variable = dataSet.members().get(member).variable();
                if (variable != null) {
                    taps.add(new Tap(source, member, variable));
                }
            }
        }
        List<Variable> members = taps.stream().map(Tap::variable).toList();
        int largest = members.stream().mapToInt(Variable::leafCount).max().orElse(0) + FEED_HEADER;
        int capacity = context.setting(ServiceSettings.REPORT_QUEUE_VALUES) / largest;
        feed = context.image().store().feed(members, TRIGGERS, capacity, onEntry);
    }

    List<Source> sources() {
        return sources;
    }

    boolean isUsed() {
        return sources.stream().anyMatch(source -> !source.collectors.isEmpty());
    }

    void close() {
        feed.close();
    }

    /** Hands on the commits up to and including this one. */
    void drain(long lastCommit) {
        while (feed.hasEntry() && feed.commit() <= lastCommit) {
            takeCommit();
        }
        if (feed.hasEntry()) {
            // What a feed adds after an overflow has a later commit, and wakes nobody by itself.
            onEntry.run();
        }
        long lost = feed.lostCount();
        if (lost != lostSeen) {
            context.counter("reports.dropped.queueFull").add(lost - lostSeen);
            lostSeen = lost;
        }
    }

    /** The entries of a commit come in the order of the members, so those of one data set are together. */
    private void takeCommit() {
        long timeMs = TimeUnit.NANOSECONDS.toMillis(UtcTime.epochNs(feed.timestamp()));
        boolean followsLoss = feed.followsLoss();
        List<Report.Item> items = new ArrayList<>();
        boolean ended = false;
        while (!ended) {
            Tap tap = taps.get(feed.member());
            Values values = new Values(tap.variable.leafCount());
            feed.copyTo(values, 0);
            items.add(new Report.Item(tap.member, tap.variable, feed.triggers(), values, 0));
            ended = feed.endsCommit();
            feed.remove();
            if (ended || !taps.get(feed.member()).source.equals(tap.source)) {
                for (Collector collector : tap.source.collectors) {
                    collector.onCommit(items, timeMs, followsLoss);
                }
                items.clear();
            }
        }
    }
}
