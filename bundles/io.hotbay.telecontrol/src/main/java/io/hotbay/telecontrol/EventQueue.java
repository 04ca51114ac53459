package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.points.Row;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Events in the order in which they happened. When it is full it keeps what it has, and beyond that the newest event of
 * each point: steps may be lost, but the last value never is. Its state is the slot's; for the slot's thread only.
 */
final class EventQueue {
    private final Outstation outstation;
    private final PointStates states;
    private final int capacity;
    private final Deque<byte[]> queue;
    private final Map<String, byte[]> newest;
    private final Counter sent;

    EventQueue(Slot slot, Outstation outstation, PointStates states, String name, int capacity) {
        this.outstation = outstation;
        this.states = states;
        this.capacity = capacity;
        queue = slot.state().queue("events." + name);
        newest = slot.state().table("events." + name);
        sent = slot.counter("sent.events");
    }

    /** Adds an event, and returns whether an earlier one of its point was lost for it. */
    boolean add(int point, Event event) {
        if (newest.isEmpty() && queue.size() < capacity) {
            queue.add(event.octets());
            states.add(point, Field.QUEUED, 1);
            return false;
        }
        String key = event.identity() + (event.tagged() ? "t" : "");
        boolean lost = newest.remove(key) != null;
        newest.put(key, event.octets());
        states.add(point, Field.QUEUED, lost ? 0 : 1);
        return lost;
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    boolean isOverflowing() {
        return !newest.isEmpty();
    }

    /** Returns whether an event with this number or a lower one waits. */
    boolean hasUpTo(long number) {
        return !queue.isEmpty() && Event.of(queue.element()).number() <= number;
    }

    /** Returns the events in the form in which it keeps them. */
    List<byte[]> octets() {
        List<byte[]> all = new ArrayList<>(queue);
        all.addAll(newest.values());
        return all;
    }

    /** Holds an event for {@link #takeAll}, whatever its room. */
    void hold(Event event) {
        queue.add(event.octets());
    }

    private List<Event> content() {
        return Stream.concat(queue.stream(), newest.values().stream())
                .map(Event::of)
                .toList();
    }

    /** Empties it, and returns what it held. The points' states are left to the caller. */
    List<Event> takeAll() {
        List<Event> all = content();
        queue.clear();
        newest.clear();
        return all;
    }

    /** Holds what another holds instead. The points' states are left to the caller. */
    void copyFrom(EventQueue other) {
        queue.clear();
        queue.addAll(other.queue);
        newest.clear();
        newest.putAll(other.newest);
    }

    /** Drops the events of a common address, and returns how many. The others keep their numbers and stay unsettled. */
    int discard(int commonAddress) {
        Predicate<Event> unwanted = event -> rowOf(event).commonAddress() == commonAddress;
        List<Event> dropped = content().stream().filter(unwanted).toList();
        queue.removeIf(octets -> unwanted.test(Event.of(octets)));
        newest.values().removeIf(octets -> unwanted.test(Event.of(octets)));
        dropped.forEach(event -> states.onDequeued(outstation.points.indexOf(event.identity())));
        refill();
        return dropped.size();
    }

    /** Moves the oldest event into an ASDU, with those after it that can share it. */
    void pack(Draft draft) {
        Event first = Event.of(queue.element());
        TypeId type = typeOf(first);
        int commonAddress = rowOf(first).commonAddress();
        int room = Draft.capacity(outstation.profile, type, false);
        draft.begin(type, false, first.cause(), 0, commonAddress);
        while (!queue.isEmpty() && draft.count() < room) {
            Event event = Event.of(queue.element());
            if (typeOf(event) != type
                    || event.cause() != first.cause()
                    || rowOf(event).commonAddress() != commonAddress) {
                break;
            }
            draft.add(rowOf(event).objectAddress(), event.elements(), event.timestamp());
            if (event.substitutedTime() && type.timeTag() != TimeTag.NONE && outstation.settings.substitutedTime()) {
                draft.markTimeSubstituted();
            }
            remove(event);
        }
    }

    private void remove(Event event) {
        queue.remove();
        int point = outstation.points.indexOf(event.identity());
        states.set(point, Field.SETTLED, event.elements());
        states.onDequeued(point);
        sent.increment();
        refill();
    }

    private void refill() {
        for (Iterator<byte[]> waiting = newest.values().iterator(); waiting.hasNext() && queue.size() < capacity; ) {
            queue.add(waiting.next());
            waiting.remove();
        }
    }

    private Row rowOf(Event event) {
        return outstation.point(outstation.points.indexOf(event.identity())).row();
    }

    TypeId typeOf(Event event) {
        TypeId type = rowOf(event).type();
        return outstation.permitted(event.tagged() ? type.tagged() : type.untagged());
    }
}
