package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.PointStates.Field;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.points.MonitorPoint;

/**
 * Cyclic transmission and the background scan (IEC 60870-5-101, clauses 7.4.3 and 7.4.13). Nothing is queued: a point
 * is due or not, and goes with the value that it has when it leaves, unless its events tell that.
 * Its state is the slot's; for the slot's thread only.
 */
final class Cycles {
    private static final int NEXT_CYCLE_NS = 0;
    private static final int LAST_SCAN_NS = 1;

    private final Outstation outstation;
    private final PointStates states;
    private final Batches cyclic;
    private final Batches background;
    private final long[] state;

    Cycles(Slot slot, Outstation outstation, PointStates states) {
        this.outstation = outstation;
        this.states = states;
        cyclic = new Batches(outstation, states, Field.DUE_CYCLIC);
        background = new Batches(outstation, states, Field.DUE_BACKGROUND);
        state = slot.state().longs("cycles", 2);
    }

    /** Looks at every cycle anew, under a new point list. */
    void adopt() {
        state[NEXT_CYCLE_NS] = 0;
    }

    /** Makes due what is due, and returns when more will be. */
    long advance(long nowNs) {
        if (nowNs >= state[NEXT_CYCLE_NS]) {
            state[NEXT_CYCLE_NS] = turnCycles(nowNs);
        }
        long pauseNs = outstation.settings.backgroundNs();
        if (pauseNs == 0 || state[LAST_SCAN_NS] == 0) {
            state[LAST_SCAN_NS] = nowNs;
        } else if (nowNs >= state[LAST_SCAN_NS] + pauseNs) {
            state[LAST_SCAN_NS] = nowNs;
            // A scan that is still under way is finished first, or its last points would never be reached.
            if (!background.isDue()) {
                background.select(point -> Interrogations.isInterrogated(point) && cycleNs(point) == 0);
            }
        }
        return Math.min(state[NEXT_CYCLE_NS], pauseNs == 0 ? Machine.NEVER : state[LAST_SCAN_NS] + pauseNs);
    }

    private long turnCycles(long nowNs) {
        // On a line too slow for the cycles, those that still wait go before any has its next turn.
        boolean behind = cyclic.isDue();
        long earliestNs = Machine.NEVER;
        for (int point = 0; point < states.count(); point++) {
            long cycleNs = cycleNs(outstation.point(point));
            if (cycleNs == 0) {
                continue;
            }
            long nextNs = states.get(point, Field.NEXT_CYCLE_NS);
            if (nextNs == 0) {
                nextNs = nowNs + cycleNs;
            } else if (nextNs <= nowNs && (!behind || states.is(point, Field.DUE_CYCLIC))) {
                states.setDue(point, Field.DUE_CYCLIC, !states.is(point, Field.CYCLE_STOPPED));
                nextNs += (1 + (nowNs - nextNs) / cycleNs) * cycleNs;
            }
            states.set(point, Field.NEXT_CYCLE_NS, nextNs);
            earliestNs = nextNs > nowNs ? Math.min(earliestNs, nextNs) : earliestNs;
        }
        return earliestNs;
    }

    private static long cycleNs(MonitorPoint point) {
        return Math.round(point.row().sending().cycleSeconds() * 1e9);
    }

    /** Starts or stops a point's cyclic transmission, and returns whether it has a cycle. */
    boolean activate(int point, boolean on) {
        states.set(point, Field.CYCLE_STOPPED, on ? 0 : 1);
        states.setDue(point, Field.DUE_CYCLIC, false);
        state[NEXT_CYCLE_NS] = 0;
        return cycleNs(outstation.point(point)) > 0;
    }

    boolean hasCyclic() {
        if (cyclic.isDue()) {
            cyclic.passOverChanged();
            state[NEXT_CYCLE_NS] = cyclic.isDue() ? state[NEXT_CYCLE_NS] : 0;
        }
        return cyclic.isDue();
    }

    boolean hasBackground() {
        if (background.isDue()) {
            background.passOverChanged();
        }
        return background.isDue();
    }

    void packCyclic(Draft draft) {
        cyclic.pack(draft, cyclic.choose(), Cot.CYCLIC, 0);
        if (!cyclic.isDue()) {
            state[NEXT_CYCLE_NS] = 0;
        }
    }

    void packBackground(Draft draft) {
        background.pack(draft, background.choose(), Cot.BACKGROUND, 0);
    }
}
