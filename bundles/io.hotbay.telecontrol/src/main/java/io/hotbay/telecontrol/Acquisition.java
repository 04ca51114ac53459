package io.hotbay.telecontrol;

import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.points.MonitorPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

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

    @SuppressWarnings("ArrayRecordComponent") // It is the slot's own array, and never compared.
    private record Input(Outstation.Source source, Feed feed, long[] lossesCounted) {}

    private final Outstation outstation;
    private final PointStates states;
    private final Events events;
    private final Parameters parameters;
    private final List<Input> inputs = new ArrayList<>();
    private final Values leaves;

    Acquisition(Slot slot, Outstation outstation, PointStates states, Events events, Parameters parameters) {
        this.outstation = outstation;
        this.states = states;
        this.events = events;
        this.parameters = parameters;
        leaves = new Values(outstation.largestScope);
        for (Outstation.Source source : outstation.sources) {
            int capacity = source.status() ? outstation.settings.statusEvents() : outstation.settings.measurandEvents();
            Feed feed = slot.feed(source.feedName(), source.ied(), source.members(), Trigger.ANY_CHANGE, capacity);
            inputs.add(new Input(source, feed, slot.state().longs(source.feedName(), 1)));
        }
    }

    /** Ends the feeds of an earlier point list. */
    static void closeFeeds(Slot slot, Station station) {
        for (Ied ied : station.ieds()) {
            for (boolean status : List.of(true, false)) {
                slot.closeFeed(Outstation.Source.feedName(ied, status));
                slot.state().longs(Outstation.Source.feedName(ied, status), 1)[0] = 0;
            }
        }
    }

    /** Looks at the present value of every point. */
    void sampleAll() {
        drain();
        inputs.forEach(input -> input.feed.refresh());
        // However many there are: a point that has not been seen would be sent as a good zero.
        for (int round = 0; round <= states.count() / MAX_CHANGES; round++) {
            drain();
        }
    }

    /** Takes what has changed, the oldest first whichever IED it is from; returns whether more waits. */
    boolean drain() {
        for (int taken = 0; taken < MAX_CHANGES; taken++) {
            Input oldest = null;
            for (Input input : inputs) {
                if (input.feed.hasEntry()
                        && (oldest == null
                                || Long.compareUnsigned(input.feed.timestamp(), oldest.feed.timestamp()) < 0)) {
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

    private void take(Input input) {
        Feed feed = input.feed;
        int index = input.source.points().get(feed.member());
        MonitorPoint point = outstation.point(index);
        if (feed.followsLoss()) {
            long losses = feed.lostCount();
            events.noteLoss(point, input.source.status(), losses - input.lossesCounted[0]);
            input.lossesCounted[0] = losses;
        }
        feed.copyTo(leaves, 0);
        long elements = point.encode(leaves);
        if (point.element() == Element.COUNTER) {
            states.set(index, Field.RUNNING, elements);
        } else {
            observe(index, elements, point.timestamp(leaves, feed.timestamp()));
        }
        feed.remove();
    }

    private void observe(int index, long elements, long timestamp) {
        MonitorPoint point = outstation.point(index);
        long before = states.get(index, Field.REPORTED);
        if (!states.is(index, Field.KNOWN)) {
            states.set(index, Field.REPORTED, elements);
            states.set(index, Field.KNOWN, 1);
        } else if (elements != before
                && (!point.element().isMeasurand() || parameters.isEvent(index, before, elements))) {
            events.add(
                    index, completed(index, before, elements, timestamp), timestamp, causeOf(index, before, elements));
            states.set(index, Field.REPORTED, elements);
        }
        states.setPresent(index, elements);
    }

    private int causeOf(int index, long before, long elements) {
        Element element = outstation.point(index).element();
        boolean position =
                element == Element.SINGLE_POINT || element == Element.DOUBLE_POINT || element == Element.STEP_POSITION;
        boolean moved = element.qualityOf(before) == element.qualityOf(elements)
                || element.numberOf(before) != element.numberOf(elements);
        return position && moved && states.is(index, Field.COMMANDED) ? Cot.REMOTE_COMMAND : Cot.SPONTANEOUS;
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
