package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.SlotState;
import io.hotbay.telecontrol.points.PointList;
import java.util.Arrays;

/**
 * What is remembered of each monitored point, by its place in the list. When the list changes, each point's state moves
 * to its new place. Its state is the slot's; for the slot's thread only.
 */
final class PointStates {
    /** The words of one point. Their order is part of the state's format. */
    enum Field {
        IDENTITY,
        /** Whether a value has been seen. */
        KNOWN,
        /** The newest elements; for a counter, the frozen ones. */
        PRESENT,
        /** Those of the newest event, from which a change is measured. */
        REPORTED,
        /** Those that may be sent for another cause without overtaking an event. */
        SETTLED,
        /** How many of its events wait. */
        QUEUED,
        /** When a protection signal came on or a counter was frozen, as a time stamp. */
        SINCE,
        /** The scale and offset under which its elements and parameters were made, as doubles. */
        SCALE,
        OFFSET,
        NEXT_CYCLE_NS,
        CYCLE_STOPPED,
        /** A bit for each kind of parameter that a master has loaded. */
        LOADED,
        THRESHOLD,
        LOW_LIMIT,
        HIGH_LIMIT,
        SMOOTHING,
        /** The elements towards which a smoothed measurand moves, and since when. */
        TARGET,
        TARGET_NS,
        /** How far it had got, as a double, and when. */
        SMOOTHED,
        SMOOTHED_NS,
        /** When it takes its next step, or 0 if it is at rest. */
        NEXT_STEP_NS,
        /** A counter's running elements. */
        RUNNING,
        /** Its running count at the last reset. */
        BASE,
        /** Its running count at the last freeze or reset. */
        MARK,
        ADJUSTED,
        DUE_INTERROGATED,
        DUE_CYCLIC,
        DUE_BACKGROUND;

        @SuppressWarnings("EnumOrdinal") // The order is the format.
        private int word() {
            return ordinal();
        }
    }

    private static final int WORDS = Field.values().length;
    private static final int COUNT = 0;

    private final long[] words;
    private final long[] header;
    private final long[] dueCounts;
    private final PointList points;

    PointStates(SlotState state, PointList points) {
        this.points = points;
        words = state.longs("points", points.monitored().size() * WORDS);
        header = state.longs("points.header", 1);
        dueCounts = state.longs("points.due", WORDS);
    }

    /** Rearranges the state of another list for this one. Nothing is due afterwards, and no event is counted. */
    void adopt() {
        long[] before = words.clone();
        Arrays.fill(words, 0);
        Arrays.fill(dueCounts, 0);
        for (int old = 0; old < header[COUNT]; old++) {
            int point = points.indexOf(before[old * WORDS]);
            if (point >= 0) {
                System.arraycopy(before, old * WORDS, words, point * WORDS, Field.DUE_INTERROGATED.word());
                set(point, Field.QUEUED, 0);
                set(point, Field.NEXT_CYCLE_NS, 0);
            }
        }
        header[COUNT] = count();
        for (int point = 0; point < count(); point++) {
            set(point, Field.IDENTITY, points.monitored().get(point).identity());
        }
    }

    /** Takes all that another station with the same list remembers, but for what is due. */
    void copyFrom(PointStates other) {
        for (int point = 0; point < count(); point++) {
            System.arraycopy(other.words, point * WORDS, words, point * WORDS, Field.DUE_INTERROGATED.word());
        }
    }

    int count() {
        return points.monitored().size();
    }

    long get(int point, Field field) {
        return words[point * WORDS + field.word()];
    }

    boolean is(int point, Field field) {
        return get(point, field) != 0;
    }

    void set(int point, Field field, long value) {
        words[point * WORDS + field.word()] = value;
    }

    double real(int point, Field field) {
        return Double.longBitsToDouble(get(point, field));
    }

    void setReal(int point, Field field, double value) {
        set(point, field, Double.doubleToLongBits(value));
    }

    /** Adds to a count, which never falls below zero. */
    void add(int point, Field field, int amount) {
        set(point, field, Math.max(0, get(point, field) + amount));
    }

    /** Takes note of the newest elements, which are settled unless events of the point wait. */
    void setPresent(int point, long elements) {
        set(point, Field.PRESENT, elements);
        if (!is(point, Field.QUEUED)) {
            set(point, Field.SETTLED, elements);
        }
    }

    /** Takes note that an event of the point has left its queue. */
    void onDequeued(int point) {
        add(point, Field.QUEUED, -1);
        setPresent(point, get(point, Field.PRESENT));
    }

    void setDue(int point, Field due, boolean isDue) {
        dueCounts[due.word()] += (isDue ? 1 : 0) - get(point, due);
        set(point, due, isDue ? 1 : 0);
    }

    boolean anyDue(Field due) {
        return dueCounts[due.word()] > 0;
    }
}
