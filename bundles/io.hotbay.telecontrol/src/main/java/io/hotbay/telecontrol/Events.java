package io.hotbay.telecontrol;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.protocol.Slot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spontaneous transmission (IEC 60870-5-101, clause 7.4.4). Statuses and measurands queue apart, so a flood of
 * measurements neither displaces nor delays a status. For the slot's thread only.
 */
final class Events {
    private final Outstation outstation;
    private final List<EventQueue> queues = new ArrayList<>();

    Events(Slot slot, Outstation outstation, Snapshot snapshot) {
        this.outstation = outstation;
        for (Outstation.Source source : outstation.sources) {
            queues.add(new EventQueue(slot, outstation, source, snapshot));
        }
    }

    /** Drops from the front of each queue what is no event, and counts what has been lost. */
    void settle() {
        queues.forEach(EventQueue::hasEvent);
    }

    /** Returns the queue whose event is next: statuses before measurands, and the oldest first; or null. */
    @Nullable
    EventQueue next() {
        EventQueue next = null;
        for (EventQueue queue : queues) {
            if (queue.hasEvent() && (next == null || precedes(queue, next))) {
                next = queue;
            }
        }
        return next;
    }

    private static boolean precedes(EventQueue one, EventQueue other) {
        return one.isStatus() == other.isStatus() ? one.queuedEpochNs() < other.queuedEpochNs() : one.isStatus();
    }

    /** Returns the queue of a point, by its place in the list. */
    EventQueue queueOf(int point) {
        return queues.get(outstation.sourceOf(point));
    }

    /** Returns whether a status event of an IED waits that is from this commit or an earlier one. */
    boolean hasStatusUpTo(Ied ied, long commit) {
        for (int i = 0; i < queues.size(); i++) {
            Outstation.Source source = outstation.sources.get(i);
            if (source.status() && source.ied().equals(ied)) {
                return queues.get(i).hasEventUpTo(commit);
            }
        }
        return false;
    }
}
