package io.hotbay.console;

import com.google.gson.JsonElement;
import io.hotbay.console.shell.GogoShell;
import io.hotbay.core.Located;
import io.hotbay.core.store.RingFeed;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Prints changes from feeds of its own, so that a slow console delays nobody. */
final class Watch {
    private static final int BACKLOG = 4096;
    private static final long STOP_CHECK_MS = 100;

    private record Watched(List<Variable> leaves, RingFeed feed) {}

    private record Change(Instant time, String reference, JsonElement value, boolean followsLoss) {}

    private final boolean json;
    private final Semaphore changed = new Semaphore(0);
    private final List<Watched> watched = new ArrayList<>();
    private final Values value = new Values(1);

    Watch(List<Located> targets, boolean json) {
        this.json = json;
        for (Located target : targets) {
            // Each line carries its time already, so a time stamp is shown only if it is asked for by name.
            List<Variable> leaves = target.variables().stream()
                    .flatMap(variable -> variable.leaves()
                            .filter(leaf ->
                                    leaf.equals(variable) || !leaf.reference().endsWith(".t")))
                    .toList();
            watched.add(new Watched(
                    leaves, target.ied().store().feed(leaves, Trigger.ANY_CHANGE, BACKLOG, changed::release)));
        }
    }

    /** Prints until {@code count} changes have been shown, if that is not 0, or until it is asked to stop. */
    void run(long count, GogoShell shell) throws InterruptedException {
        long left = count > 0 ? count : Long.MAX_VALUE;
        AtomicBoolean stop = shell.stopRequest();
        shell.note("watching "
                + watched.stream().mapToInt(each -> each.leaves.size()).sum() + " attributes");
        try {
            while (left > 0 && !stop.get()) {
                Optional<Watched> next = watched.stream()
                        .filter(each -> each.feed.hasEntry())
                        .min(Comparator.comparing(each -> UtcTime.epochNs(each.feed.timestamp())));
                if (next.isPresent()) {
                    print(next.get());
                    left--;
                } else if (changed.tryAcquire(STOP_CHECK_MS, TimeUnit.MILLISECONDS)) {
                    changed.drainPermits();
                }
            }
        } finally {
            watched.forEach(each -> each.feed.close());
        }
    }

    private void print(Watched source) {
        Feed feed = source.feed;
        if (feed.followsLoss() && !json) {
            Table.line("(changes came faster than they were printed; the present values follow)");
        }
        Variable leaf = source.leaves.get(feed.member());
        feed.copyTo(value, 0);
        Instant time = UtcTime.instant(feed.timestamp());
        if (json) {
            Json.printLine(new Change(time, leaf.reference(), ValueJson.of(leaf.type(), value, 0), feed.followsLoss()));
        } else {
            Table.line(time + " " + leaf.reference() + " = " + ValueText.format(leaf.type(), value, 0));
        }
        feed.remove();
    }
}
