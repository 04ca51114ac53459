package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.MonitorPoint;
import io.hotbay.telecontrol.points.Row;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Spontaneous transmission (IEC 60870-5-101, clauses 7.4.4 and 7.2.2.3). Statuses and measurands queue apart, so a flood
 * of measurements neither displaces nor delays a status. Its state is the slot's; for the slot's thread only.
 */
final class Events {
    private static final int LAST_NUMBER = 0;

    private final Slot slot;
    private final Outstation outstation;
    private final long[] state;

    /** Statuses, then measurands, of class 1; then the same of class 2. */
    private final List<EventQueue> queues = new ArrayList<>();

    /** The common addresses whose overflow point is on. */
    private final Map<String, byte[]> overflowing;

    private final Deque<byte[]> overflowSignals;

    Events(Slot slot, Outstation outstation, PointStates states) {
        this.slot = slot;
        this.outstation = outstation;
        state = slot.state().longs("events", 1);
        overflowing = slot.state().table("overflow");
        overflowSignals = slot.state().queue("overflow");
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
    void add(int point, long elements, long timestamp, int cause) {
        Row row = outstation.point(point).row();
        Row.Events forms = row.sending().events();
        boolean twoForms = row.type().tagged() != row.type().untagged();
        if (forms == Row.Events.UNTAGGED || (forms == Row.Events.BOTH && twoForms)) {
            add(point, elements, timestamp, cause, false);
        }
        if (forms != Row.Events.UNTAGGED && forms != Row.Events.NONE) {
            add(point, elements, timestamp, cause, true);
        }
    }

    private void add(int point, long elements, long timestamp, int cause, boolean tagged) {
        MonitorPoint changed = outstation.point(point);
        if (queueOf(point)
                .add(point, new Event(changed.identity(), ++state[LAST_NUMBER], elements, timestamp, cause, tagged))) {
            noteLoss(changed, !changed.element().isMeasurand(), 1);
        }
    }

    /** Queues events again, or another station's, but for those whose point has left the list. */
    void addAll(List<Event> events) {
        for (Event event : events) {
            int point = outstation.points.indexOf(event.identity());
            if (point < 0) {
                slot.counter("lost.pointRemoved").increment();
            } else {
                add(point, event.elements(), event.timestamp(), event.cause(), event.tagged());
            }
        }
    }

    List<Event> content() {
        return queues.stream().flatMap(queue -> queue.content().stream()).toList();
    }

    List<Event> takeAll() {
        return queues.stream().flatMap(queue -> queue.takeAll().stream()).toList();
    }

    /** Drops the events of a common address, because the master said so. */
    void discard(int commonAddress) {
        queues.forEach(queue -> slot.counter("dropped.eventsReset").add(queue.discard(commonAddress)));
    }

    /** Counts lost events, and turns on the overflow point. */
    void noteLoss(MonitorPoint point, boolean status, long count) {
        slot.counter(status ? "lost.status" : "lost.measurands").add(count);
        int commonAddress = point.row().commonAddress();
        if (outstation.hasOverflowPoint(commonAddress)
                && overflowing.put(Integer.toString(commonAddress), new byte[0]) == null) {
            signalOverflow(commonAddress, 1);
        }
    }

    private void signalOverflow(int commonAddress, int value) {
        Draft signal = new Draft(outstation.profile, new Octets());
        signal.begin(TypeId.M_SP_TB_1, false, Cot.SPONTANEOUS, 0, commonAddress);
        signal.add(
                outstation.settings.overflowAddress(), value, outstation.clock().timestamp());
        overflowSignals.add(signal.octets());
    }

    /** Returns the changes of the overflow point that wait. It goes off when every queue has room again. */
    Deque<byte[]> overflowSignals() {
        if (!overflowing.isEmpty()
                && overflowSignals.isEmpty()
                && queues.stream().noneMatch(EventQueue::isOverflowing)) {
            overflowing.keySet().forEach(commonAddress -> signalOverflow(Integer.parseInt(commonAddress), 0));
            overflowing.clear();
        }
        return overflowSignals;
    }

    /** Fills the draft with the overflow point of a common address. */
    void packOverflowPoint(Draft draft, int cause, Asdu request) {
        draft.begin(TypeId.M_SP_NA_1, false, cause, request.originator(), request.commonAddress());
        draft.add(
                outstation.settings.overflowAddress(),
                overflowing.containsKey(Integer.toString(request.commonAddress())) ? 1 : 0,
                0);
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
