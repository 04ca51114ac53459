package io.hotbay.telecontrol;

import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.points.MonitorPoint;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Reads the model's feeds and decides which changes are events. A feed also tells of attributes that the master never
 * sees, such as {@code stSeld}, so only a change of what would be sent counts. Its state is the slot's; for the slot's
 * thread only.
 */
final class Acquisition {
    /** How many changes one call takes, so that a flood cannot keep the thread. */
    private static final int MAX_CHANGES = 50_000;

    private static final int ELAPSED_INVALID = 0x08;
    private static final long MAX_ELAPSED_MS = 59_999;

    private final Slot slot;
    private final Outstation outstation;
    private final PointStates states;
    private final Events events;
    private final Parameters parameters;
    private final Smoothing smoothing;
    private final Feeds feeds;
    private final Values leaves;

    Acquisition(Slot slot, Outstation outstation, PointStates states, Events events, Parameters parameters) {
        this.slot = slot;
        this.outstation = outstation;
        this.states = states;
        this.events = events;
        this.parameters = parameters;
        smoothing = new Smoothing(slot, outstation, states, parameters);
        feeds = new Feeds(slot, outstation);
        leaves = new Values(outstation.largestScope);
    }

    /** Takes what changed under the earlier point list, and then looks at the present value of every point. */
    void adopt() {
        List<Feeds.Input> earlier = feeds.earlier();
        List<Feeds.Input> unchanged = feeds.present.stream()
                .filter(input -> earlier.stream().noneMatch(old -> old.kind().equals(input.kind())))
                .toList();
        List<Feeds.Input> all =
                Stream.concat(earlier.stream(), unchanged.stream()).toList();
        // All that they can hold, which the feed of a large list may exceed by one commit.
        int held = outstation.settings.statusEvents() + outstation.settings.measurandEvents() + MAX_CHANGES;
        drain(all, all.size() * held);
        earlier.forEach(this::countLosses);
        feeds.adopt();
        drain();
        feeds.present.forEach(input -> input.feed().refresh());
        // However many there are: a point that has not been seen would be sent as a good zero.
        drain(feeds.present, MAX_CHANGES + states.count());
        smoothing.lookAgain();
    }

    /** Takes note that the points have the states of another station. */
    void onCopied() {
        smoothing.lookAgain();
    }

    /** Moves the smoothed measurands on, and returns when to do so next. */
    long advance(long nowNs) {
        return smoothing.advance(
                nowNs,
                (index, elements) -> observe(index, elements, outstation.clock().timestamp(), false, 0));
    }

    /** Takes what has changed, the oldest first whichever IED it is from; returns whether more waits. */
    boolean drain() {
        return drain(feeds.present, MAX_CHANGES);
    }

    private boolean drain(List<Feeds.Input> inputs, int limit) {
        for (int taken = 0; taken < limit; taken++) {
            Feeds.Input oldest = null;
            for (Feeds.Input input : inputs) {
                if (input.hasEntry()
                        && (oldest == null
                                || Long.compareUnsigned(
                                                input.feed().timestamp(),
                                                oldest.feed().timestamp())
                                        < 0)) {
                    oldest = input;
                }
            }
            if (oldest == null) {
                return false;
            }
            take(oldest);
        }
        return true;
    }

    private void take(Feeds.Input input) {
        Feed feed = input.feed();
        if (feed.followsLoss()) {
            countLosses(input);
        }
        int index = input.points().get(feed.member());
        if (index < 0) {
            slot.counter("lost.pointRemoved").increment();
            feed.remove();
            return;
        }
        MonitorPoint point = outstation.point(index);
        feed.copyTo(leaves, 0);
        long elements = point.encode(leaves);
        if (point.element() == Element.COUNTER) {
            states.set(index, Field.RUNNING, elements);
        } else if (!smoothing.absorbs(index, elements)) {
            long own = point.timestamp(leaves);
            observe(index, elements, own == 0 ? feed.timestamp() : own, own != 0, feed.commit());
        }
        feed.remove();
    }

    /** A feed does not tell whose changes it has lost, so every common address that it serves is told. */
    private void countLosses(Feeds.Input input) {
        long count = feeds.newLosses(input);
        if (count > 0) {
            events.countLoss(input.status(), count);
            input.points().stream()
                    .filter(index -> index >= 0)
                    .map(index -> outstation.point(index).row().commonAddress())
                    .distinct()
                    .forEach(events.overflow::raise);
        }
    }

    private void observe(int index, long elements, long timestamp, boolean stampedByProcess, long commit) {
        Element element = outstation.point(index).element();
        long before = states.get(index, Field.REPORTED);
        if (!states.is(index, Field.KNOWN)) {
            states.set(index, Field.REPORTED, elements);
            states.set(index, Field.KNOWN, 1);
        } else if (elements != before && (!element.isMeasurand() || parameters.isEvent(index, before, elements))) {
            events.add(
                    index,
                    completed(index, before, elements, timestamp),
                    timestamp,
                    hasMoved(element, before, elements)
                            ? outstation.point(index).causeAt(commit)
                            : Cot.SPONTANEOUS,
                    !stampedByProcess || element.isSubstituted(elements));
            states.set(index, Field.REPORTED, elements);
        }
        states.setPresent(index, elements);
    }

    /** Returns whether a change can be the effect of a command. */
    private static boolean hasMoved(Element element, long before, long elements) {
        boolean position =
                element == Element.SINGLE_POINT || element == Element.DOUBLE_POINT || element == Element.STEP_POSITION;
        return position
                && (element.qualityOf(before) == element.qualityOf(elements)
                        || element.numberOf(before) != element.numberOf(elements));
    }

    /** Adds what only an event has: which of the packed statuses changed, or a protection signal's elapsed time. */
    private long completed(int index, long before, long elements, long timestamp) {
        Element element = outstation.point(index).element();
        if (element == Element.PACKED_STATUS) {
            return elements | ((before ^ elements) & 0xffff) << Short.SIZE;
        }
        if (element.kind() != Element.Kind.PROTECTION) {
            return elements;
        }
        boolean wasOn = isOn(element, before);
        long since = states.get(index, Field.SINCE);
        if (!wasOn) {
            // An operation is timed from the start of its function, and anything else from its own beginning.
            boolean operates = isOn(element, elements) && element != Element.START_EVENTS;
            since = operates ? outstation.point(index).startedAt() : 0;
            states.set(index, Field.SINCE, timestamp);
        }
        long elapsedMs = TimeUnit.NANOSECONDS.toMillis(UtcTime.epochNs(timestamp) - UtcTime.epochNs(since));
        int qualityShift = element == Element.PROTECTION_EVENT ? 0 : Byte.SIZE;
        return since == 0 || elapsedMs < 0 || elapsedMs > MAX_ELAPSED_MS
                ? elements | (long) ELAPSED_INVALID << qualityShift
                : elements | elapsedMs << (qualityShift + Byte.SIZE);
    }

    private static boolean isOn(Element element, long elements) {
        return element.numberOf(elements) > (element == Element.PROTECTION_EVENT ? 1 : 0);
    }
}
