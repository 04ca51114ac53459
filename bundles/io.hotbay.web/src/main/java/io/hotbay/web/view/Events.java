package io.hotbay.web.view;

import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.store.RingFeed;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The latest changes of status values and their quality. They come through feeds, so a pulse is seen whole, and a commit
 * pays only for a copy. Any thread may call it.
 */
public final class Events {
    static final int KEPT = 500;

    /** Opening a feed locks its IED for a moment that grows with the members, so each has few. */
    private static final int POINTS_IN_A_FEED = 64;

    private static final int BACKLOG = 128;

    /**
     * One change.
     *
     * @param time when the device took it
     */
    public record Event(
            Instant time,
            String reference,
            String value,
            @Nullable String quality,
            String remark) {}

    private record Watched(List<Point> points, List<Reading> last, RingFeed feed) {}

    private final List<Watched> watched = new ArrayList<>();
    private final Deque<Event> events = new ArrayDeque<>();

    Events(RunningStation station) {
        for (RunningIed ied : station.running()) {
            List<Point> points = ied.model()
                    .nodes()
                    .flatMap(node -> node.objects().stream())
                    .flatMap(Events::withChildren)
                    // A counter or a stream's stNum moves all the time, and would push out what matters.
                    .filter(object -> !List.of("BCR", "SEC").contains(object.cdc())
                            && !object.path().equals("LastStNum"))
                    .map(DataObject::point)
                    .filter(Objects::nonNull)
                    .filter(point -> point.scope().fc() == Fc.ST)
                    .toList();
            for (int start = 0; start < points.size(); start += POINTS_IN_A_FEED) {
                watch(ied, points.subList(start, Math.min(points.size(), start + POINTS_IN_A_FEED)));
            }
        }
    }

    private static Stream<DataObject> withChildren(DataObject object) {
        return Stream.concat(Stream.of(object), object.children().stream().flatMap(Events::withChildren));
    }

    private void watch(RunningIed ied, List<Point> points) {
        List<Reading> present = new ArrayList<>();
        points.forEach(point -> present.add(Reading.of(point, ied.read(point.scope()))));
        RingFeed feed =
                ied.store().feed(points.stream().map(Point::scope).toList(), Trigger.ANY_CHANGE, BACKLOG, () -> {});
        // For what has changed between the reading and the feed.
        feed.refresh();
        watched.add(new Watched(points, present, feed));
    }

    /** Empties the feeds. */
    synchronized void collect() {
        List<Event> fresh = new ArrayList<>();
        watched.forEach(each -> drain(each, fresh));
        fresh.sort(Comparator.comparing(Event::time));
        fresh.forEach(events::addFirst);
        while (events.size() > KEPT) {
            events.removeLast();
        }
    }

    private static void drain(Watched source, List<Event> into) {
        RingFeed feed = source.feed;
        // Bounded, since a value may chatter as fast as this reads.
        for (int taken = 0; taken < KEPT * POINTS_IN_A_FEED && feed.hasEntry(); taken++) {
            Point point = source.points.get(feed.member());
            Values values = new Values(point.scope().leafCount());
            feed.copyTo(values, 0);
            Reading now = Reading.of(point, values);
            Reading before = source.last.set(feed.member(), now);
            if (feed.followsLoss()
                    || !now.value().equals(before.value())
                    || !Objects.equals(now.quality(), before.quality())) {
                into.add(new Event(
                        UtcTime.instant(feed.timestamp()),
                        point.value().reference(),
                        now.value(),
                        now.quality(),
                        feed.followsLoss() ? "changes before this one came too fast to be listed" : ""));
            }
            feed.remove();
        }
    }

    /** Returns the events, newest first. */
    public synchronized List<Event> latest() {
        collect();
        return List.copyOf(events);
    }

    synchronized void close() {
        watched.forEach(each -> each.feed.close());
        watched.clear();
    }
}
