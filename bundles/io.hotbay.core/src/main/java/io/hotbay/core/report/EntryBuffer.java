package io.hotbay.core.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one block, oldest first: those that have been sent and are kept for a resynchronisation, and then
 * those that wait. The oldest makes way when it is full. It takes room only as it fills. Guarded by the service's lock.
 */
final class EntryBuffer {
    private final Deque<Entry> sent = new ArrayDeque<>(0);
    private final Deque<Entry> waiting = new ArrayDeque<>(0);
    private int sentValues;
    private int waitingValues;

    /** The id of the last entry that made way, or 0. */
    private long droppedId;

    private long interrogationId;
    private boolean gap;

    /** Adds an entry, and returns how many that were still waiting made way for it. */
    int add(Entry entry, Bounds bounds) {
        waiting.add(entry);
        waitingValues += entry.valueCount();
        if (entry.answersInterrogation()) {
            interrogationId = entry.id();
        }
        int lost = 0;
        while (size() > bounds.entries() || (sentValues + waitingValues > bounds.values() && size() > 1)) {
            if (sent.isEmpty()) {
                advance();
                gap = true;
                lost++;
            }
            Entry dropped = sent.remove();
            sentValues -= dropped.valueCount();
            droppedId = dropped.id();
        }
        return lost;
    }

    /** Returns whether so many more values leave half the room for events. */
    boolean hasRoomToSpare(int values, Bounds bounds) {
        return waiting.isEmpty()
                || (waiting.size() < bounds.entries() / 2 && waitingValues + values <= bounds.values() / 2);
    }

    /** Returns the next entry to send, or null. Of the answers to interrogations, only the newest is sent. */
    @Nullable
    Entry next() {
        Entry next = waiting.peek();
        while (next != null && next.answersInterrogation() && next.id() != interrogationId) {
            gap |= next.followsLoss();
            advance();
            next = waiting.peek();
        }
        return next;
    }

    /** Notes that the next entry is being sent, and returns whether entries were lost just before it. */
    boolean take() {
        advance();
        boolean followsGap = gap;
        gap = false;
        return followsGap;
    }

    /** Makes every entry wait again. */
    void rewind() {
        rewindTo(0);
        gap = droppedId != 0;
    }

    /** Makes just the entries after this one wait, and returns false if it is not known. */
    boolean resumeAfter(long id) {
        if (id != droppedId && Stream.concat(sent.stream(), waiting.stream()).noneMatch(entry -> entry.id() == id)) {
            return false;
        }
        rewindTo(id);
        while (!waiting.isEmpty() && waiting.element().id() <= id) {
            advance();
        }
        gap = false;
        return true;
    }

    /** Returns the entry that was added last, or null. */
    @Nullable
    Entry newest() {
        return waiting.isEmpty() ? sent.peekLast() : waiting.peekLast();
    }

    /** Returns the entry before the next one to send, or null. */
    @Nullable
    Entry lastSent() {
        return sent.peekLast();
    }

    /** Returns the entries whose ids are above this one, sent or not. */
    List<Entry> after(long id) {
        Deque<Entry> later = new ArrayDeque<>();
        for (Deque<Entry> part : List.of(waiting, sent)) {
            for (Iterator<Entry> newestFirst = part.descendingIterator(); newestFirst.hasNext(); ) {
                Entry entry = newestFirst.next();
                if (entry.id() <= id) {
                    break;
                }
                later.addFirst(entry);
            }
        }
        return List.copyOf(later);
    }

    /** Returns the id of the oldest entry, or {@link Long#MAX_VALUE}. */
    long oldestId() {
        Entry oldest = sent.isEmpty() ? waiting.peek() : sent.peek();
        return oldest == null ? Long.MAX_VALUE : oldest.id();
    }

    long droppedId() {
        return droppedId;
    }

    /** Takes what an earlier run had, into an empty buffer. */
    void restore(List<Entry> entries, long lastDroppedId, Bounds bounds) {
        droppedId = lastDroppedId;
        entries.forEach(entry -> add(entry, bounds));
    }

    void forgetSent() {
        sent.clear();
        sentValues = 0;
    }

    void clear() {
        forgetSent();
        waiting.clear();
        waitingValues = 0;
        droppedId = 0;
        gap = false;
    }

    private int size() {
        return sent.size() + waiting.size();
    }

    private void advance() {
        Entry entry = waiting.remove();
        waitingValues -= entry.valueCount();
        sentValues += entry.valueCount();
        sent.add(entry);
    }

    private void rewindTo(long id) {
        while (!sent.isEmpty() && sent.getLast().id() > id) {
            Entry entry = sent.removeLast();
            sentValues -= entry.valueCount();
            waitingValues += entry.valueCount();
            waiting.addFirst(entry);
        }
    }
}
