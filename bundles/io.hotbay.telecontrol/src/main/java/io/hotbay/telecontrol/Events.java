package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.PrivateTypes;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.points.MonitorPoint;
import io.hotbay.telecontrol.points.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Spontaneous transmission (IEC 60870-5-101, clause 7.4.4). Statuses and measurands queue apart, so a flood
 * of measurements neither displaces nor delays a status. Its state is the slot's; for the slot's thread only.
 */
final class Events {
    static final int QUEUES = 4;

    private static final int LAST_NUMBER = 0;

    final OverflowPoints overflow;

    private final Slot slot;
    private final Outstation outstation;
    private final long[] state;

    /** Statuses, then measurands, of class 1; then the same of class 2. */
    private final List<EventQueue> queues = new ArrayList<>();

    /** The ASDUs that extensions have made of changes. */
    private final Deque<byte[]> privateEvents;

    private final Recorder recorder;

    Events(Slot slot, Outstation outstation, PointStates states, Recorder recorder) {
        this.slot = slot;
        this.outstation = outstation;
        this.recorder = recorder;
        state = slot.state().longs("events", 1);
        overflow = new OverflowPoints(slot, outstation);
        privateEvents = slot.state().queue("events.private");

        int ieds = (int) Math.max(
                1,
                outstation.sources.stream()
                        .map(Outstation.Source::ied)
                        .distinct()
                        .count());
        for (String dataClass : List.of("1", "2")) {
            queues.add(new EventQueue(
                    slot, outstation, states, "status" + dataClass, ieds * outstation.settings.statusEvents()));
            queues.add(new EventQueue(
                    slot, outstation, states, "measurands" + dataClass, ieds * outstation.settings.measurandEvents()));
        }
    }

    /** Queues a change in the forms that its row asks for. */
    void add(int point, long elements, long timestamp, int cause, boolean substitutedTime) {
        MonitorPoint changed = outstation.point(point);
        Row row = changed.row();
        Row.Events forms = row.sending().events();
        recorder.recordEvent(row, elements, timestamp, cause);
        if (forms == Row.Events.PRIVATE) {
            addPrivate(row, elements, timestamp);
            return;
        }
        boolean twoForms = row.type().tagged() != row.type().untagged();
        if (forms == Row.Events.UNTAGGED || (forms == Row.Events.BOTH && twoForms)) {
            add(point, new Event(changed.identity(), ++state[LAST_NUMBER], elements, timestamp, cause, false, false));
        }
        if (forms != Row.Events.UNTAGGED && forms != Row.Events.NONE) {
            add(
                    point,
                    new Event(
                            changed.identity(),
                            ++state[LAST_NUMBER],
                            elements,
                            timestamp,
                            cause,
                            true,
                            substitutedTime));
        }
    }

    private void add(int point, Event event) {
        if (queueOf(point).add(point, event)) {
            countLoss(!outstation.point(point).element().isMeasurand(), 1);
            overflow.raise(outstation.point(point).row().commonAddress());
        }
    }

    private void addPrivate(Row row, long elements, long timestamp) {
        Profile profile = outstation.profile;
        Element element = row.type().element();
        PrivateTypes.Change change = new PrivateTypes.Change(
                row.commonAddress(),
                row.objectAddress(),
                row.reference(),
                element.numberOf(elements),
                element.qualityOf(elements),
                TimeTag.encode(timestamp, profile.zone()));
        List<byte[]> asdus =
                Extensions.ask(slot, profile, extension -> extension.announce(change, profile.objectAddressSize()));
        if (asdus == null || !Extensions.fit(asdus, profile)) {
            slot.counter("lost.privateUnserved").increment();
            return;
        }
        privateEvents.addAll(asdus);
        while (privateEvents.size() > outstation.settings.statusEvents()) {
            slot.counter("lost.private").increment();
            overflow.raise(outstation.view(privateEvents.remove()).commonAddress());
        }
    }

    List<byte[]> octetsOf(int queue) {
        return queues.get(queue).octets();
    }

    Deque<byte[]> privateEvents() {
        return privateEvents;
    }

    /** Queues the events anew under another point list, but for those whose point has left it. */
    void adopt(Rescaling rescaling) {
        List<Event> waiting = queues.stream()
                .flatMap(queue -> queue.takeAll().stream())
                .sorted(Comparator.comparingLong(Event::number))
                .toList();
        for (Event event : waiting) {
            int point = outstation.points.indexOf(event.identity());
            if (point < 0) {
                slot.counter("lost.pointRemoved").increment();
            } else {
                add(point, rescaling.convert(event));
            }
        }
    }

    /** Holds what another station with the same list holds instead. */
    void copyFrom(Events other) {
        IntStream.range(0, queues.size()).forEach(i -> queues.get(i).copyFrom(other.queues.get(i)));
        privateEvents.clear();
        privateEvents.addAll(other.privateEvents);
        overflow.copyFrom(other.overflow);
        state[LAST_NUMBER] = other.state[LAST_NUMBER];
    }

    /** Drops the events of a common address, because the master said so. */
    void discard(int commonAddress) {
        int before = privateEvents.size();
        privateEvents.removeIf(octets -> outstation.view(octets).commonAddress() == commonAddress);
        slot.counter("dropped.eventsReset")
                .add(before
                        - privateEvents.size()
                        + queues.stream()
                                .mapToLong(queue -> queue.discard(commonAddress))
                                .sum());
    }

    void countLoss(boolean status, long count) {
        slot.counter(status ? "lost.status" : "lost.measurands").add(count);
    }

    /** Returns the changes of the overflow points that wait. */
    Deque<byte[]> overflowSignals() {
        return overflow.signals(() -> privateEvents.size() < outstation.settings.statusEvents()
                && queues.stream().noneMatch(EventQueue::isOverflowing));
    }

    /** Returns the first queue of a class that is not empty, or null. */
    @Nullable
    EventQueue next(Wanted wanted) {
        for (int i = wanted == Wanted.CLASS_2 ? 2 : 0; i < (wanted == Wanted.CLASS_1 ? 2 : queues.size()); i++) {
            if (!queues.get(i).isEmpty()) {
                return queues.get(i);
            }
        }
        return null;
    }

    EventQueue queueOf(int point) {
        MonitorPoint queued = outstation.point(point);
        return queues.get((queued.row().sending().secondClass() ? 2 : 0)
                + (queued.element().isMeasurand() ? 1 : 0));
    }

    /** Returns whether a status event of class 1 waits that has this number or a lower one. */
    boolean hasStatusUpTo(long number) {
        return queues.get(0).hasUpTo(number);
    }

    long lastNumber() {
        return state[LAST_NUMBER];
    }
}
