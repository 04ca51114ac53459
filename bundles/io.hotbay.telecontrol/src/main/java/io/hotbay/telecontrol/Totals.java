package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.points.Row;
import java.util.function.Predicate;

/**
 * Freezes and resets integrated totals (IEC 60870-5-101, clause 7.4.8). A reset leaves the model's counter alone: this
 * station counts from it. Its state is the slot's; for the slot's thread only.
 *
 * <pre>
 * qualifier:  | freeze and reset: 2 | group: 6 |
 * reading:    | IV | CA | CY | sequence number: 5 | count: 32 |
 * </pre>
 */
final class Totals {
    private static final int GROUP_MASK = 0x3f;
    private static final int ALL_GROUPS = 5;
    private static final int ACTION_SHIFT = 6;
    private static final int FREEZE = 1;
    private static final int FREEZE_AND_RESET = 2;
    private static final int RESET = 3;

    private static final long COUNT_MASK = 0xffff_ffffL;
    private static final long SEQUENCE_MASK = 0x1f;
    private static final long CARRY = 0x20L << Integer.SIZE;
    private static final long ADJUSTED = 0x40L << Integer.SIZE;

    /** How often it looks at the time of day, which may step. */
    private static final long CLOCK_WATCH_NS = 1_000_000_000L;

    private static final int NEXT_FREEZE_NS = 0;
    private static final int PERIOD_NS = 1;

    private final Outstation outstation;
    private final PointStates states;
    private final Events events;
    private final long[] state;

    Totals(Slot slot, Outstation outstation, PointStates states, Events events) {
        this.outstation = outstation;
        this.states = states;
        this.events = events;
        state = slot.state().longs("totals", 2);
    }

    /** Returns the group that a qualifier names, 0 for all, or -1 if it names none. */
    static int groupOf(int qualifier) {
        int group = qualifier & GROUP_MASK;
        return group == 0 || group > ALL_GROUPS ? -1 : group % ALL_GROUPS;
    }

    static boolean isRead(int qualifier) {
        return qualifier >> ACTION_SHIFT == 0;
    }

    /** Freezes or resets as a master asks, and returns whether the mode allows it. */
    boolean command(int commonAddress, int qualifier) {
        int action = qualifier >> ACTION_SHIFT;
        int group = groupOf(qualifier);
        if (outstation.settings.counterMode().freezesLocally() && action != RESET) {
            return false;
        }
        apply(action, row -> row.commonAddress() == commonAddress && (group == 0 || row.group() == group));
        return true;
    }

    /** Freezes locally if a period of the clock has ended, and returns when to look again. */
    long advance(long nowNs) {
        ApplicationSettings settings = outstation.settings;
        long periodNs = settings.counterMode().freezesLocally() ? settings.counterPeriodNs() : 0;
        boolean running = periodNs == state[PERIOD_NS];
        state[PERIOD_NS] = periodNs;
        if (periodNs == 0) {
            return Machine.NEVER;
        }
        long comingEndNs = nowNs + periodNs - outstation.clock().epochNs() % periodNs;
        // If the clock has been set, the freeze moves to the nearest end of a period, so none is left out or repeated.
        long shiftNs = Math.floorMod(comingEndNs - state[NEXT_FREEZE_NS] + periodNs / 2, periodNs) - periodNs / 2;
        boolean due = running && state[NEXT_FREEZE_NS] + shiftNs < comingEndNs;
        state[NEXT_FREEZE_NS] = running && !due ? state[NEXT_FREEZE_NS] + shiftNs : comingEndNs;
        if (due) {
            apply(settings.counterIncrements() ? FREEZE_AND_RESET : FREEZE, row -> true);
        }
        return Math.min(state[NEXT_FREEZE_NS], nowNs + CLOCK_WATCH_NS);
    }

    private void apply(int action, Predicate<Row> chosen) {
        long timestamp = outstation.clock().timestamp();
        for (int point = 0; point < states.count(); point++) {
            if (outstation.point(point).element() != Element.COUNTER
                    || !chosen.test(outstation.point(point).row())) {
                continue;
            }
            if (action != RESET) {
                freeze(point, timestamp);
            }
            long running = states.get(point, Field.RUNNING) & COUNT_MASK;
            states.set(point, Field.MARK, running);
            states.set(point, Field.ADJUSTED, action == RESET ? 1 : 0);
            if (action != FREEZE) {
                states.set(point, Field.BASE, running);
            }
        }
    }

    private void freeze(int point, long timestamp) {
        long sequence = ((states.get(point, Field.PRESENT) >>> Integer.SIZE) + 1) & SEQUENCE_MASK;
        long reading = reading(point) | sequence << Integer.SIZE;
        if (outstation.settings.counterMode().isSpontaneous()) {
            events.add(point, reading, timestamp, Cot.SPONTANEOUS, false);
        }
        states.set(point, Field.KNOWN, 1);
        states.set(point, Field.SINCE, timestamp);
        states.setPresent(point, reading);
    }

    private long reading(int point) {
        long running = states.get(point, Field.RUNNING);
        int base = (int) states.get(point, Field.BASE);
        int count = (int) running - base;
        int before = (int) states.get(point, Field.MARK) - base;
        int gain = count - before;
        boolean frozenBefore = states.is(point, Field.KNOWN);
        boolean carry = frozenBefore && gain > 0 && count < before;
        boolean adjusted = states.is(point, Field.ADJUSTED) || (frozenBefore && gain < 0);
        return (running & ~COUNT_MASK) | (count & COUNT_MASK) | (carry ? CARRY : 0) | (adjusted ? ADJUSTED : 0);
    }

    /** Lets a master that never freezes read the running count. Other points are left alone. */
    void showIfNeverFrozen(int point) {
        if (outstation.point(point).element() == Element.COUNTER && !states.is(point, Field.KNOWN)) {
            states.setPresent(point, reading(point));
            states.set(point, Field.SINCE, outstation.clock().timestamp());
        }
    }
}
