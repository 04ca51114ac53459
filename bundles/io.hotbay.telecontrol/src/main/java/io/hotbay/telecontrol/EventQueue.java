package io.hotbay.telecontrol;

import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.MonitorPoint;
import java.util.List;

/**
 * The events of one source, waiting in its feed. The feed also tells of attributes that the master never sees, such as
 * {@code stSeld}, so an entry is an event only if it changes what would be sent. Its state is the slot's; for the slot's
 * thread only.
 */
final class EventQueue {
    private static final int OPENED = 0;
    private static final int UNFILTERED_UP_TO = 1;
    private static final int LOSSES_COUNTED = 2;

    private final Outstation.Source source;
    private final Profile profile;
    private final List<MonitorPoint> points;
    private final Snapshot snapshot;
    private final Feed feed;
    private final long[] state;
    private final long[] lastValues;
    private final Values leaves;
    private final Counter sent;
    private final Counter lost;

    EventQueue(Slot slot, Outstation outstation, Outstation.Source source, Snapshot snapshot) {
        this.source = source;
        this.snapshot = snapshot;
        profile = outstation.profile;
        points = outstation.points.monitored();
        String kind = source.status() ? "status" : "measurands";
        String name = "events." + kind + '.' + source.ied().model().name();
        feed = slot.feed(name, source.ied(), source.members(), Trigger.ANY_CHANGE, source.capacity());
        state = slot.state().longs(name, 3);
        lastValues = slot.state().longs("events.last", points.size());
        leaves = new Values(outstation.largestScope);
        sent = slot.counter("sent.events");
        lost = slot.counter("lost." + kind);
        if (state[OPENED] == 0) {
            for (int index : source.points()) {
                state[UNFILTERED_UP_TO] = source.ied().read(points.get(index).scope(), leaves, 0);
                lastValues[index] = points.get(index).encode(leaves);
            }
            state[OPENED] = 1;
        }
    }

    boolean isStatus() {
        return source.status();
    }

    /** Drops the entries at the front that are no events, and returns whether an event waits. */
    boolean hasEvent() {
        long losses = feed.lostCount();
        if (losses != state[LOSSES_COUNTED]) {
            lost.add(losses - state[LOSSES_COUNTED]);
            state[LOSSES_COUNTED] = losses;
        }
        while (feed.hasEntry()) {
            // After a loss the last value is no guide to what the master holds: it may have interrogated since.
            if (feed.followsLoss()) {
                state[UNFILTERED_UP_TO] = feed.commit();
            }
            feed.copyTo(leaves, 0);
            if (feed.commit() <= state[UNFILTERED_UP_TO] || front().encode(leaves) != lastValues[frontIndex()]) {
                return true;
            }
            feed.remove();
        }
        return false;
    }

    /** Returns whether an event of this commit or an earlier one waits. */
    boolean hasEventUpTo(long commit) {
        return hasEvent() && feed.commit() <= commit;
    }

    /** Returns when the event that {@link #hasEvent} found was queued. */
    long queuedEpochNs() {
        return UtcTime.epochNs(feed.timestamp());
    }

    /** Moves the event that {@link #hasEvent} found into an ASDU, with those after it that can share it. */
    void pack(Draft draft) {
        TypeId type = front().row().type().tagged();
        int commonAddress = front().row().commonAddress();
        int capacity = Draft.capacity(profile, type, false);
        draft.begin(type, false, Cot.SPONTANEOUS, 0, commonAddress);
        do {
            MonitorPoint point = front();
            long value = point.encode(leaves);
            snapshot.update(frontIndex(), value, feed.commit());
            draft.add(point.row().objectAddress(), value, point.timestamp(leaves, feed.timestamp()));
            lastValues[frontIndex()] = value;
            feed.remove();
            sent.increment();
        } while (draft.count() < capacity
                && hasEvent()
                && front().row().type().tagged() == type
                && front().row().commonAddress() == commonAddress);
    }

    private int frontIndex() {
        return source.points().get(feed.member());
    }

    private MonitorPoint front() {
        return points.get(frontIndex());
    }
}
